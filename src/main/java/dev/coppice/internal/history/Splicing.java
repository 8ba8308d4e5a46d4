package dev.coppice.internal.history;

import static dev.coppice.internal.history.Versions.newestSerial;
import static dev.coppice.internal.history.Versions.oldestSerial;

import dev.coppice.internal.history.Splice.Cut;
import dev.coppice.internal.history.Timeline.Step;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Splice} that turns an old history into the next one. For any two histories, the
 * next one's versions are the old ones in [keepFrom, keepTo), then the fresh ones, then the old
 * ones from resumeAt on. If one came of the other, finding that costs only what happened in
 * between, and one pass over the checkpoints if they changed.
 *
 * <p>A version is a state and the label of the step to it. A splice counts versions from 0, the
 * oldest. Here they are lined up by <em>serial number</em>, which also starts at 0, but which a
 * version keeps when the cap drops older ones. Those before the present are the past, and those
 * after it, which can be redone, are the future. The past is indexed by serial number, and the
 * present's number is {@code now()}. A {@code Step} holds a state and the label of the step between
 * it and the present's side, so a past version's own label is in the entry before it.
 *
 * <p><b>Invariant</b>, kept by {@link Timeline}: each commit or redo puts a new {@code Step} object
 * into the past, and a past changes only at its ends. (A commit that continues a group replaces
 * only the present; the splice then {@code amends} a step.) So if two pasts share the object at one
 * serial number, they agree on all that both hold up to there. A future is an immutable list, so
 * two futures agree from a shared cell on.
 *
 * <p><b>Example.</b> With a cap of 3 steps, d was undone, and then x and y are committed:
 *
 * <pre>
 * serial number   0  1  2  3  4
 * old             a  b [c] d         [ ] marks the present
 * next               b  c  x [y]     the cap has dropped a
 * </pre>
 *
 * The next history begins at b, so keepFrom is 1. The pasts share the step at b, so the comparison
 * starts at c. It finds c the same, but d and x different, so keepTo is 3. The two end at different
 * serial numbers, so nothing is kept behind: fresh is [x, y], and resumeAt is 4, the number of old
 * versions. The present is 3, since y is the fourth of b, c, x, y.
 */
@SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
public final class Splicing {
  private Splicing() {}

  /** The splice from {@code old}, or from nothing, to {@code next}. States compare by instance. */
  public static <S> Splice<S> between(@Nullable HistoryBase<S, ?> old, HistoryBase<S, ?> next) {
    Timeline<S> line = next.timeline;
    Cut<S> cut =
        old != null && holds(old.timeline, oldestSerial(line))
            ? cut(old.timeline, line)
            : new Cut<>(0, 0, line.all(), Versions.count(old), false);
    var forgotten = new ArrayList<String>();
    var put = new LinkedHashMap<String, S>();
    compareCheckpoints(
        old == null ? Checkpoints.none() : old.checkpoints, next.checkpoints, forgotten, put);
    return new Splice<>(line.maxUndo(), cut, line.past().size(), forgotten, put);
  }

  private static boolean holds(Timeline<?> line, long serial) {
    return oldestSerial(line) <= serial && serial <= newestSerial(line);
  }

  private static <S> Cut<S> cut(Timeline<S> old, Timeline<S> next) {
    // Go back from the earlier present, until the pasts share the step before start.
    long oldest = oldestSerial(next);
    long start = Math.max(oldest, Math.min(old.now(), next.now()));
    while (start > oldest && old.past().get(start - 1) != next.past().get(start - 1)) {
      start--;
    }

    // From there, keep the versions that are the same, until one differs or the futures join.
    String label = start > oldest ? next.past().get(start - 1).label() : null;
    List<Step<S>> was = versionsFrom(old, start, label);
    List<Step<S>> is = versionsFrom(next, start, label);
    long end = start;
    while (was != is && !was.isEmpty() && !is.isEmpty() && isSame(was.head(), is.head())) {
      was = was.tail();
      is = is.tail();
      end++;
    }

    // The rest is fresh. But if both end at one serial number, a common end is kept too.
    boolean endTogether = newestSerial(old) == newestSerial(next);
    int fresh = endTogether ? countThroughLastDifference(was, is) : is.size();
    long resume = endTogether ? end + fresh : newestSerial(old) + 1;
    long zero = oldestSerial(old);
    boolean amends = end == start && start > oldest; // A shared step now leads to another state.
    return new Cut<>(
        (int) (oldest - zero),
        (int) (end - zero),
        is.iterator().take(fresh).toJavaList(),
        (int) (resume - zero),
        amends);
  }

  /**
   * The versions from a serial number on, the first with the given label. They end in the cells of
   * the timeline's own future.
   */
  private static <S> List<Step<S>> versionsFrom(
      Timeline<S> line, long serial, @Nullable String label) {
    Timeline<S> there = line.travel((int) (serial - line.now()));
    return there.future().prepend(new Step<>(there.present(), label));
  }

  /** Of two lists of one length, how many versions come before their common end. */
  private static <S> int countThroughLastDifference(List<Step<S>> was, List<Step<S>> is) {
    int count = 0;
    for (int seen = 1; was != is; was = was.tail(), is = is.tail(), seen++) {
      if (!isSame(was.head(), is.head())) {
        count = seen;
      }
    }
    return count;
  }

  private static <S> boolean isSame(Step<S> one, Step<S> other) {
    return one.state() == other.state() && Objects.equals(one.label(), other.label());
  }

  /**
   * Goes through both in order. An old name that is passed over is forgotten, and a name that is
   * not found ahead with the same state is put. So one that is out of its old order is both.
   */
  private static <S> void compareCheckpoints(
      Checkpoints<S> old,
      Checkpoints<S> next,
      java.util.List<String> forgotten,
      Map<String, S> put) {
    if (old == next) {
      return;
    }
    Iterator<Map.Entry<String, S>> earlier = old.toMap().entrySet().iterator();
    for (Map.Entry<String, S> checkpoint : next.toMap().entrySet()) {
      S was = null;
      while (was == null && earlier.hasNext()) {
        Map.Entry<String, S> candidate = earlier.next();
        if (candidate.getKey().equals(checkpoint.getKey())) {
          was = candidate.getValue();
        } else {
          forgotten.add(candidate.getKey());
        }
      }
      if (was != checkpoint.getValue()) {
        put.put(checkpoint.getKey(), checkpoint.getValue());
      }
    }
    earlier.forEachRemaining(rest -> forgotten.add(rest.getKey()));
  }
}
