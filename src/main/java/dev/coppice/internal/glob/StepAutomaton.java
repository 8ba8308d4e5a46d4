package dev.coppice.internal.glob;

import java.util.List;
import java.util.function.IntPredicate;

/**
 * Matches text against the steps of a pattern with wildcards. It follows all ways through the steps
 * at once, so it never backtracks.
 *
 * <p>Invariant: bit i of the state is set if the text so far can lead to step i. The bit past the
 * last step means a match. A step that takes a code point leads to the next bit, and a star to its
 * own, so one code point moves 64 steps with a mask and a shift.
 *
 * <p>Example: {@code *a?} starts at the steps 0 and 1, since the star may be skipped. After {@code
 * a} it is at 0, 1 and 2, and after {@code ab} at 0, 1 and 3, which is a match.
 */
final class StepAutomaton {
  /**
   * A step reads a code point that it accepts, and then goes on to the next step or, if it {@code
   * repeats}, stays. Or it reads nothing and goes to any of {@code skips}, which all lie ahead.
   */
  record Step(IntPredicate accepts, boolean repeats, List<Integer> skips) {}

  private static final int ASCII = 128;

  private final List<Step> steps;
  private final int[][] skips;

  // Sets of steps, in words of 64.
  private final long[] repeating;
  private final long[] skipping;

  /** The steps that may take the last code point of a match. */
  private final long[] closing;

  /** For each word in turn, the steps that accept each ASCII character. */
  private final long[] acceptingAscii;

  StepAutomaton(List<Step> steps) {
    this.steps = steps;
    int words = steps.size() / Long.SIZE + 1;
    skips = new int[steps.size()][];
    repeating = new long[words];
    skipping = new long[words];
    closing = closing(steps, words);
    acceptingAscii = new long[words * ASCII];
    for (int at = 0; at < steps.size(); at++) {
      Step step = steps.get(at);
      int word = at / Long.SIZE;
      skips[at] = step.skips.stream().mapToInt(Integer::intValue).toArray();
      if (step.repeats) {
        repeating[word] |= bit(at);
      }
      if (!step.skips.isEmpty()) {
        skipping[word] |= bit(at);
      }
      for (int c = 0; c < ASCII; c++) {
        if (step.accepts.test(c)) {
          acceptingAscii[word * ASCII + c] |= bit(at);
        }
      }
    }
  }

  private static long[] closing(List<Step> steps, int words) {
    long[] closing = new long[words];
    boolean[] skipsToTheEnd = new boolean[steps.size() + 1];
    skipsToTheEnd[steps.size()] = true;
    for (int at = steps.size() - 1; at >= 0; at--) {
      skipsToTheEnd[at] = steps.get(at).skips.stream().anyMatch(target -> skipsToTheEnd[target]);
      if (skipsToTheEnd[at + 1]) {
        closing[at / Long.SIZE] |= bit(at);
      }
    }
    return closing;
  }

  /** A step's bit within its word. */
  private static long bit(int step) {
    return 1L << (step % Long.SIZE);
  }

  /** Whether the steps are one star, which matches any text. */
  boolean matchesAll() {
    return steps.size() == 1 && steps.get(0).repeats;
  }

  /** Whether the text between two positions matches. Neither may split a surrogate pair. */
  boolean matches(String text, int from, int to) {
    // Keys mostly differ at their ends, and a star would carry a wrong one all the way there.
    if (from < to && !anyAccepts(closing, text.codePointBefore(to))) {
      return false;
    }
    long[] state = new long[repeating.length];
    state[0] = bit(0);
    skipAhead(state);
    // Once only stars have taken a code point, the state stays until another step takes one.
    boolean isResting = false;
    for (int i = from; i < to; ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      boolean moves = anyStepMovesOn(state, c);
      if (moves || !isResting) {
        if (!read(state, c)) {
          return false;
        }
        skipAhead(state);
        isResting = !moves;
      }
    }
    return (state[state.length - 1] & bit(steps.size())) != 0;
  }

  private boolean anyAccepts(long[] among, int c) {
    for (int word = 0; word < among.length; word++) {
      if ((among[word] & accepting(word, c, among[word])) != 0) {
        return true;
      }
    }
    return false;
  }

  private boolean anyStepMovesOn(long[] state, int c) {
    for (int word = 0; word < state.length; word++) {
      long waiting = state[word] & ~repeating[word];
      if ((waiting & accepting(word, c, waiting)) != 0) {
        return true;
      }
    }
    return false;
  }

  /** Moves the state over a code point, and tells whether any step took it. */
  private boolean read(long[] state, int c) {
    long carry = 0;
    long anyTaken = 0;
    for (int word = 0; word < state.length; word++) {
      long taken = state[word] & accepting(word, c, state[word]);
      long moving = taken & ~repeating[word];
      state[word] = (taken & repeating[word]) | (moving << 1) | carry;
      carry = moving >>> (Long.SIZE - 1);
      anyTaken |= taken;
    }
    return anyTaken != 0;
  }

  /** The steps of a word that accept a code point; at least those among {@code wanted}. */
  private long accepting(int word, int c, long wanted) {
    if (c < ASCII) {
      return acceptingAscii[word * ASCII + c];
    }
    long accepting = 0;
    for (long rest = wanted; rest != 0; rest &= rest - 1) {
      int at = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
      if (at < steps.size() && steps.get(at).accepts.test(c)) {
        accepting |= bit(at);
      }
    }
    return accepting;
  }

  /** Adds the steps that can be reached without reading. Skips lead ahead, so one pass does. */
  private void skipAhead(long[] state) {
    for (int word = 0; word < state.length; word++) {
      long due = state[word] & skipping[word];
      while (due != 0) {
        int lowest = Long.numberOfTrailingZeros(due);
        for (int target : skips[word * Long.SIZE + lowest]) {
          state[target / Long.SIZE] |= bit(target);
        }
        due = state[word] & skipping[word] & (-2L << lowest);
      }
    }
  }
}
