package dev.coppice.benchmarks;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** One shape in the forms that features start from. The twin is equal, but built apart. */
record Input(
    Spec spec,
    Tree<String, Integer> tree,
    Tree<String, Integer> twin,
    Map<?, ?> document,
    int lastValue,
    List<KeyPath<String>> leaves) {
  /** The shapes of the table of features. */
  enum Size {
    SMALL,
    BUSHY,
    JRT;

    Spec spec() {
      return this == SMALL ? Spec.bushy(2) : Shape.valueOf(name()).spec();
    }
  }

  /** Every value is below this, so one that was raised by it still tells its node. */
  static final int IDS = 1_000_000;

  private static final int LEAVES = 100;

  static Input of(Size size) {
    Spec spec = size.spec();
    Tree<String, Integer> tree = ByHand.unfolded(spec);
    int lastValue = tree.walk().rightToLeft().leaves().first().get().value();
    List<KeyPath<String>> leaves =
        new ArrayList<>(tree.walk().leaves().zippers().map(Zipper::path).toList());
    Collections.shuffle(leaves, new Random(1));
    return new Input(
        spec,
        tree,
        ByHand.unfolded(size.spec()),
        (Map<?, ?>) document(spec),
        lastValue,
        List.copyOf(leaves.subList(0, LEAVES)));
  }

  private static Object document(Spec spec) {
    if (spec.children().isEmpty()) {
      return spec.value();
    }
    Map<String, Object> map = new LinkedHashMap<>();
    spec.children().forEach(child -> map.put(child.key(), document(child)));
    return map;
  }

  /** A version with another value at one of the leaves. */
  Tree<String, Integer> edited(Tree<String, Integer> version, int leaf) {
    return version.updateValue(leaves.get(leaf), value -> value + IDS);
  }
}
