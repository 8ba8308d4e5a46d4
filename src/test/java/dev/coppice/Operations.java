package dev.coppice;

import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.copy;
import static dev.coppice.testing.Trees.endOfChain;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.unshared;
import static dev.coppice.testing.Trees.wide;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.coppice.change.Patch;
import dev.coppice.change.Rollup;
import dev.coppice.change.ThreeWay;
import dev.coppice.convert.Documents;
import dev.coppice.convert.NestedMaps;
import dev.coppice.convert.PathMaps;
import dev.coppice.convert.Rows;
import dev.coppice.history.History;
import dev.coppice.history.TreeRef;
import dev.coppice.render.Dot;
import dev.coppice.render.Mermaid;
import dev.coppice.render.Outline;
import dev.coppice.testing.Streams;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collector;
import java.util.stream.Stream;

/**
 * A checked use of every public method of {@link Tree}, {@link Zipper} and {@link Walk}, on a chain
 * or a wide node whose values count from 0. Each is named by its class, method and arity. Uses of
 * the other packages follow.
 */
final class Operations {
  final Map<String, Runnable> all = new LinkedHashMap<>();

  private final Tree<String, Integer> t;
  private final boolean deep;
  private final int n;

  /** The last leaf, its path, and a zipper at it. */
  private final Tree<String, Integer> leaf;

  private final KeyPath<String> p;
  private final Zipper<String, Integer> z;
  private final Tree<String, Integer> extra = Tree.of("new", -1);

  Operations(boolean deep, int count) {
    this.deep = deep;
    t = deep ? chain(count) : wide(count);
    n = count + 1;
    p = deep ? endOfChain(count) : path("k" + (count - 1));
    z = t.zipper(p);
    leaf = z.focus();
    factories();
    reads();
    edits();
    unkeyedEdits();
    selections();
    transforms();
    zipperMoves();
    zipperEdits();
    walks();
    otherPackages();
  }

  private void is(String name, Object expected, Supplier<Object> actual) {
    assertNull(all.put(name, () -> assertEquals(expected, actual.get(), name)));
  }

  /** For an expected tree of full size, which would fill the heap if it were kept. */
  private void gives(String name, Supplier<Object> expected, Supplier<Object> actual) {
    assertNull(all.put(name, () -> assertEquals(expected.get(), actual.get(), name)));
  }

  private void size(String name, int expected, Supplier<Tree<?, ?>> actual) {
    is(name, expected, () -> actual.get().size());
  }

  private void count(
      String name, long expected, Function<Walk<String, Integer>, Walk<String, Integer>> option) {
    is(name, expected, () -> option.apply(t.walk()).stream().mapToLong(node -> 1).sum());
  }

  @SuppressWarnings("unchecked") // Java cannot create a generic array.
  private Tree<String, Integer>[] childArray() {
    return (Tree<String, Integer>[]) t.children().toArray(new Tree<?, ?>[0]);
  }

  private void factories() {
    size("Tree.of/3...", n, () -> Tree.of("r", 0, childArray()));
    size("Tree.node/2...", n, () -> Tree.node("r", childArray()));
    size("Tree.ofAll/3", n, () -> Tree.ofAll("r", 0, new ArrayList<>(t.children())));
    size("Tree.unfold/4", n, () -> Tree.unfold(t, Tree::key, Tree::value, Tree::children));
    size(
        "Tree.unfold/5",
        n,
        () -> Tree.unfold(t, Tree::key, Tree::value, Tree::children, x -> x.key() + x.value()));
    size("Tree.unfoldIndexed/3", n, this::unkeyed);
    size("Tree.unkeyed/2...", 2 * n + 1, () -> Tree.unkeyed(0, unkeyed(), unkeyed()));
    gives(
        "Tree.unkeyed/2",
        this::unkeyed,
        () ->
            t.<Tree<Ordinal, Integer>>aggregate(
                (node, below) -> Tree.unkeyed(node.value(), below)));
  }

  private Tree<Ordinal, Integer> unkeyed() {
    return Tree.unfoldIndexed(t, Tree::value, Tree::children);
  }

