package dev.coppice.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.benchmarks.Feature.Duel;
import dev.coppice.change.Change;
import dev.coppice.change.IdIndex;
import dev.coppice.change.Matching;
import dev.coppice.change.Patch;
import dev.coppice.change.Rollup;
import dev.coppice.change.ThreeWay;
import dev.coppice.convert.Documents;
import dev.coppice.history.History;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What follows from one new value in a version. The rivals skip shared subtrees too, but know only
 * new values: they find no insertion, move or conflict.
 */
@SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
final class ChangeFeatures {
  private static final Matching<Integer> BY_ID = Matching.byId(value -> value % Input.IDS);

  static final List<Feature> ALL =
      List.of(
          new Feature(
              "a diff", in -> diffs(in.tree(), in.edited(in.tree(), 0), Matching.inferred())),
          new Feature("a diff by id", in -> diffs(in.tree(), in.edited(in.tree(), 0), BY_ID)),
          new Feature(
              "a diff of trees built apart",
              in -> diffs(in.tree(), in.edited(in.twin(), 0), Matching.inferred())),
          new Feature("`Patch.apply`", ChangeFeatures::applications),
          new Feature("a merge", in -> merges(in, in.tree(), Matching.inferred())),
          new Feature("a merge by id", in -> merges(in, in.tree(), BY_ID)),
          new Feature(
              "a merge of trees without keys",
              in ->
                  merges(
                      in,
                      Tree.unfoldIndexed(in.spec(), Spec::value, Spec::children),
                      Matching.inferred())),
          new Feature(
              "a merge of documents",
              in -> merges(in, Documents.of().toTree(in.document()), Documents.of().matching())),
          new Feature("a rebase of 100 steps, over editing each version", ChangeFeatures::rebases),
          Feature.of(
              "`IdIndex.of`, over a map of paths",
              in -> IdIndex.of(in.tree(), value -> value).pathOf(in.lastValue()).get(),
              in ->
                  requireNonNull(
                      paths(in.tree(), KeyPath.root(), new HashMap<>()).get(in.lastValue()))),
          new Feature(
              "`Rollup.update`",
              in -> totals(in, Rollup.of(in.tree(), node -> (long) node.value(), Long::sum))),
          new Feature(
              "the same for `Rollup.aggregating`",
              in -> totals(in, Rollup.aggregating(in.tree(), ByHand::total))));

  /** The sum of a node, kept for the next version. */
  private record Sum(Tree<String, Integer> node, long total, List<Sum> below) {
    static Sum of(Tree<String, Integer> node, @Nullable Sum old) {
      if (old != null && old.node == node) {
        return old;
      }
      long total = node.value();
      List<Sum> below = new ArrayList<>(node.childCount());
      for (Tree<String, Integer> child : node.children()) {
        Sum sum = of(child, old == null ? null : old.below.get(below.size()));
        total += sum.total;
        below.add(sum);
      }
      return new Sum(node, total, below);
    }
  }

  private ChangeFeatures() {}

  private static Duel diffs(
      Tree<String, Integer> before, Tree<String, Integer> after, Matching<Integer> matching) {
    return new Duel(
        () -> Patch.between(before, after, matching).changes(),
        () -> changes(before, after, KeyPath.root(), new ArrayList<>()));
  }

  private static List<Change<String, Integer>> changes(
      Tree<String, Integer> before,
      Tree<String, Integer> after,
      KeyPath<String> path,
      List<Change<String, Integer>> changes) {
    if (!before.value().equals(after.value())) {
      changes.add(new Change.ValueChanged<>(path, before.value(), after.value()));
    }
    Iterator<Tree<String, Integer>> later = after.children().iterator();
    for (Tree<String, Integer> child : before.children()) {
      Tree<String, Integer> next = later.next();
      if (child != next) {
        changes(child, next, path.child(child.key()), changes);
      }
    }
    return changes;
  }

  private static Duel applications(Input in) {
    Patch<String, Integer> patch = Patch.between(in.tree(), in.edited(in.tree(), 0));
    return new Duel(() -> patch.apply(in.tree()), () -> in.edited(in.tree(), 0));
  }

  /** The base has the shape of the input's tree, in any form. */
  private static <K, V> Duel merges(Input in, Tree<K, V> base, Matching<? super V> matching) {
    Tree<K, V> ours = raised(base, in.tree().zipper(in.leaves().get(0)).preOrderIndex());
    Tree<K, V> theirs = raised(base, in.tree().zipper(in.leaves().get(1)).preOrderIndex());
    return new Duel(
        () -> ThreeWay.merge(base, ours, theirs, matching).get(), () -> merged(base, ours, theirs));
  }

  @SuppressWarnings("unchecked") // In every form, a leaf holds an Integer.
  private static <K, V> Tree<K, V> raised(Tree<K, V> tree, int index) {
    Zipper<K, V> leaf = tree.zipperAt(index);
    return leaf.withValue((V) Integer.valueOf((Integer) leaf.value() + Input.IDS)).toTree();
  }

  private static <K, V> Tree<K, V> merged(Tree<K, V> base, Tree<K, V> ours, Tree<K, V> theirs) {
    if (base == ours || base == theirs) {
      return base == ours ? theirs : ours;
    }
    Tree<K, V> result = base.value().equals(ours.value()) ? ours.withValue(theirs.value()) : ours;
    for (int i = 0; i < base.childCount(); i++) {
      Tree<K, V> child = base.childAt(i);
      if (child != theirs.childAt(i)) {
        result =
            result.replace(
                KeyPath.of(child.key()), merged(child, ours.childAt(i), theirs.childAt(i)));
      }
    }
    return result;
  }

  private static Duel rebases(Input in) {
    History<Tree<String, Integer>> history = History.of(in.tree(), in.leaves().size());
    List<Tree<String, Integer>> versions = new ArrayList<>(List.of(in.tree()));
    for (int leaf = 0; leaf < in.leaves().size(); leaf++) {
      history = history.commit(in.edited(history.present(), leaf));
      versions.add(history.present());
    }
    History<Tree<String, Integer>> own = history;
    Function<Tree<String, Integer>, Tree<String, Integer>> outside =
        tree -> tree.add(in.leaves().get(0), Tree.of("new", -1));
    return new Duel(
        () -> History.rebase(own, outside, BY_ID).undo().present(),
        () -> versions.stream().map(outside).toList().get(versions.size() - 2));
  }

  private static Map<Integer, KeyPath<String>> paths(
      Tree<String, Integer> node, KeyPath<String> path, Map<Integer, KeyPath<String>> paths) {
    paths.put(node.value(), path);
    for (Tree<String, Integer> child : node.children()) {
      paths(child, path.child(child.key()), paths);
    }
    return paths;
  }

  private static Duel totals(Input in, Rollup<String, Integer, Long> rollup) {
    Tree<String, Integer> next = in.edited(in.tree(), 0);
    Sum sums = Sum.of(in.tree(), null);
    return new Duel(() -> rollup.update(next).result(), () -> Sum.of(next, sums).total);
  }
}
