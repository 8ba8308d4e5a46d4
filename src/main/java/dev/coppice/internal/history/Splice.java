package dev.coppice.internal.history;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What turns one history into another. The versions of a history are numbered from 0, the oldest,
 * undone ones too. The new ones are the old from {@code keepFrom} up to {@code keepTo}, then {@code
 * fresh}, then the old from {@code resumeAt} on.
 *
 * @param <S> the type of states
 * @param maxUndo the new cap
 * @param keepFrom the first old version that is kept
 * @param keepTo the old version after those that are kept in front
 * @param fresh the versions that the old history lacks
 * @param resumeAt the first old version that is kept behind; their number, if none is
 * @param present the number of the present among the new versions
 * @param amends whether the first fresh version goes on with the step to the old version {@code
 *     keepTo}, as in a group; only a hint at where to look for a small difference
 * @param forgotten the checkpoints to drop
 * @param checkpoints the checkpoints to put after that, in order
 */
public record Splice<S>(
    int maxUndo,
    int keepFrom,
    int keepTo,
    List<Version<S>> fresh,
    int resumeAt,
    int present,
    boolean amends,
    List<String> forgotten,
    Map<String, S> checkpoints) {

  /**
   * One version.
   *
   * @param <S> the type of states
   * @param state its state
   * @param label the label of the step that leads to it, if any
   */
  public record Version<S>(S state, @Nullable String label) {}
}
