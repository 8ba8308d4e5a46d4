package dev.coppice.internal.diff;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The positions among one node's children while a patch is under way.
 *
 * <p>Children that neither come, go nor move stand still. Between them lie slots: a full one for
 * each child that will leave its position, and an empty one for each that will arrive. A slot's
 * position is the number of still children and of full slots before it, so changes may be made in
 * any order.
 */
final class ShiftingPositions {
  /** Positions in the earlier and in the later version, ascending. */
  private final int[] departures;

  private final int[] arrivals;
  private final int[] departureSlots;
  private final int[] arrivalSlots;

  /** A Fenwick tree that counts the full slots. */
  private final int[] full;

  ShiftingPositions(Delta<?, ?> delta, List<SiblingRun> reordered) {
    departures = positions(delta.removed, reordered.stream().map(r -> range(r.before(), r)));
    arrivals = positions(delta.added, reordered.stream().map(r -> range(r.after(), r)));
    departureSlots = new int[departures.length];
    arrivalSlots = new int[arrivals.length];
    full = new int[departures.length + arrivals.length + 1];
    for (int d = 0, a = 0; d < departures.length || a < arrivals.length; ) {
      // A position less its rank is the number of still children before it.
      if (a == arrivals.length || (d < departures.length && departures[d] - d <= arrivals[a] - a)) {
        departureSlots[d] = d + a;
        change(departureSlots[d++], 1);
      } else {
        arrivalSlots[a] = d + a;
        a++;
      }
    }
  }

  private static IntStream range(int from, SiblingRun run) {
    return IntStream.range(from, from + run.length());
  }

  private static int[] positions(
      List<? extends LoneChild<?, ?>> ends, Stream<IntStream> reordered) {
    IntStream ofEnds = ends.stream().filter(end -> end.renameTwin() == null).mapToInt(e -> e.index);
    return IntStream.concat(ofEnds, reordered.flatMapToInt(range -> range)).sorted().toArray();
  }

  /** Takes out the child that the earlier version had at this position; gives its present one. */
  int depart(int before) {
    int rank = Arrays.binarySearch(departures, before);
    return before - rank + change(departureSlots[rank], -1);
  }

  /** Puts in the child that the later version has at this position; gives its present one. */
  int arrive(int after) {
    int rank = Arrays.binarySearch(arrivals, after);
    return after - rank + change(arrivalSlots[rank], 1);
  }

  /** Fills or empties a slot, and counts the full ones before it. */
  private int change(int slot, int by) {
    for (int i = slot + 1; i < full.length; i += i & -i) {
      full[i] += by;
    }
    int before = 0;
    for (int i = slot; i > 0; i -= i & -i) {
      before += full[i];
    }
    return before;
  }
}