  private void reads() {
    int width = deep ? 1 : n - 1;
    is("Tree.key/0", "r", t::key);
    is("Tree.value/0", 0, t::value);
    is("Tree.hasValue/0", true, t::hasValue);
    is("Tree.isLeaf/0", false, t::isLeaf);
    is("Tree.size/0", n, t::size);
    is("Tree.height/0", p.length(), t::height);
    is("Tree.childCount/0", width, t::childCount);
    is("Tree.maxChildCount/0", width, t::maxChildCount);
    is("Tree.children/0", n - 1, () -> t.children().stream().mapToInt(Tree::size).sum());
    is("Tree.child/1", true, () -> t.child(leaf.key()).isDefined());
    is("Tree.childAt/1", leaf.key(), () -> t.childAt(width - 1).key());
    is("Tree.indexOf/1", width - 1, () -> t.indexOf(leaf.key()));
    is("Tree.get/1", leaf, () -> t.get(p));
    is("Tree.find/1", Option.some(leaf), () -> t.find(p));
    is("Tree.contains/1", false, () -> t.contains(p.child("none")));
    is("Tree.walk/0", t, () -> t.walk().iterator().next());
    is("Tree.zipper/0", t, () -> t.zipper().focus());
    is("Tree.zipper/1", leaf, () -> t.zipper(p).focus());
    is("Tree.longestPrefix/1", leaf, () -> t.longestPrefix(p.child("none")).focus());
    is("Tree.zipperAt/1", p, () -> t.zipperAt(n - 1).path());
    is("Tree.pathOrder/1", 1, () -> t.pathOrder(Order.PRE).compare(p, p.parent().get()));
    is("Tree.equals/1", true, () -> t.equals(t.mapValues(v -> v + 1).mapValues(v -> v - 1)));
    is("Tree.hashCode/0", false, () -> t.hashCode() == t.setValue(p, -1).hashCode());
    is("Tree.toString/0", true, () -> t.toString().length() < 1100);
  }

  private void edits() {
    size("Tree.withKey/1", n, () -> t.withKey("q"));
    size("Tree.withValue/1", n, () -> t.withValue(5));
    size("Tree.withChildren/1", n, () -> t.withChildren(new ArrayList<>(t.children())));
    size("Tree.withoutChildren/0", 1, t::withoutChildren);
    size("Tree.add/1", n + 1, () -> t.add(extra));
    size("Tree.add/2", n + 1, () -> t.add(p, extra));
    size("Tree.insert/3", n + 1, () -> t.insert(p.parent().get(), 0, extra));
    is("Tree.narrow/1", t, () -> Tree.<String, Number>narrow(t));
    is(
        "Tree.addSorted/3",
        0,
        () ->
            t.addSorted(p.up(), extra, Comparator.comparing(Tree::value))
                .get(p.up())
                .indexOf("new"));
    size("Tree.removeUpward/2", n - p.length(), () -> t.removeUpward(p, node -> true));
    is(
        "Tree.moveTo/3",
        leaf,
        () -> t.moveTo(p, path("new").resolve(p), 0).get(path("new").resolve(p)));
    size("Tree.remove/1", n - 1, () -> t.remove(p));
    size("Tree.unwrap/1", n + 1, () -> Tree.of("top", 0, extra, t).unwrap(path("r")));
    size("Tree.rename/2", n, () -> t.rename(p, "new"));
    size("Tree.replace/2", n, () -> t.replace(p, extra));
    size("Tree.move/2", n + 1, () -> t.add(extra).move(path("new"), p));
    size("Tree.move/3", n + 1, () -> t.add(extra).move(p, path("new"), 0));
    is("Tree.setValue/2", -1, () -> t.setValue(p, -1).get(p).value());
    is("Tree.updateValue/2", -1, () -> t.updateValue(p, v -> -1).get(p).value());
    size("Tree.update/2", n + 1, () -> t.update(p, node -> node.add(extra)));
    size("Tree.put/3", n + 1 + p.length(), () -> t.put(path("new").resolve(p), 1, 0));
    size("Tree.merge/1", n + 1, () -> t.merge(t.add(p, extra)));
    is("Tree.merge/2", 2 * leaf.value(), () -> t.merge(t, Integer::sum).get(p).value());
  }

