package dev.coppice.convert;

import static dev.coppice.convert.Alignment.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says which item of one side's list each item of the base has become.
 *
 * <p>Invariant: no two pairs cross, and a doubtful pair is not made. Equal items are paired first.
 * They cut the rest into stretches, in which two maps or lists are paired if each is the other's
 * one most similar item, among all changed items and not only those of the stretch. From {@code
 * [{u: 1, v: 1}, {u: 2, v: 2}]} to {@code [{u: 2, v: 3}]}, the second item is paired. To {@code
 * [{u: 2, v: 1}]}, neither is.
 */
final class ItemPairing {
  /** Beyond this many comparisons of items, a merge reports a conflict rather than go on. */
  static final long MAX_COMPARISONS = 1_000_000;

  /** The least similarity at which one item may be an edited version of another. */
  static final double SIMILAR = 0.5;

  /** An item without an equal counterpart. Its stretch is named by the position where it starts. */
  private record Single(ListItem item, int index, int stretch) {}

  final List<ListItem> items;

  /** The base's items that this side changed, or next to which it changed something. */
  final BitSet disturbed = new BitSet();

  /** The wanted items that resemble a new one anywhere, and so may have moved there. */
  final BitSet doubtful = new BitSet();

  private final int[] positions;
  private final List<Single> gone = new ArrayList<>();
  private final List<Single> come = new ArrayList<>();

  ItemPairing(List<ListItem> base, List<ListItem> items) {
    this.items = items;
    positions = new Alignment(base, items).matches();
    for (int i = 0, stretch = 0; i <= base.size(); i++) {
      int at = positionOf(i);
      disturbed.set(i, positionOf(i - 1) + 1 != at || positionOf(i + 1) != at + 1);
      if (at == NONE) {
        gone.add(new Single(base.get(i), i, stretch));
      }
      for (int j = stretch; j < at; j++) {
        come.add(new Single(items.get(j), j, stretch));
      }
      stretch = Math.max(stretch, at + 1);
    }
  }

  /** This side's position of a base item, or {@code NONE}. The places beyond the ends pair too. */
  int positionOf(int index) {
    return index < 0 ? -1 : index < positions.length ? positions[index] : items.size();
  }

  /** Pairs edited items, but only the wanted ones: a stretch of one side alone needs no pairs. */
  void pairSimilar(BitSet wanted, ToDoubleBiFunction<ListItem, ListItem> similarity) {
    List<Single> asked =
        gone.stream().filter(s -> wanted.get(s.index) && !s.item.node().isLeaf()).toList();
    if ((long) asked.size() * (gone.size() + come.size()) > MAX_COMPARISONS) {
      asked.forEach(old -> doubtful.set(old.index));
      return;
    }
    for (Single old : asked) {
      doubtful.set(old.index, come.stream().anyMatch(c -> old.item.similarity(c.item) >= SIMILAR));
      Single now = best(come, old.stretch, item -> similarity.applyAsDouble(old.item, item));
      if (now != null
          && old.equals(best(gone, old.stretch, it -> similarity.applyAsDouble(it, now.item)))) {
        positions[old.index] = now.index;
      }
    }
    var paired = asked.stream().map(Single::index).filter(i -> positions[i] != NONE).toList();
    paired.stream()
        .filter(i -> paired.stream().anyMatch(k -> (i < k) != (positions[i] < positions[k])))
        .toList()
        .forEach(crossing -> positions[crossing] = NONE);
  }

  /** The stretch's most similar item, unless another one anywhere is as similar. */
  private static @Nullable Single best(
      List<Single> candidates, int stretch, ToDoubleFunction<ListItem> similarity) {
    double[] scores = candidates.stream().map(Single::item).mapToDouble(similarity).toArray();
    double top = Arrays.stream(scores).reduce(SIMILAR, Math::max);
    int[] best = IntStream.range(0, scores.length).filter(i -> scores[i] == top).toArray();
    if (best.length != 1) {
      return null;
    }
    Single found = candidates.get(best[0]);
    return found.stretch == stretch ? found : null;
  }

  /** What this side has in place of a range of the base, whose two neighbours it kept. */
  List<ListItem> stretch(int from, int to) {
    return items.subList(positionOf(from - 1) + 1, positionOf(to));
  }
}
