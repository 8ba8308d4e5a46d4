package dev.coppice.benchmarks;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.coppice.Glob;
import dev.coppice.KeyPath;
import dev.coppice.Order;
import dev.coppice.Tree;
import dev.coppice.Walk;
import dev.coppice.Zipper;
import dev.coppice.change.Rollup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The passes over a whole tree. */
final class PassFeatures {
  private static final Comparator<Tree<String, Integer>> BACKWARDS =
      comparing(Tree::key, Comparator.reverseOrder());

  static final List<Feature> ALL =
      List.of(
          Feature.of("a `for` loop", in -> sumInALoop(in.tree()), in -> ByHand.sum(in.tree())),
          Feature.of("`forEach`", in -> sumOfEach(in.tree()), in -> ByHand.sum(in.tree())),
          Feature.of("a stream", in -> sum(in.tree().walk()), in -> ByHand.sum(in.tree())),
          Feature.of(
              "a stream of `leaves()`",
              in -> sum(in.tree().walk().leaves()),
              in -> ByHand.sumOfLeaves(in.tree())),
          Feature.of(
              "a stream in post-order",
              in -> sum(in.tree().walk().order(Order.POST)),
              in -> ByHand.sumInPostOrder(in.tree())),
          Feature.of(
              "a stream in level order, over a loop with a queue",
              in -> sum(in.tree().walk().order(Order.LEVEL)),
              in -> ByHand.sumInLevelOrder(in.tree())),
          Feature.of(
              "`select(...).first()`, which finds the last node",
              in ->
                  in.tree()
                      .walk()
                      .select(node -> node.value() == in.lastValue())
                      .first()
                      .get()
                      .focus(),
              in -> requireNonNull(ByHand.find(in.tree(), in.lastValue()))),
          Feature.of(
              "`fold`, over recursion that boxes too",
              in -> in.tree().walk().fold(0L, (sum, node) -> sum + node.value()),
              in -> ByHand.boxedSum(in.tree(), 0L)),
          Feature.of(
              "listing every path through `zippers()`",
              in -> in.tree().walk().zippers().map(Zipper::path).toList(),
              in -> ByHand.paths(in.tree(), KeyPath.root(), new ArrayList<>())),
          Feature.of(
              "the glob `**/*.txt`, over `endsWith`",
              in -> Glob.parse("**/*.txt").find(in.tree()).count(),
              in -> ByHand.countEndingWith(in.tree(), ".txt")),
          Feature.of(
              "the glob `**/*.{txt,gif}`, over `endsWith`",
              in -> Glob.parse("**/*.{txt,gif}").find(in.tree()).count(),
              in -> ByHand.countEndingWithEither(in.tree(), ".txt", ".gif")),
          Feature.of("`height`", in -> in.tree().height(), in -> ByHand.height(in.tree())),
          Feature.of(
              "`equals` of trees built apart",
              in -> in.tree().equals(in.twin()),
              in -> ByHand.equal(in.tree(), in.twin())),
          Feature.of("`hashCode`", in -> in.tree().hashCode(), in -> ByHand.hash(in.tree(), 1)),
          Feature.of(
              "`aggregate`, over recursion that sums in a `long`",
              in -> in.tree().<Long>aggregate(ByHand::total),
              in -> ByHand.sum(in.tree())),
          Feature.of(
              "`aggregate`, over recursion that lists the results",
              in -> in.tree().<Long>aggregate(ByHand::total),
              in -> ByHand.sumOfLists(in.tree())),
          Feature.of(
              "`Rollup.of`, over recursion that sums in a `long`",
              in -> Rollup.of(in.tree(), node -> (long) node.value(), Long::sum).result(),
              in -> ByHand.sum(in.tree())),
          Feature.of(
              "`accumulate`",
              in -> in.tree().accumulate(0, (above, node) -> above + node.value()),
              in -> ByHand.summedDown(in.tree(), 0)),
          Feature.of(
              "`mapValues`",
              in -> in.tree().mapValues(value -> value + 1),
              in -> ByHand.incremented(in.tree())),
          Feature.of(
              "`mapWithZipper(Zipper::depth)`, over `mapValues`",
              in -> in.tree().mapWithZipper(Zipper::depth).size(),
              in -> in.tree().mapValues(value -> 0).size()),
          Feature.of(
              "`zipWith`",
              in -> in.tree().zipWith(in.twin(), (own, other) -> own + other.getOrElse(0)),
              in -> ByHand.zipped(in.tree(), in.twin())),
          Feature.of(
              "`transform`",
              in -> in.tree().transform(node -> node.withValue(node.value() + 1)),
              in -> ByHand.incremented(in.tree())),
          Feature.of(
              "`prune` of one leaf in ten",
              in -> in.tree().prune(ByHand::isChosen),
              in -> ByHand.pruned(in.tree())),
          Feature.of(
              "`retain` of one leaf in ten",
              in -> in.tree().retain(ByHand::isChosen),
              in -> requireNonNull(ByHand.retained(in.tree()))),
          Feature.of("a zipper's tour", in -> sumOnATour(in.tree()), in -> ByHand.sum(in.tree())),
          Feature.of(
              "`Walk.accumulate`",
              in ->
                  in.tree()
                      .walk()
                      .accumulate(0, (above, node) -> above + 1)
                      .mapToLong(pair -> pair._2)
                      .sum(),
              in -> ByHand.sumOfDepths(in.tree(), 1)),
          Feature.of(
              "`merge` of trees built apart",
              in -> in.tree().merge(in.twin(), Integer::sum),
              in -> ByHand.zipped(in.tree(), in.twin())),
          Feature.of(
              "`sharingWith`, over a comparison",
              in -> in.twin().sharingWith(in.tree()).equals(in.tree()),
              in -> ByHand.equal(in.twin(), in.tree())),
          Feature.of(
              "`sortChildren` of every node",
              in -> in.tree().transform(node -> node.sortChildren(BACKWARDS)),
              in -> ByHand.sorted(in.tree(), BACKWARDS)));

  private PassFeatures() {}

  private static long sum(Walk<String, Integer> walk) {
    return walk.stream().mapToLong(Tree::value).sum();
  }

  private static long sumInALoop(Tree<String, Integer> tree) {
    long sum = 0;
    for (Tree<String, Integer> node : tree.walk()) {
      sum += node.value();
    }
    return sum;
  }

  private static long sumOfEach(Tree<String, Integer> tree) {
    long[] sum = {0};
    tree.walk().forEach(node -> sum[0] += node.value());
    return sum[0];
  }

  private static long sumOnATour(Tree<String, Integer> tree) {
    long sum = 0;
    for (var at = tree.zipper(); at != null; at = at.next().getOrNull()) {
      sum += at.value();
    }
    return sum;
  }
}
