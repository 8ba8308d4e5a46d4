package dev.coppice.internal.glob;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** The part of a glob between two separators. */
sealed interface GlobSegment {
  boolean matches(String key);

  /** Plain text, which can be looked up. */
  record Literal(String text) implements GlobSegment {
    @Override
    public boolean matches(String key) {
      return text.equals(key);
    }
  }

  /** Two stars. */
  record AnyLevels() implements GlobSegment {
    @Override
    public boolean matches(String key) {
      return true;
    }
  }

  /**
   * One step of a {@link Wild} segment. It reads a code point that it accepts and goes on to {@code
   * next}, or reads nothing and goes to any of {@code skips}, which all lie ahead.
   */
  record Step(IntPredicate accepts, int next, List<Integer> skips) {}

  /** Text with wildcards. It follows all ways through its steps at once, so it never backtracks. */
  record Wild(List<Step> steps) implements GlobSegment {
    @Override
    public boolean matches(String key) {
      BitSet reached = new BitSet();
      BitSet following = new BitSet();
      reached.set(0);
      for (int i = 0; i < key.length() && !reached.isEmpty(); ) {
        int c = key.codePointAt(i);
        i += Character.charCount(c);
        skipAhead(reached);
        for (int at = reached.nextSetBit(0); isStep(at); at = reached.nextSetBit(at + 1)) {
          if (steps.get(at).accepts.test(c)) {
            following.set(steps.get(at).next);
          }
        }
        reached.clear();
        reached.or(following);
        following.clear();
      }
      skipAhead(reached);
      return reached.get(steps.size());
    }

    private void skipAhead(BitSet reached) {
      for (int at = reached.nextSetBit(0); isStep(at); at = reached.nextSetBit(at + 1)) {
        steps.get(at).skips.forEach(reached::set);
      }
    }

    private boolean isStep(int at) {
      return at >= 0 && at < steps.size();
    }
  }
}
