package dev.coppice.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.ThreeWay;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A conflict in a list without ids is over the whole list, and must not cost a side its items. */
class KeepChangesTest {
  private static final Documents DOCUMENTS = Documents.of();

  private static List<?> merged(List<?> base, List<?> ours, List<?> theirs) {
    return (List<?>)
        DOCUMENTS.fromTree(
            ThreeWay.merge(
                DOCUMENTS.toTree(base),
                DOCUMENTS.toTree(ours),
                DOCUMENTS.toTree(theirs),
                DOCUMENTS.matching(),
                Resolution::keepChanges));
  }

  private static List<String> items(String text) {
    return text.chars().mapToObj(Character::toString).toList();
  }

  private static Tree<Ordinal, String> unkeyed(String text) {
    return Tree.unkeyed("list", items(text).stream().map(item -> Tree.unkeyed(item)).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "a, ax, ay, axy",
    "'', x, y, xy",
    "ab, axzb, ayzb, axzyb",
    "abc, Abcx, abcy, Abcxy",
    "abc, bcx, abcy, bcxy",
    "ab, aB, a, aB",
    "abc, Xbcz, Ybc, Ybcz",
  })
  void bothSidesKeepTheirNewItems(String base, String ours, String theirs, String expected) {
    assertEquals(items(expected), merged(items(base), items(ours), items(theirs)));
    Tree<Ordinal, String> tree =
        ThreeWay.merge(unkeyed(base), unkeyed(ours), unkeyed(theirs), Resolution::keepChanges);
    assertEquals(items(expected), tree.children().stream().map(Tree::value).toList());
  }

  @Test
  void anItemThatBothEditedIsStillMerged() {
    assertEquals(
        List.of(Map.of("u", 1, "v", 2, "w", 2, "k", 0, "l", 0), "x", "y"),
        merged(
            List.of(Map.of("u", 1, "v", 1, "w", 1, "k", 0, "l", 0)),
            List.of(Map.of("u", 1, "v", 2, "w", 1, "k", 0, "l", 0), "x"),
            List.of(Map.of("u", 1, "v", 1, "w", 2, "k", 0, "l", 0), "y")));
  }

  @Test
  void everyInsertionIsThereOnceAndNoRemovalIsUndone() {
    Random random = new Random(1);
    for (int run = 0; run < 2_000; run++) {
      List<String> base = items("abcd".substring(random.nextInt(5)));
      List<String> ours = edited(base, "wx", random);
      List<String> theirs = edited(base, "yz", random);
      Set<String> expected = new HashSet<>(ours);
      expected.addAll(theirs);
      expected.removeIf(
          item -> base.contains(item) && !(ours.contains(item) && theirs.contains(item)));
      List<Object> result = new ArrayList<>(merged(base, ours, theirs));
      boolean bothReplaced = !ours.containsAll(base) && !theirs.containsAll(base);
      assertThat(result)
          .as("%s %s %s", base, ours, theirs)
          .doesNotHaveDuplicates()
          .isSubsetOf(expected);
      if (bothReplaced) {
        expected.retainAll(theirs); // In one place, theirs wins.
      }
      assertThat(result).as("%s %s %s", base, ours, theirs).containsAll(expected);
    }
  }

  private static List<String> edited(List<String> base, String fresh, Random random) {
    List<String> list = new ArrayList<>(base);
    list.removeIf(item -> random.nextInt(5) == 0);
    for (String item : items(fresh.substring(random.nextInt(3)))) {
      list.add(random.nextInt(list.size() + 1), item);
    }
    return list;
  }
}
