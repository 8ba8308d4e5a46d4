package dev.coppice.internal.history;

import dev.coppice.internal.history.Timeline.Step;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * What turns one history into another. {@link Splicing} finds it.
 *
 * @param <S> the type of states
 * @param maxUndo the new cap
 * @param cut the new versions
 * @param present the number of the present among the new versions
 * @param forgotten the checkpoints to drop
 * @param checkpoints the checkpoints to put after that, in order
 */
public record Splice<S>(
    int maxUndo, Cut<S> cut, int present, List<String> forgotten, Map<String, S> checkpoints) {

  /**
   * The new {@link Versions} are the old from {@code keepFrom} up to {@code keepTo}, then {@code
   * fresh}, then the old from {@code resumeAt} on.
   *
   * @param <S> the type of states
   * @param keepFrom the first old version that is kept
   * @param keepTo the old version after those that are kept in front
   * @param fresh the versions that the old history lacks, each with the label of the step to it
   * @param resumeAt the first old version that is kept behind; their number, if none is
   * @param amends whether the first fresh version goes on with the step to the old version {@code
   *     keepTo}, as in a group; only a hint at where to look for a small difference
   */
  public record Cut<S>(
      int keepFrom, int keepTo, List<Step<S>> fresh, int resumeAt, boolean amends) {

    public int keptInFront() {
      return keepTo - keepFrom;
    }

    /** The number of new versions, given that of the old. */
    int countAfter(int oldCount) {
      return keptInFront() + fresh.size() + (oldCount - resumeAt);
    }

    public boolean changesNothing() {
      return fresh.isEmpty() && keepFrom == 0 && keepTo == resumeAt;
    }
  }

  public boolean changesNothing(HistoryBase<S, ?> old) {
    return cut.changesNothing()
        && present == old.timeline.past().size()
        && maxUndo == old.timeline.maxUndo()
        && forgotten.isEmpty()
        && checkpoints.isEmpty();
  }

  /**
   * The history that this splice from nothing describes. It begins as the history that {@code
   * start} makes of the oldest version and the cap, and the other versions are spliced onto that.
   *
   * @throws IllegalArgumentException if this refers to old versions
   */
  public <H> H applyToNothing(BiFunction<S, Integer, HistoryBase<S, H>> start) {
    checkFits(0);
    List<Step<S>> all = cut.fresh;
    Cut<S> afterOldest = new Cut<>(0, 1, all.subList(1, all.size()), 1, false);
    return new Splice<>(maxUndo, afterOldest, present, forgotten, checkpoints)
        .applyTo(start.apply(all.get(0).state(), maxUndo));
  }

  /**
   * The new history.
   *
   * @throws IllegalArgumentException if this does not fit {@code old}
   */
  public <H> H applyTo(HistoryBase<S, H> old) {
    checkFits(Versions.count(old));
    Checkpoints<S> named = old.checkpoints;
    for (String name : forgotten) {
      named = named.without(name);
    }
    for (Map.Entry<String, S> checkpoint : checkpoints.entrySet()) {
      named = named.with(checkpoint.getKey(), checkpoint.getValue());
    }
    return old.with(Versions.at(versions(old), present), named);
  }

  private void checkFits(int oldCount) {
    int count = cut.countAfter(oldCount);
    if (cut.keptInFront() < 0
        || cut.keepTo > cut.resumeAt
        || cut.resumeAt > oldCount
        || present >= count
        || count - 1 > maxUndo) {
      throw new IllegalArgumentException("its numbers of versions do not fit together");
    }
  }

  /** The new versions, as a timeline whose present is the last one kept in front, or the first. */
  private Timeline<S> versions(HistoryBase<S, ?> old) {
    int count = cut.countAfter(Versions.count(old));
    var future = io.vavr.collection.List.ofAll(cut.fresh);
    if (cut.resumeAt < Versions.count(old)) {
      future = Versions.at(old.timeline, cut.resumeAt - 1).future().prependAll(future);
    }
    if (cut.keptInFront() == 0) {
      S oldest = future.head().state();
      return new Timeline<>(Past.empty(), oldest, future.tail(), count - 1, maxUndo);
    }
    Timeline<S> kept = Versions.at(old.timeline, cut.keepTo - 1);
    Past<S> past = kept.past().withoutOldest(cut.keepFrom);
    int futureSize = count - cut.keptInFront();
    return new Timeline<>(past, kept.present(), future, futureSize, maxUndo);
  }
}
