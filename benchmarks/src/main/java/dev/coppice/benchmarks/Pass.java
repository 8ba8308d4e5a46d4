package dev.coppice.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.coppice.Glob;
import dev.coppice.KeyPath;
import dev.coppice.Order;
import dev.coppice.Tree;
import dev.coppice.Walk;
import dev.coppice.Zipper;
import dev.coppice.change.Rollup;
import dev.coppice.convert.Documents;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A pass over a whole tree, and the rival that it is set beside: mostly {@link ByHand}. */
record Pass(String title, Function<Input, Object> library, Function<Input, Object> rival) {
  /** One shape in all the forms that passes start from. The twin is equal, but built apart. */
  record Input(
      Spec spec,
      Tree<String, Integer> tree,
      Tree<String, Integer> twin,
      Object document,
      int lastValue) {
    static Input of(Shape shape) {
      Spec spec = shape.spec();
      Tree<String, Integer> tree = ByHand.unfolded(spec);
      int lastValue = tree.walk().rightToLeft().leaves().first().get().value();
      return new Input(spec, tree, ByHand.unfolded(shape.spec()), document(spec), lastValue);
    }

    private static Object document(Spec spec) {
      if (spec.children().isEmpty()) {
        return spec.value();
      }
      Map<String, Object> map = new LinkedHashMap<>();
      spec.children().forEach(child -> map.put(child.key(), document(child)));
      return map;
    }
  }

  static final List<Pass> ALL =
      List.of(
          new Pass("a `for` loop", in -> sumInALoop(in.tree), in -> ByHand.sum(in.tree)),
          new Pass("`forEach`", in -> sumOfEach(in.tree), in -> ByHand.sum(in.tree)),
          new Pass("a stream", in -> sum(in.tree.walk()), in -> ByHand.sum(in.tree)),
          new Pass(
              "a stream of `leaves()`",
              in -> sum(in.tree.walk().leaves()),
              in -> ByHand.sumOfLeaves(in.tree)),
          new Pass(
              "a stream in post-order",
              in -> sum(in.tree.walk().order(Order.POST)),
              in -> ByHand.sumInPostOrder(in.tree)),
          new Pass(
              "a stream in level order, over a loop with a queue",
              in -> sum(in.tree.walk().order(Order.LEVEL)),
              in -> ByHand.sumInLevelOrder(in.tree)),
          new Pass(
              "`select(...).first()`, which finds the last node",
              in ->
                  in.tree.walk().select(node -> node.value() == in.lastValue).first().get().focus(),
              in -> requireNonNull(ByHand.find(in.tree, in.lastValue))),
          new Pass(
              "`fold`, over recursion that boxes too",
              in -> in.tree.walk().fold(0L, (sum, node) -> sum + node.value()),
              in -> ByHand.boxedSum(in.tree, 0L)),
          new Pass(
              "listing every path through `zippers()`",
              in -> in.tree.walk().zippers().map(Zipper::path).toList(),
              in -> ByHand.paths(in.tree, KeyPath.root(), new ArrayList<>())),
          new Pass(
              "the glob `**/*.txt`, over `endsWith`",
              in -> Glob.parse("**/*.txt").find(in.tree).count(),
              in -> ByHand.countEndingWith(in.tree, ".txt")),
          new Pass(
              "the glob `**/*.{txt,gif}`, over `endsWith`",
              in -> Glob.parse("**/*.{txt,gif}").find(in.tree).count(),
              in -> ByHand.countEndingWithEither(in.tree, ".txt", ".gif")),
          new Pass("`height`", in -> in.tree.height(), in -> ByHand.height(in.tree)),
          new Pass(
              "`equals` of trees built apart",
              in -> in.tree.equals(in.twin),
              in -> ByHand.equal(in.tree, in.twin)),
          new Pass("`hashCode`", in -> in.tree.hashCode(), in -> ByHand.hash(in.tree, 1)),
          new Pass(
              "`aggregate`, over recursion that sums in a `long`",
              in -> in.tree.<Long>aggregate(ByHand::total),
              in -> ByHand.sum(in.tree)),
          new Pass(
              "`aggregate`, over recursion that lists the results",
              in -> in.tree.<Long>aggregate(ByHand::total),
              in -> ByHand.sumOfLists(in.tree)),
          new Pass(
              "`Rollup.of`, over recursion that sums in a `long`",
              in -> Rollup.of(in.tree, node -> (long) node.value(), Long::sum).result(),
              in -> ByHand.sum(in.tree)),
          new Pass(
              "`accumulate`",
              in -> in.tree.accumulate(0, (above, node) -> above + node.value()),
              in -> ByHand.summedDown(in.tree, 0)),
          new Pass(
              "`mapValues`",
              in -> in.tree.mapValues(value -> value + 1),
              in -> ByHand.incremented(in.tree)),
          new Pass(
              "`mapWithZipper(Zipper::depth)`, over `mapValues`",
              in -> in.tree.mapWithZipper(Zipper::depth).size(),
              in -> in.tree.mapValues(value -> 0).size()),
          new Pass(
              "`zipWith`",
              in -> in.tree.zipWith(in.twin, (own, other) -> own + other.getOrElse(0)),
              in -> ByHand.zipped(in.tree, in.twin)),
          new Pass(
              "`transform`",
              in -> in.tree.transform(node -> node.withValue(node.value() + 1)),
              in -> ByHand.incremented(in.tree)),
          new Pass(
              "`prune` of one leaf in ten",
              in -> in.tree.prune(ByHand::isChosen),
              in -> ByHand.pruned(in.tree)),
          new Pass(
              "`retain` of one leaf in ten",
              in -> in.tree.retain(ByHand::isChosen),
              in -> requireNonNull(ByHand.retained(in.tree))),
          new Pass(
              "`unfold`",
              in -> Tree.unfold(in.spec, Spec::key, Spec::value, Spec::children),
              in -> ByHand.unfolded(in.spec)),
          new Pass(
              "`Documents.toTree`",
              in -> Documents.of().toTree(in.document),
              in -> ByHand.ofDocument("", in.document)));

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
}
