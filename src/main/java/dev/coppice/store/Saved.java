package dev.coppice.store;

import com.fasterxml.jackson.annotation.JsonValue;
import com.google.errorprone.annotations.CheckReturnValue;
import com.google.gson.annotations.Expose;
import dev.coppice.Tree;
import dev.coppice.history.History;
import dev.coppice.internal.SerializerGuard;
import dev.coppice.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * A history as a {@link HistoryStore} held it at one moment. It is immutable, and holds no
 * connection. Hand the latest one back, to any store on that database, to save or read only what
 * differs from it.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@CheckReturnValue
public final class Saved<K, V extends @Nullable Object> {
  @JsonValue @Expose final SerializerGuard guard = SerializerGuard.NOT_STORABLE;
  final Head head;
  final VersionSizes sizes;
  private final History<Tree<K, V>> history;

  Saved(Head head, VersionSizes sizes, History<Tree<K, V>> history) {
    this.head = head;
    this.sizes = sizes;
    this.history = history;
  }

  /** The name under which it is stored. */
  public String name() {
    return head.name();
  }

  /** 1 when the name was created, and one more for each save that changed something. */
  public long revision() {
    return head.revision();
  }

  /** The history. After a save it is the instance that was saved, so an open group goes on. */
  public History<Tree<K, V>> history() {
    return history;
  }

  /** The name, the revision and the history, cut short. */
  @Override
  public String toString() {
    return "Saved(%s, revision %s, %s)".formatted(Text.quote(name()), revision(), history);
  }
}
