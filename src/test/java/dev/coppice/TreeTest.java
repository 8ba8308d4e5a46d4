package dev.coppice;

import static dev.coppice.TreeException.Reason.BAD_INDEX;
import static dev.coppice.TreeException.Reason.CYCLE;
import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.TreeException.Reason.KEY_MISMATCH;
import static dev.coppice.TreeException.Reason.NO_SUCH_PATH;
import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.endOfChain;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.unshared;
import static dev.coppice.testing.Trees.wide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.testing.EqualsTester;
import dev.coppice.convert.PathMaps;
import dev.coppice.convert.Rows;
import dev.coppice.testing.Trees;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TreeTest {
  private final Tree<String, Integer> sample = tree("r=1(a=2(x, y=3), b)");

  @Test
  void reads() {
    assertEquals("r", sample.key());
    assertEquals(1, sample.value());
    assertEquals(5, sample.size());
    assertEquals(2, sample.height());
    assertEquals(0, tree("r").height());
    assertEquals(3, tree("r(a(x, y, z))").maxChildCount());
    assertEquals(List.of(true, false), List.of(sample.hasValue(), sample.childAt(1).hasValue()));
    assertEquals(List.of(false, true), List.of(sample.isLeaf(), sample.childAt(1).isLeaf()));
    assertEquals(Option.some(tree("b")), sample.child("b"));
    assertEquals(Option.none(), sample.child("x"));
    assertEquals(List.of(1, -1), List.of(sample.indexOf("b"), sample.indexOf("x")));
    assertEquals(Option.some(tree("y=3")), sample.find(path("a/y")));
    assertEquals(Option.none(), sample.find(path("b/y")));
    assertTrue(sample.contains(ROOT));
    assertFalse(sample.contains(path("r")));
    assertThrows(IndexOutOfBoundsException.class, () -> sample.childAt(2));
    assertThrows(IndexOutOfBoundsException.class, () -> sample.childAt(-1));
    assertEquals(tree("r(a)"), Tree.node("r", Tree.<String, Integer>node("a")));
  }

  @Test
  void keysAreUniqueAmongSiblingsOnly() {
    assertEquals(tree("r(a(x=1), b(x=9))"), tree("r(a(x=1), b(x=2))").setValue(path("b/x"), 9));
    assertEquals(
        tree("r(a(b(a, r)))"),
        tree("r(a(b))").add(path("a/b"), tree("a")).add(path("a/b"), tree("r")));
  }

  @Test
  void integerKeysAreNotPositions() {
    Tree<Integer, String> tree = Tree.of(9, "root", Tree.of(1, "first"), Tree.of(0, "second"));
    assertEquals("second", tree.child(0).get().value());
    assertEquals("first", tree.childAt(0).value());
    assertEquals(1, tree.indexOf(0));
  }

  @Test
  void everyWayInRefusesADuplicateKeyAndNamesParentAndKey() {
    Tree<String, Integer> a = tree("a");
    Tree<String, Integer> abc = tree("r(a, b, c)");
    List<Supplier<?>> ways =
        List.of(
            () -> Tree.of("r", 0, a, a),
            () -> Tree.node("r", a, a),
            () -> Tree.ofAll("r", 0, List.of(a, tree("b"), a)),
            () ->
                Tree.unfold(
                    "r", s -> s, s -> 0, s -> s.equals("r") ? List.of("a", "a") : List.of()),
            () -> abc.withChildren(List.of(a, a, a)),
            () -> abc.add(a),
            () -> abc.insert(ROOT, 1, a),
            () -> abc.rename(path("b"), "a"),
            () -> abc.replace(path("b"), a),
            () -> abc.update(path("b"), node -> a),
            () -> abc.add(path("b"), a).move(path("b/a"), ROOT),
            () -> abc.add(path("b"), a).unwrap(path("b")),
            () -> abc.mapKeys(key -> key.equals("r") ? "r" : "a"),
            () -> abc.transform(node -> node.isLeaf() ? a : node),
            () -> abc.zipper().add(a),
            () -> abc.zipper(path("b")).rename("a"),
            () -> abc.zipper(path("b")).insertAfter(a));
    for (Supplier<?> way : ways) {
      assertEquals("duplicate key \"a\" under \"r\"", refused(DUPLICATE_KEY, "a", way));
    }
  }

  @Test
  void aDuplicateDeepDownHasItsWholePath() {
    Tree<String, Integer> deep = tree("r(p(q(a, b(a))))");
    List<Supplier<?>> ways =
        List.of(
            () -> deep.add(path("p/q"), tree("a")),
            () -> deep.rename(path("p/q/b"), "a"),
            () -> deep.unwrap(path("p/q/b")),
            () -> deep.mapKeys(key -> key.replace('b', 'a')),
            () -> Tree.unfold(deep, n -> n.key().replace('b', 'a'), Tree::value, Tree::children),
            () -> deep.zipper(path("p/q/b")).rename("a"));
    for (Supplier<?> way : ways) {
      assertEquals("duplicate key \"a\" under p/q", refused(DUPLICATE_KEY, "p/q/a", way));
    }
  }

  @Test
  void refusalsSayWhatWasWrong() {
    assertEquals(
        "no child \"q\" under a/x",
        refused(NO_SUCH_PATH, "a/x/q/z", () -> sample.get(path("a/x/q/z"))));
    assertEquals(
        "no child \"q\" under the root",
        refused(NO_SUCH_PATH, "q", () -> sample.remove(path("q"))));
    assertEquals(
        "no child \"q\" under a", refused(NO_SUCH_PATH, "a/q", () -> sample.zipper(path("a/q"))));
    assertEquals(
        "index 3 is outside 0..2 under a",
        refused(BAD_INDEX, "a", () -> sample.insert(path("a"), 3, tree("n"))));
    assertEquals(
        "index 2 is outside 0..1 under the root",
        refused(BAD_INDEX, "", () -> sample.move(path("a"), ROOT, 2)));
    TreeException.Reason root = TreeException.Reason.ROOT;
    assertEquals("cannot remove the root", refused(root, "", () -> sample.remove(ROOT)));
    assertEquals("cannot unwrap the root", refused(root, "", () -> sample.unwrap(ROOT)));
    assertEquals("cannot move the root", refused(root, "", () -> sample.move(ROOT, path("a"))));
    assertEquals(
        "cannot merge root \"q\" into root \"r\"",
        refused(KEY_MISMATCH, "", () -> sample.merge(tree("q"))));
  }

  @Test
  void messagesStayShortOnHugePathsAndKeys() {
    KeyPath<String> missing = endOfChain(5000).child("x\n".repeat(100_000));
    TreeException refusal = assertThrows(TreeException.class, () -> chain(5000).get(missing));
    assertEquals(missing, refusal.path());
    assertThat(refusal.getMessage())
        .isEqualTo("no child \"" + "x\\n".repeat(20) + "...\" under c/c/c/...(4994 more).../c/c/c");
  }

  @Test
  void aMoveIntoItsOwnSubtreeIsACycleButANamesakeIsNot() {
    Tree<String, Integer> tree = tree("r(a(b(c)), ab)");
    refused(CYCLE, "a", () -> tree.move(path("a"), path("a")));
    assertEquals(
        "cannot move a under a/b/c, which is in its own subtree",
        refused(CYCLE, "a", () -> tree.move(path("a"), path("a/b/c"))));
    assertEquals(tree("r(ab(a(b(c))))"), tree.move(path("a"), path("ab")));
  }

  @Test
  void theIndexOfAMoveIsTheFinalPosition() {
    assertEquals(tree("r(b, c, a)"), tree("r(a, b, c)").move(path("a"), ROOT, 2));
    assertEquals(tree("r(c, a, b)"), tree("r(a, b, c)").move(path("c"), ROOT, 0));
    assertEquals(tree("r(b, c, a)"), tree("r(a, b, c)").move(path("a"), ROOT));
  }

  @Test
  void anEditedFirstChildStaysFirst() {
    Tree<String, Integer> tree = tree("r(a, b)");
    assertEquals(tree("r(a=1, b)"), tree.put(path("a"), 1, 0));
    assertEquals(tree("r(z=1, b)"), tree.replace(path("a"), tree("z=1")));
    assertEquals(tree("r(z, b)"), tree.rename(path("a"), "z"));
    assertEquals(tree("r(a(x), b, c)"), tree.merge(tree("r=5(c, b, a=7(x))")));
  }

  @Test
  void unwrapTakesAChildWithTheNodesOwnKeyAtAnyWidth() {
    assertEquals(tree("r(a, b)"), tree("r(a(a, b))").unwrap(path("a")));
    assertEquals(tree("r(p, x, a, q)"), tree("r(p, a(x, a), q)").unwrap(path("a")));
    Tree<String, Integer> wide = wide(100).replace(path("k1"), tree("k1(x, k1)"));
    assertThat(wide.unwrap(path("k1")).toString()).startsWith("r=0(k0=0, x, k1, k2=2");
    refused(DUPLICATE_KEY, "k9", () -> wide.add(path("k1"), tree("k9")).unwrap(path("k1")));
  }

  @Test
  void putCreatesAncestorsAndKeepsChildren() {
    assertEquals(tree("r(a=0(b=0(c=1)))"), tree("r").put(path("a/b/c"), 1, 0));
    assertEquals(tree("r(a=5(b))"), tree("r(a(b))").put(path("a"), 5, 0));
    assertEquals(tree("r=5(a)"), tree("r(a)").put(ROOT, 5, 0));
  }

  @Test
  void aResolverSeesSharedPathsToo() {
    Tree<String, Integer> tree = tree("r=1(a=2(x=3))");
    assertEquals(tree("r=2(a=4(x=6))"), tree.merge(tree, Integer::sum));
  }

  @Test
  void anEditThatChangesNothingReturnsTheSameInstance() {
    for (Tree<String, Integer> t : List.of(bushy(3, 2), bushy(200, 1))) {
      KeyPath<String> p = path("k1");
      Tree<String, Integer> leaf = t.walk().leaves().first().get().focus();
      assertThat(
              List.of(
                  t.withKey(String.valueOf('r')),
                  t.withValue(t.value()),
                  t.withChildren(t.children()),
                  t.withChildren(new ArrayList<>(t.children())),
                  t.setValue(p, t.get(p).value()),
                  t.put(p, t.get(p).value(), 0),
                  t.updateValue(p, value -> value),
                  t.update(p, node -> node),
                  t.replace(p, t.get(p)),
                  t.rename(p, "k1"),
                  t.rename(ROOT, "r"),
                  t.move(p, ROOT, 1),
                  t.move(KeyPath.of(t.childAt(t.childCount() - 1).key()), ROOT),
                  t.merge(t),
                  t.merge(Trees.copy(t).remove(p)),
                  t.merge(t, (ours, theirs) -> ours),
                  t.mapValues(value -> value),
                  t.mapKeys(key -> String.valueOf(key.toCharArray())),
                  t.prune(node -> false),
                  t.retain(node -> true),
                  t.transform(node -> node),
                  t.sortChildren(Comparator.comparing(Tree::value)),
                  t.zipper(p).nextSibling().get().rename("k2").toTree()))
          .allSatisfy(same -> assertSame(t, same));
      assertSame(leaf, leaf.withoutChildren());
    }
  }

  @Test
  void anEditCopiesOnlyItsPath() {
    Tree<String, Integer> t = bushy(20, 3);
    KeyPath<String> p = path("k1/k2");
    assertEquals(3, unshared(t, t.setValue(p, -1)));
    assertEquals(3, unshared(t, t.rename(p, "z")));
    assertEquals(4, unshared(t, t.add(p, tree("z"))));
    assertEquals(2, unshared(t, t.remove(p)));
    assertEquals(5, unshared(t, t.move(p, path("k3/k4/k5"))));
    assertEquals(4, unshared(t, t.merge(tree("r(k1(k2(z)))"))));
    assertEquals(
        3, unshared(t, t.mapValues(v -> v.equals(t.get(p).value()) ? Integer.valueOf(0) : v)));
    assertEquals(2, unshared(t, t.prune(node -> node.equals(t.get(p)))));
  }

  @Test
  void oneInstanceAtTwoPlacesIsTwoSubtrees() {
    Tree<String, Integer> shared = tree("s=1(x=1)");
    Tree<String, Integer> tree = Tree.of("r", 1, Tree.of("a", 1, shared), Tree.of("b", 1, shared));
    Tree<String, Integer> edited = tree.setValue(path("a/s/x"), 5);
    assertSame(shared, edited.get(path("b/s")));
    assertEquals(7, tree.size());
    assertEquals(7, tree.walk().fold(0, (sum, node) -> sum + node.value()));
    assertEquals(7, Rows.fromTree(tree).toList().size());
    assertEquals(7, PathMaps.fromTree(tree).size());
    assertEquals(tree, Trees.copy(tree));
  }

  @Test
  void equalityIsStructuralAndMindsOrder() {
    Tree<String, Integer> wide = wide(300);
    new EqualsTester()
        .addEqualityGroup(tree("r(a, b)"), tree("r(b, a)").move(path("a"), ROOT, 0))
        .addEqualityGroup(tree("r(b, a)"))
        .addEqualityGroup(tree("r(a(b))"))
        .addEqualityGroup(tree("r(a, b=1)"))
        .addEqualityGroup(tree("r=1(a, b)"))
        .addEqualityGroup(tree("q(a, b)"))
        .addEqualityGroup(tree("r(a(x), b)"))
        .addEqualityGroup(tree("r(a(y), b)"))
        .addEqualityGroup(tree("r(a, b(x))"))
        .addEqualityGroup(wide, wide(300), wide.move(path("k0"), ROOT).move(path("k0"), ROOT, 0))
        .addEqualityGroup(wide.move(path("k0"), ROOT))
        .addEqualityGroup(wide.setValue(path("k299"), 0))
        .testEquals();
    assertThat(Stream.of("r(a, b)", "r(b, a)", "r(a(b))", "r(a, b=1)", "r(a, c)"))
        .extracting(text -> tree(text).hashCode())
        .doesNotHaveDuplicates();
  }

  @Test
  void toStringIsOneBoundedLine() {
    assertEquals("r=1(a=2(x, y=3), b)", sample.toString());
    assertEquals("a\\nb=\\t\\r\\u001b", Tree.of("a\nb", "\t\r\033").toString());
    assertThat(wide(10_000).toString()).endsWith(", ...").hasSizeBetween(1000, 1020);
    assertThat(Tree.of("k", "v".repeat(1_000_000)).toString()).endsWith("...").hasSizeLessThan(300);
  }

  @Test
  void unfoldRefusesCyclesButNotSharing() {
    List<Object> inner = new ArrayList<>();
    List<Object> outer = List.of(inner, inner, "leaf");
    Function<Object, List<?>> children = s -> s instanceof List<?> list ? list : List.of();
    assertThat(Tree.unfoldIndexed(outer, s -> s instanceof String ? s : null, children))
        .hasToString("0(0, 1, 2=leaf)");
    inner.add(outer);
    assertEquals(
        "the source of 0/0 is its own ancestor",
        refused(CYCLE, "0/0", () -> Tree.unfoldIndexed(outer, s -> 0, children)));
    refused(
        CYCLE,
        "1001/1002/1000",
        () -> Tree.unfold(1000, n -> n, n -> 0, n -> List.of(n == 1002 ? 1000 : n + 1), n -> n));
  }

  /** Ancestors are kept in one way near the root, and in another further down. */
  @Test
  void unfoldTellsACycleFromSharingAtEveryDepth() {
    Function<Object, List<?>> children = s -> s instanceof List<?> list ? list : List.of();
    for (int depth = 0; depth < 40; depth++) {
      List<Object> inner = new ArrayList<>(List.of("leaf"));
      Object outer = List.of(inner, List.of(inner));
      for (int level = 0; level < depth; level++) {
        outer = List.of(outer);
      }
      Object root = outer;
      assertEquals(depth + 6, Tree.unfoldIndexed(root, s -> 0, children).size());
      inner.add(inner);
      refused(
          CYCLE, "0/".repeat(depth + 1) + "1", () -> Tree.unfoldIndexed(root, s -> 0, children));
    }
  }

  @Test
  void transforms() {
    Tree<String, Integer> tree = tree("r(a(x=1, y=2), b(z=2))");
    assertEquals(tree("r(a(x=1))"), tree.retain(node -> Objects.equals(node.value(), 1)));
    assertEquals(tree("r"), tree.retain(node -> Objects.equals(node.value(), 7)));
    assertEquals(tree("r(a)"), tree.retain(node -> node.childCount() == 2));
    assertEquals(tree("r"), tree.prune(node -> true));
    List<String> asked = new ArrayList<>();
    assertEquals(tree("r(b(z=2))"), tree.prune(n -> asked.add(n.key()) && n.key().equals("a")));
    assertEquals(List.of("a", "b", "z"), asked);
    AtomicInteger count = new AtomicInteger();
    assertEquals(
        tree("r=0(a=1(x=2, y=3), b=4(z=5))"), tree.mapValues(v -> count.getAndIncrement()));
    assertEquals(tree("rr(aa(xx=1, yy=2), bb(zz=2))"), tree.mapKeys(key -> key + key));
    assertEquals(
        tree("r=5(a=3(x=1, y=2), b=2(z=2))"),
        tree.transform(
            n -> n.isLeaf() ? n : n.withValue(n.children().stream().mapToInt(Tree::value).sum())));
    assertEquals(
        tree("r(b=1, d=1, a=2(z, y), c=2)"),
        tree("r(a=2(z, y), b=1, c=2, d=1)").sortChildren(Comparator.comparing(Tree::value)));
  }

  @Test
  void mapKeysGivesKeysOfTheNewClassEvenIfTheyAreEqual() {
    Tree<List<Integer>, Integer> tree = Tree.of(List.of(1), 0, Tree.of(List.of(2), 0));
    Tree<ArrayList<Integer>, Integer> mapped = tree.mapKeys(ArrayList::new);
    assertEquals(ArrayList.class, mapped.childAt(0).key().getClass());
  }

  @Test
  void foldsGoDownAndUp() {
    Tree<String, Integer> tree = tree("r=1(a=2(x=3), b=4)");
    assertEquals(tree("r=11(a=13(x=16), b=15)"), tree.accumulate(10, (sum, n) -> sum + n.value()));
    assertEquals("r[a[x[]], b[]]", tree.<String>aggregate((node, below) -> node.key() + below));
    assertNull(tree.aggregate((node, below) -> null));
  }

  @Test
  void aPathThatStartsWithTheRootsKeyGetsAHint() {
    String hint = "no child \"r\" under the root (a path leaves out the root's own key)";
    assertEquals(hint, refused(NO_SUCH_PATH, "r/a", () -> sample.get(path("r/a"))));
    assertEquals(hint, refused(NO_SUCH_PATH, "r/a", () -> sample.remove(path("r/a"))));
    assertEquals(
        "no child \"a\" under a", refused(NO_SUCH_PATH, "a/a", () -> sample.get(path("a/a"))));
  }

  @Test
  void childrenMayComeFromAnIterableThatIsNoCollection() {
    Iterable<Tree<String, Integer>> children = () -> List.of(tree("a"), tree("b")).iterator();
    assertEquals(tree("r=1(a, b)"), Tree.ofAll("r", 1, children));
  }

  @Test
  void aViewOfTheSameChildrenChangesNothingAndOneOfOthersDoes() {
    Tree<String, Integer> parent = tree("r(a, b)");
    assertSame(
        parent, parent.withChildren(Tree.ofAll("q", 0, List.copyOf(parent.children())).children()));
    assertEquals(tree("r(a, c)"), parent.withChildren(tree("q(a, c)").children()));
  }
}
