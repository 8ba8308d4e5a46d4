package dev.coppice;

import static dev.coppice.TreeException.Reason.TOO_LARGE;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class SizeLimitTest {
  @Test
  void aTreeDoubledBySharingIsRefusedAtTheLimit() {
    Tree<String, Integer> doubled = tree("a");
    for (int i = 0; i < 30; i++) {
      doubled = Tree.of("a", 0, doubled, doubled.withKey("b"));
    }
    Tree<String, Integer> full = doubled;
    assertEquals(Integer.MAX_VALUE, full.size());
    Tree<String, Integer> leaf = tree("n");
    assertEquals(
        "at a/b: 2147483648 nodes, but a tree holds at most 2147483647",
        refused(TOO_LARGE, "a/b", () -> full.add(path("a/b"), leaf)));
    refused(TOO_LARGE, "", () -> Tree.of("r", 0, full, full.withKey("b")));
    refused(TOO_LARGE, "", () -> Tree.of("r", 0, full));
    refused(
        TOO_LARGE, "", () -> Tree.ofAll("r", 0, List.of(full.childAt(0), full.childAt(1), leaf)));
    refused(TOO_LARGE, "a", () -> full.put(path("a/x/y"), 0, 0));
    refused(TOO_LARGE, "b", () -> full.replace(path("b"), full.withKey("b")));
    refused(TOO_LARGE, "b", () -> full.zipper(path("b")).add(leaf));
    refused(TOO_LARGE, "b", () -> full.zipper(path("b")).replace(full.withKey("b")));
    refused(TOO_LARGE, "", () -> full.zipper(path("b")).insertAfter(leaf));
    refused(TOO_LARGE, "", () -> full.merge(tree("a(b(n))")));
    refused(TOO_LARGE, "", () -> full.updateAll(List.of(path("a/b")), node -> node.add(leaf)));
    List<KeyPath<String>> both = List.of(path("a"), path("b"));
    Tree<String, Integer> firstGrowsThenSecondShrinks =
        full.updateAll(both, node -> node.key().equals("a") ? node.add(leaf) : leaf);
    assertEquals(full.childAt(0).size() + 3, firstGrowsThenSecondShrinks.size());
    refused(TOO_LARGE, "", () -> tree("r(a)").transform(node -> full));
    Tree<String, Integer> half = Tree.of("p", 0, full.childAt(0));
    List<Tree<String, Integer>> halves =
        List.of(half, half.withChildren(List.of(full.childAt(1), leaf)));
    refused(TOO_LARGE, "p", () -> tree("r(p)").flatMap(node -> halves, Integer::sum));
    assertEquals(Integer.MAX_VALUE - 1, full.zipperAt(Integer.MAX_VALUE - 1).preOrderIndex());
    assertEquals(full, Tree.ofAll("a", 0, List.of(full.childAt(0), full.childAt(1))));
    assertEquals(
        Integer.MAX_VALUE,
        full.move(path("b"), path("a/a").resolve(KeyPath.ofAll(Collections.nCopies(28, "b"))))
            .size());
    assertEquals(
        Integer.MAX_VALUE,
        full.remove(KeyPath.ofAll(Collections.nCopies(30, "b"))).add(leaf).size());
    KeyPath<String> last = KeyPath.ofAll(Collections.nCopies(30, "b"));
    assertEquals(Integer.MAX_VALUE, full.remove(last).merge(tree("a").put(last, 0, 0)).size());
  }
}