  private void unkeyedEdits() {
    Tree<Ordinal, Integer> one = Tree.unkeyed(-1);
    if (!deep) {
      size("siblings with one ordinal", n + 1, () -> one.withChildren(Collections.nCopies(n, one)));
      size(
          "single adds of one ordinal",
          n + 1,
          () -> t.walk().fold(one, (list, node) -> list.add(one)));
    }
    size("splicing in one ordinal", 2 * n - 1, () -> unkeyed().flatMap(node -> List.of(one, node)));
    size(
        "unwrapping among ordinals",
        2 * n,
        () ->
            unkeyed()
                .insert(KeyPath.root(), 0, unkeyed())
                .add(one)
                .unwrap(KeyPath.of(new Ordinal(deep ? 1 : n - 1))));
    size("merging equal unkeyed trees", n, () -> unkeyed().merge(unkeyed(), Integer::sum));
  }

  private void selections() {
    Supplier<List<KeyPath<String>>> below =
        () -> t.walk().withoutRoot().zippers().map(Zipper::path).toList();
    size("Tree.removeAll/1", 1, () -> t.removeAll(below.get()));
    size("Tree.updateAll/2", 2 * n - 1, () -> t.updateAll(below.get(), node -> node.add(extra)));
    size("Tree.moveAll/2", n, () -> t.add(extra).moveAll(below.get(), path("new")).childAt(0));
    gives(
        "Tree.moveAllBefore/2",
        () -> t.insert(p.parent().get(), deep ? 0 : n - 2, extra),
        () -> t.insert(KeyPath.root(), 0, extra).moveAllBefore(List.of(path("new"), p), p));
  }

  private void transforms() {
    is("Tree.mapValues/1", -leaf.value(), () -> t.mapValues(v -> -v).get(p).value());
    size("Tree.mapKeys/1", n, () -> t.mapKeys(key -> key + "!"));
    size("Tree.mapKeys/2", p.length() + 1, () -> t.mapKeys(key -> "same", Integer::sum));
    gives(
        "fusing two whole trees",
        () -> t.mapValues(v -> 2 * v),
        () ->
            Tree.of("top", 0, t, t.withKey("twin"))
                .mapKeys(key -> key.replace("twin", "r"), Integer::sum)
                .childAt(0));
    is("Tree.mapWithZipper/1", p, () -> t.mapWithZipper(Zipper::path).get(p).value());
    gives(
        "Tree.transformDown/1",
        () -> t.add(p, extra),
        () -> t.transformDown(node -> node.equals(leaf) ? node.add(extra) : node));
    size(
        "Tree.flatMap/1",
        n + 1,
        () -> t.flatMap(node -> node.equals(leaf) ? List.of(node, extra) : List.of(node)));
    is(
        "Tree.flatMap/2",
        Tree.of("r", 0, Tree.of("all", n - 1)),
        () ->
            t.flatMap(
                node ->
                    Stream.concat(Stream.of(Tree.of("all", 1)), node.children().stream()).toList(),
                Integer::sum));
    is(
        "Tree.zipAllWith/2",
        t,
        () -> t.withoutChildren().zipAllWith(t, (own, other) -> other.get()));
    size("Tree.prune/1", n - 1, () -> t.prune(leaf::equals));
    size("Tree.retain/1", p.length() + 1, () -> t.retain(leaf::equals));
    size("Tree.retainSubtrees/1", p.length() + 1, () -> t.retainSubtrees(leaf::equals));
    gives(
        "Tree.zipWith/2",
        () -> t.setValue(p, -1),
        () -> t.zipWith(t.remove(p), (own, other) -> other.getOrElse(-1)));
    is(
        "Tree.sharingWith/1",
        p.length() + 1L,
        () -> unshared(t, copy(t).rename(p, "new").sharingWith(t)));
    size("Tree.transform/1", n, () -> t.transform(node -> node.withValue(null)));
    size("Tree.sortChildren/1", n, () -> t.sortChildren(Comparator.comparing(c -> -c.value())));
    is("Tree.accumulate/2", p.length(), () -> t.accumulate(-1, (d, node) -> d + 1).get(p).value());
    is("Tree.aggregate/1", n, () -> t.aggregate(Operations::total));
  }

