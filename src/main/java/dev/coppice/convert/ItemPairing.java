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
    int stretch = 0;
    for (int i = 0; i < base.size(); i++) {
      disturbed.set(i, !isUnchangedBefore(i) || !isUnchangedBefore(i + 1));
      if (keeps(i)) {
        noteNewItems(stretch, positions[i]);
        stretch = positions[i] + 1;
      } else {
        gone.add(new Single(base.get(i), i, stretch));
      }
    }
    noteNewItems(stretch, items.size());
  }

  private void noteNewItems(int from, int to) {
    for (int j = from; j < to; j++) {
      come.add(new Single(items.get(j), j, from));
    }
  }

  /** Whether this side still has a base item, edited or not. */
  boolean keeps(int index) {
    return positions[index] != NONE;
  }

  /** This side's position of a base item that it keeps. */
  int positionOf(int index) {
    return positions[index];
  }

  /** Where this side's items start that follow those of the base before an index. */
  private int startOf(int index) {
    return index == 0 ? 0 : positions[index - 1] + 1;
  }

  /** Where this side's items end that precede those of the base from an index on. */
  private int endOf(int index) {
    return index == positions.length ? items.size() : positions[index];
  }

  /** Whether this side changed nothing between a base item, or the end, and the item before. */
  private boolean isUnchangedBefore(int index) {
    boolean keepsBoth =
        (index == 0 || keeps(index - 1)) && (index == positions.length || keeps(index));
    return keepsBoth && startOf(index) == endOf(index);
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
    var paired = asked.stream().map(Single::index).filter(this::keeps).toList();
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
    return items.subList(startOf(from), endOf(to));
  }
}
