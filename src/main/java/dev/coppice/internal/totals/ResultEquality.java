package dev.coppice.internal.totals;

import dev.coppice.internal.totals.Totals.Pair;
import dev.coppice.internal.totals.Totals.Sum;
import dev.coppice.internal.totals.Totals.Total;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;

/**
 * Compares the results of two rollups of equal trees, without opening what they share.
 *
 * <p>Invariant: the tops of both stacks start at the same node. The two may have paired up the same
 * siblings differently, so the longer run is split first. With {@code ((a b) c)} against {@code (a
 * (b c))}, that leads to {@code a}, {@code b} and {@code c} in turn.
 */
public final class ResultEquality {
  private ResultEquality() {}

  @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
  public static boolean equal(Total<?, ?, ?> ourRoot, Total<?, ?, ?> theirRoot) {
    Deque<Sum<?, ?, ?>> ours = new ArrayDeque<>();
    Deque<Sum<?, ?, ?>> theirs = new ArrayDeque<>();
    ours.push(ourRoot);
    theirs.push(theirRoot);
    while (!ours.isEmpty()) {
      Sum<?, ?, ?> our = ours.element();
      Sum<?, ?, ?> their = theirs.element();
      if (our == their) {
        ours.pop();
        theirs.pop();
      } else if (our instanceof Pair || their instanceof Pair) {
        open(our.count() >= their.count() ? ours : theirs);
      } else if (Objects.equals(our.result, their.result)) {
        open(ours);
        open(theirs);
      } else {
        return false;
      }
    }
    return true;
  }

  /** Replaces a pair by its halves, or a node by its children. */
  private static void open(Deque<Sum<?, ?, ?>> pending) {
    Sum<?, ?, ?> top = pending.pop();
    if (top instanceof Pair<?, ?, ?> pair) {
      pending.push(pair.right);
      pending.push(pair.left);
    } else {
      Sum<?, ?, ?> below = ((Total<?, ?, ?>) top).below();
      if (below != null) {
        pending.push(below);
      }
    }
  }
}