  private static int total(Tree<String, Integer> node, List<Integer> below) {
    return below.stream().reduce(1, Integer::sum);
  }

  private void zipperMoves() {
    int index = deep ? 0 : n - 2;
    Zipper<String, Integer> top = t.zipper();
    is("Zipper.focus/0", leaf, z::focus);
    is("Zipper.key/0", leaf.key(), z::key);
    is("Zipper.value/0", leaf.value(), z::value);
    size("Zipper.toTree/0", n + 1, () -> z.add(extra).toTree());
    is("Zipper.path/0", p, () -> t.zipper(p).path());
    is("Zipper.keysFromRoot/0", p.length() + 1, () -> z.keysFromRoot().size());
    is("Zipper.depth/0", p.length(), z::depth);
    is("Zipper.index/0", index, z::index);
    is("Zipper.preOrderIndex/0", n - 1, z::preOrderIndex);
    is(
        "Zipper.closest/1",
        -1,
        () -> z.withValue(-1).closest(node -> node.size() == n).get().focus().get(p).value());
    is("Zipper.isRoot/0", false, z::isRoot);
    is("Zipper.isFirst/0", deep, z::isFirst);
    is("Zipper.isLast/0", true, z::isLast);
    is("Zipper.isOnlyChild/0", deep, z::isOnlyChild);
    is("Zipper.parent/0", p.length() - 1, () -> z.parent().get().depth());
    is("Zipper.child/1", index, () -> top.child(leaf.key()).get().index());
    is("Zipper.childAt/1", leaf.key(), () -> top.childAt(index).get().key());
    is("Zipper.firstChild/0", 0, () -> top.firstChild().get().index());
    is("Zipper.lastChild/0", index, () -> top.lastChild().get().index());
    is("Zipper.find/1", leaf, () -> top.find(p).get().focus());
    is("Zipper.nextSibling/0", Option.none(), z::nextSibling);
    is("Zipper.previousSibling/0", deep, () -> z.previousSibling().isEmpty());
    is("Zipper.next/0", n, () -> steps(top, Zipper::next));
    is("Zipper.previous/0", n + 1, () -> steps(top.add(extra).lastChild().get(), Zipper::previous));
    is("Zipper.root/0", t, () -> z.root().focus());
    is("Zipper.firstSibling/0", 0, () -> z.firstSibling().index());
    is("Zipper.lastSibling/0", leaf, () -> z.firstSibling().lastSibling().focus());
    is("Zipper.children/0", index + 1, () -> top.children().size());
    is("Zipper.siblings/0", index, () -> z.siblings().size());
    is("Zipper.ancestors/0", p.length(), () -> z.withValue(-1).ancestors().size());
    is("Zipper.walk/0", p.length(), () -> z.walk().first().get().depth());
    is("Zipper.equals/1", true, () -> z.withValue(-1).equals(t.setValue(p, -1).zipper(p)));
    is("Zipper.hashCode/0", true, () -> z.hashCode() == t.zipper(p).hashCode());
    is("Zipper.toString/0", true, () -> z.toString().length() < 100);
  }

  private static int steps(
      Zipper<String, Integer> start,
      Function<Zipper<String, Integer>, Option<Zipper<String, Integer>>> step) {
    int steps = 0;
    for (var at = Option.some(start); at.isDefined(); at = at.flatMap(step)) {
      steps++;
    }
    return steps;
  }

