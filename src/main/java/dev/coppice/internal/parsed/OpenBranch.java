package dev.coppice.internal.parsed;

import dev.coppice.KeyPath;
import dev.coppice.internal.Parents;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A parsed map or list whose entries are being read, one after another. Its path is worked out only
 * for a refusal.
 */
public abstract class OpenBranch {
  private final @Nullable OpenBranch parent;
  private final Iterator<?> entries;
  private int index = -1;
  private @Nullable Object mapKey;

  /** Its key in its parent; empty for the root. */
  protected final String key;

  protected final Object branch;
  protected final boolean isMap;

  /** Opens the root, or else the entry at which the parent stands. */
  protected OpenBranch(@Nullable OpenBranch parent, Object branch) {
    this.parent = parent;
    this.branch = branch;
    key = parent == null ? "" : parent.entryKey();
    isMap = branch instanceof Map;
    entries = (isMap ? ((Map<?, ?>) branch).entrySet() : (List<?>) branch).iterator();
  }

  protected final boolean hasNextEntry() {
    return entries.hasNext();
  }

  /** Goes to the next entry, and gives its content. */
  protected final @Nullable Object nextEntry() {
    index++;
    if (!isMap) {
      return entries.next();
    }
    Map.Entry<?, ?> entry = (Map.Entry<?, ?>) entries.next();
    mapKey = entry.getKey();
    return entry.getValue();
  }

  /** The text of the current entry's key or, in a list, of its position. */
  protected final String entryKey() {
    if (!isMap) {
      return String.valueOf(index);
    }
    return mapKey instanceof String text ? text : ParsedValues.keyText(this::path, mapKey);
  }

  protected final KeyPath<String> entryPath() {
    return path().child(entryKey());
  }

  protected final KeyPath<String> path() {
    return KeyPath.ofAll(Parents.keysDownTo(this, at -> at.parent, at -> at.key));
  }
}
