package dev.coppice.change;

import dev.coppice.Tree;
import dev.coppice.testing.Fork;
import dev.coppice.testing.Item;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;

/** The laws of resolutions, where a side may make a new root. */
class NewRootResolutionLawsTest extends ResolutionLawsTest {
  @Override
  @Provide
  Arbitrary<Fork<Tree<String, Item>>> forks() {
    return NewRootLawsTest.cases().forks(4);
  }

  @Override
  Tree<String, Item> followed(Tree<String, Item> version) {
    return Tree.node("top", version);
  }
}