  private void zipperEdits() {
    size("Zipper.withValue/1", n, () -> z.withValue(-1).toTree());
    size("Zipper.rename/1", n, () -> z.rename("new").toTree());
    size("Zipper.replace/1", n, () -> z.replace(extra).toTree());
    size("Zipper.update/1", n + 1, () -> z.update(node -> node.add(extra)).toTree());
    size("Zipper.add/1", 2 * n, () -> z.add(t).toTree());
    size("Zipper.insert/2", n + 1, () -> z.insert(0, extra).toTree());
    size("Zipper.insertBefore/1", n + 1, () -> z.insertBefore(extra).toTree());
    size("Zipper.insertAfter/1", n + 1, () -> z.insertAfter(extra).toTree());
    size("Zipper.remove/0", n - 1, () -> z.remove().toTree());
  }

  private void walks() {
    Walk<String, Integer> w = t.walk();
    long leaves = deep ? 1 : n - 1;
    is(
        "Walk.order/1",
        3 * n,
        () ->
            Stream.of(Order.values()).mapToInt(o -> w.order(o).fold(0, (c, node) -> c + 1)).sum());
    count("Walk.rightToLeft/0", n, Walk::rightToLeft);
    count("Walk.maxDepth/1", n, walk -> walk.maxDepth(n));
    count("Walk.select/1", 1, walk -> walk.select(leaf::equals));
    count(
        "Walk.selectWithZipper/1",
        leaves,
        walk -> walk.selectWithZipper(at -> at.depth() == p.length()));
    count(
        "Walk.descendIfWithZipper/1",
        n,
        walk -> walk.descendIfWithZipper(at -> at.path().length() < n));
    size("Walk.toTree/0", p.length() + 1, () -> w.select(leaf::equals).toTree());
    count("Walk.leaves/0", leaves, Walk::leaves);
    count("Walk.descendIf/1", n, walk -> walk.descendIf(node -> true));
    count("Walk.topmost/0", leaves, walk -> walk.leaves().topmost());
    count("Walk.withoutRoot/0", n - 1, Walk::withoutRoot);
    is("Walk.iterator/0", leaf, () -> w.select(leaf::equals).iterator().next());
    is("Walk.spliterator/0", n / 2L, () -> w.spliterator().trySplit().estimateSize());
    is("Walk.forEach/1", n, () -> counted(count -> w.forEach(node -> count.incrementAndGet())));
    is("Walk.stream/0", n, () -> w.stream().parallel().toList().size());
    is(
        "Walk.zippers/0",
        p.length(),
        () -> w.zippers().mapToInt(at -> at.path().length()).max().getAsInt());
    is("Walk.first/0", p, () -> w.select(leaf::equals).first().get().path());
    is("Walk.levels/0", p.length() + 1L, () -> w.levels().count());
    is("Walk.edges/0", n - 1L, () -> w.edges().filter(edge -> edge._1.isDefined()).count());
    is("Walk.pairs/2", leaves, () -> w.pairs(node -> !node.isLeaf(), Tree::isLeaf).count());
    is("Walk.fold/2", n, () -> w.fold(0, (count, node) -> count + 1));
    is(
        "Walk.accumulate/2",
        p.length(),
        () -> w.accumulate(-1, (d, node) -> d + 1).mapToInt(Tuple2::_2).max().getAsInt());
    is("Walk.aggregate/1", List.of(n), () -> w.aggregate(Operations::total));
    is(
        "Walk.visit/1",
        n,
        () ->
            counted(
                count ->
                    w.visit(at -> count.incrementAndGet() > 0 ? Visitor.Step.CONTINUE : null)));
  }

  private static int counted(Consumer<AtomicInteger> code) {
    AtomicInteger count = new AtomicInteger();
    code.accept(count);
    return count.get();
  }

