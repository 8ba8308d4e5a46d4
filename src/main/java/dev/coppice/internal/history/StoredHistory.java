package dev.coppice.internal.history;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A history as both stored forms hold it. Version 0 is {@code first}, and each step gives the next
 * version; after those, each checkpoint gives one.
 *
 * @param patched whether each content is a patch, rather than a whole state
 * @param maxUndo the cap
 * @param first the oldest state
 * @param steps what leads to each later state, undone ones too
 * @param present the number of the present version
 * @param checkpoints the checkpoints, in order
 */
public record StoredHistory(
    boolean patched,
    int maxUndo,
    Object first,
    List<Step> steps,
    int present,
    List<Checkpoint> checkpoints) {

  /**
   * One step.
   *
   * @param label its label, if any
   * @param content the state after it, or the patch from the version before
   */
  public record Step(@Nullable String label, Object content) {}

  /**
   * One checkpoint.
   *
   * @param name its name
   * @param from the earlier version to which the patch applies; 0 with a whole state
   * @param content its state, or a patch
   */
  public record Checkpoint(String name, int from, Object content) {}
}
