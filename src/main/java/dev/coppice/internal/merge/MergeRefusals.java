package dev.coppice.internal.merge;

import dev.coppice.KeyPath;
import dev.coppice.TreeException;
import dev.coppice.internal.Text;

/** The exceptions for resolutions that cannot be carried out. */
public final class MergeRefusals {
  private MergeRefusals() {}

  public static TreeException rootRemoved() {
    return new TreeException(
        TreeException.Reason.ROOT,
        KeyPath.root(),
        "cannot resolve a conflict by removing the root");
  }

  public static TreeException keyTaken(KeyPath<?> node, KeyPath<?> taken) {
    return new TreeException(
        TreeException.Reason.DUPLICATE_KEY,
        taken,
        "a resolution gives %s the key of %s"
            .formatted(Text.path(node.keys()), Text.path(taken.keys())));
  }
}
