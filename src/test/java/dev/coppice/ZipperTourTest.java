package dev.coppice;

import static dev.coppice.testing.Trees.wide;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.testing.PlainTrees;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

@Tag("layout")
class ZipperTourTest {
  @Provide
  Arbitrary<Tree<String, Integer>> trees() {
    return PlainTrees.unique().starts();
  }

  @Example
  void aTourCrossesAVeryWideNode() {
    toursGoThroughEveryNodeBothWaysAndCarryEdits(wide(20_000));
  }

  @Property(tries = 60)
  void toursGoThroughEveryNodeBothWaysAndCarryEdits(@ForAll("trees") Tree<String, Integer> tree) {
    List<Zipper<String, Integer>> expected = tree.walk().zippers().toList();
    Zipper<String, Integer> at = tree.zipper();
    for (int i = 1; i < expected.size(); i++) {
      at = at.withValue(-at.value()).next().get();
      assertEquals(expected.get(i).path(), at.path());
      assertEquals(expected.get(i).index(), at.index());
      assertEquals(at.path().length(), at.depth());
    }
    at = at.withValue(-at.value());
    for (int i = expected.size() - 2; i >= 0; i--) {
      at = at.previous().get();
      assertEquals(expected.get(i).path(), at.path());
    }
    assertEquals(tree.mapValues(value -> -value), at.focus());
  }
}