  private void otherPackages() {
    Supplier<Tree<String, Integer>> negated = () -> t.mapValues(v -> -1 - v);
    is("diff of one edit", 1, () -> Patch.between(t, t.setValue(p, -1)).changes().size());
    is(
        "patch of every value, stored, inverted and applied",
        t,
        () -> Streams.roundTrip(Patch.between(t, negated.get())).invert().apply(negated.get()));
    is(
        "track",
        p.parent().get().child("new"),
        () -> {
          // Only the rename of a node with children is guessed.
          Tree<String, Integer> before = t.add(p, extra);
          return Patch.between(before, before.rename(p, "new")).track(p).get();
        });
    size(
        "three-way merge",
        n + 1,
        () -> ThreeWay.merge(t, t.setValue(p, -1), t.add(p, extra)).get());
    is(
        "rollup",
        n + 1,
        () -> Rollup.of(t, node -> 1, Integer::sum).update(t.add(p, extra)).results().value());
    is("rollup at", 1, () -> Rollup.of(t, node -> 1, Integer::sum).at(p));
    is(
        "stored history",
        t,
        () -> Streams.roundTrip(History.of(t).commit(t.remove(p))).undo().present());
    is(
        "observe and getAndUpdate",
        List.of(t, t.setValue(p, -1), t),
        () -> {
          List<Tree<String, Integer>> seen = new ArrayList<>();
          TreeRef<String, Integer> ref = TreeRef.of(t);
          ref.observe(KeyPath.root(), Runnable::run, root -> seen.add(root.get()));
          ref.observe(p, Runnable::run, node -> {});
          seen.add(ref.getAndUpdate(tree -> tree.setValue(p, -1)));
          return seen;
        });
    is("stored path", p, () -> Streams.roundTrip(z.path()));
    is("path text", p, () -> path(z.path().toString()));
    is(
        "rows",
        t,
        () ->
            Rows.toTree(
                Rows.fromTree(t).toList(),
                Rows.Row::id,
                Rows.Row::parentId,
                Rows.Row::key,
                Rows.Row::value));
    is(
        "rows by level",
        List.of(t),
        () ->
            Rows.toForestByLevel(
                t.walk().zippers().toList(), Zipper::depth, Zipper::key, Zipper::value));
    is(
        "partial forest",
        t.children(),
        () ->
            Rows.toPartialForest(
                Rows.fromTree(t).skip(1).toList(),
                Rows.Row::id,
                Rows.Row::parentId,
                Rows.Row::key,
                Rows.Row::value));
    is(
        "edits of rows",
        n - 1,
        () -> {
          Tree<String, Integer> table = t.withValue(-1);
          return Rows.diff(table, table.withoutChildren(), Tree::value).deletes().size();
        });
    is(
        "JSON Patch",
        true,
        () -> {
          Documents documents = Documents.of();
          Tree<String, Object> before = t.mapValues(v -> Documents.Kind.MAP);
          Tree<String, Object> after = before.setValue(p, 1);
          return after.equals(
              documents.applyJsonPatch(before, documents.toJsonPatch(before, after)));
        });
    gives(
        "converted history",
        () -> negated.get(),
        () -> History.mapValues(History.of(t).commit(t.remove(p)), v -> -1 - v).undo().present());
    is("path maps", t, () -> PathMaps.toTree("r", PathMaps.fromTree(t), -1));
    is(
        "collector",
        t,
        () -> t.walk().zippers().collect(PathMaps.collector("r", Zipper::path, Zipper::value, -1)));
    is(
        "merging collector, combining two halves",
        t,
        () ->
            inHalves(
                t.walk().zippers().toList(),
                PathMaps.collector("r", Zipper::path, Zipper::value, -1, Integer::sum)));
    is(
        "nested maps",
        t,
        () -> NestedMaps.toTree("r", NestedMaps.fromTree(t, "_"), String.class, "_"));
    is("dot", 2L * n + 3, () -> Dot.of(t).toString().lines().count());
    is("mermaid", 2L * n, () -> Mermaid.of(t).toString().lines().count());
    is("outline", deep ? 3001L : n, () -> Outline.of(t).maxDepth(3000).toString().lines().count());
  }

  /** A parallel stream would combine on other stacks, and hold a partial tree for each core. */
  private static <E, A, R> R inHalves(List<E> elements, Collector<E, A, R> collector) {
    A first = collector.supplier().get();
    A second = collector.supplier().get();
    for (int i = 0; i < elements.size(); i++) {
      collector.accumulator().accept(i < elements.size() / 2 ? first : second, elements.get(i));
    }
    return collector.finisher().apply(collector.combiner().apply(first, second));
  }
}
