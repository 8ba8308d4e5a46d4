package dev.coppice;

import static dev.coppice.testing.Trees.ROOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.testing.Choices;
import dev.coppice.testing.Picks;
import dev.coppice.testing.PlainTrees;
import io.vavr.Tuple;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

/** Every combination of options against plain recursion. Values are unique, and name the nodes. */
@Tag("layout")
class WalkModelTest {
  private record Met(Tree<String, Integer> node, KeyPath<String> path, Met above) {
    int sum() {
      return node.value() + (above == null ? 0 : above.sum());
    }
  }

  private static final class Options {
    final Order order;
    final boolean rightToLeft;
    final boolean topmost;
    final boolean withoutRoot;
    final int maxDepth;
    final int selectOneIn;
    final int stopOneIn;
    final Set<String> asked = ConcurrentHashMap.newKeySet();

    /** With choices of zero, the walk is the plain one. */
    Options(Choices choices) {
      order = choices.among(List.of(Order.values()));
      rightToLeft = choices.either();
      topmost = choices.below(4) == 3;
      withoutRoot = choices.either();
      maxDepth = choices.below(3) == 2 ? choices.below(4) : Integer.MAX_VALUE;
      selectOneIn = choices.either() ? 2 : 1;
      stopOneIn = choices.either() ? 5 : Integer.MAX_VALUE;
    }

    @Override
    public String toString() {
      return "%s, rightToLeft %s, topmost %s, withoutRoot %s, maxDepth %d, select 1/%d, stop 1/%d"
          .formatted(order, rightToLeft, topmost, withoutRoot, maxDepth, selectOneIn, stopOneIn);
    }

    Walk<String, Integer> walk(Tree<String, Integer> tree, int orderOfOptions) {
      asked.clear();
      List<UnaryOperator<Walk<String, Integer>>> options =
          List.of(
              w -> w.order(order),
              w -> rightToLeft ? w.rightToLeft() : w,
              w -> topmost ? w.topmost() : w,
              w -> withoutRoot ? w.withoutRoot() : w,
              w -> w.maxDepth(maxDepth),
              w -> selectOneIn == 1 ? w : w.select(n -> once("select", n) && selects(n)),
              w -> stopOneIn > 5 ? w : w.descendIf(n -> once("descend", n) && enters(n)));
      Walk<String, Integer> walk = tree.walk();
      for (UnaryOperator<Walk<String, Integer>> option : Picks.shuffled(options, orderOfOptions)) {
        walk = option.apply(walk);
      }
      return walk;
    }

    private boolean once(String filter, Tree<String, Integer> node) {
      assertTrue(asked.add(filter + node.value()), "asked twice");
      assertFalse(withoutRoot && node.key().equals("r"), "asked about the start");
      return true;
    }

    private boolean selects(Tree<String, Integer> node) {
      return node.value() % 7 % selectOneIn == 0;
    }

    private boolean enters(Tree<String, Integer> node) {
      return node.value() % stopOneIn != 0;
    }

    List<Met> expected(Tree<String, Integer> tree, Order in) {
      List<Met> all = new ArrayList<>();
      recurse(tree, ROOT, null, in == Order.POST, all);
      if (in == Order.LEVEL) {
        all.sort(Comparator.comparing(met -> met.path.length()));
      }
      return all;
    }

    private void recurse(
        Tree<String, Integer> node, KeyPath<String> path, Met above, boolean post, List<Met> all) {
      boolean leftOut = withoutRoot && path.isRoot();
      Met met = !leftOut && selects(node) ? new Met(node, path, above) : null;
      int position = all.size();
      if (path.length() < maxDepth && (leftOut || (enters(node) && !(topmost && met != null)))) {
        for (int i = 0; i < node.childCount(); i++) {
          Tree<String, Integer> child = node.childAt(rightToLeft ? node.childCount() - 1 - i : i);
          recurse(child, path.child(child.key()), met == null ? above : met, post, all);
        }
      }
      if (met != null) {
        all.add(post ? all.size() : position, met);
      }
    }
  }

  @Provide
  Arbitrary<Tree<String, Integer>> trees() {
    return PlainTrees.unique().starts();
  }

  @Provide
  Arbitrary<Options> options() {
    return Choices.upTo(8).map(Options::new);
  }

  @Provide
  Arbitrary<Choices> choices() {
    return Choices.upTo(60);
  }

  @Property(tries = 600)
  void everyRunAgreesWithRecursion(
      @ForAll("trees") Tree<String, Integer> tree,
      @ForAll("options") Options options,
      @ForAll("choices") Choices choices) {
    Supplier<Walk<String, Integer>> walk = () -> options.walk(tree, choices.pick());
    List<Met> met = options.expected(tree, options.order);
    List<Tree<String, Integer>> nodes = met.stream().map(Met::node).toList();

    assertEquals(nodes, walk.get().stream().toList());
    assertEquals(nodes, walk.get().stream().parallel().toList());
    assertEquals(nodes.size(), walk.get().stream().count());
    List<Tree<String, Integer>> seen = new ArrayList<>();
    walk.get().forEach(seen::add);
    assertEquals(nodes, seen);
    seen.clear();
    drain(walk.get().spliterator(), choices, seen);
    assertEquals(nodes, seen);
    assertEquals(
        nodes.stream().map(Tree::key).collect(Collectors.joining()),
        walk.get().fold("", (text, node) -> text + node.key()));
    assertEquals(
        met.stream().map(Met::path).toList(),
        walk.get().zippers().parallel().map(Zipper::path).toList());
    assertEquals(
        met.stream().map(m -> Tuple.of(Option.of(m.above).map(Met::node), m.node)).toList(),
        walk.get().edges().parallel().toList());

    List<Met> preOrder = options.expected(tree, Order.PRE);
    assertEquals(
        preOrder.stream().map(m -> Tuple.of(m.node, m.sum())).toList(),
        walk.get().accumulate(0, (sum, node) -> sum + node.value()).toList());
    assertEquals(
        nested(preOrder, null), walk.get().<String>aggregate((node, below) -> node.key() + below));
    Map<Integer, List<Tree<String, Integer>>> levels = new TreeMap<>();
    preOrder.forEach(
        m -> levels.computeIfAbsent(m.path.length(), d -> new ArrayList<>()).add(m.node));
    assertEquals(List.copyOf(levels.values()), walk.get().levels().toList());
  }

  private static List<String> nested(List<Met> all, Met above) {
    return all.stream()
        .filter(met -> Objects.equals(met.above, above))
        .map(met -> met.node.key() + nested(all, met))
        .toList();
  }

  /** Mixes single steps and splits, as any client of a spliterator may. */
  private static <T> void drain(Spliterator<T> rest, Choices choices, List<T> seen) {
    long promised = rest.getExactSizeIfKnown();
    int before = seen.size();
    if (choices.below(4) == 3) {
      rest.tryAdvance(seen::add);
    }
    Spliterator<T> prefix = choices.below(8) == 0 ? null : rest.trySplit();
    if (prefix == null) {
      rest.forEachRemaining(seen::add);
    } else {
      drain(prefix, choices, seen);
      drain(rest, choices, seen);
    }
    assertThat(promised).isIn(-1L, (long) seen.size() - before);
  }
}
