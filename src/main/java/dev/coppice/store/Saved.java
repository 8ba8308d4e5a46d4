package dev.coppice.store;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.Tree;
import dev.coppice.history.History;
import dev.coppice.internal.Text;
import dev.coppice.internal.history.Origins;
import org.jspecify.annotations.Nullable;

/**
 * A history as a {@link HistoryStore} held it at one moment. Keep the latest one and pass it to the
 * next call, so that the store writes or reads only what differs from it. That is also how the
 * store notices that somebody has saved in between, and refuses the second save here.
 *
 * <pre>{@code
 * import org.sqlite.SQLiteDataSource;
 *
 * Path file = Files.createTempFile("notes", ".db");
 * SQLiteDataSource database = new SQLiteDataSource();
 * database.setUrl("jdbc:sqlite:" + file);
 * HistoryStore<String, String> store =
 *     HistoryStore.open(database, Codec.strings(), Codec.strings(), Matching.byPath());
 *
 * Saved<String, String> first = store.create("note", History.of(Tree.of("text", "a"))).get();
 * History<Tree<String, String>> edited = first.history().commit(Tree.of("text", "b"));
 * System.out.println(store.save(first, edited).isDefined());          // true
 * System.out.println(store.save(first, edited.undo()).isDefined());   // false
 * System.out.println(store.refresh(first).get().history().present()); // text=b
 * Files.delete(file);
 * }</pre>
 *
 * <p>It is immutable, and holds no connection. Any store on the same database accepts it, until the
 * history is {@linkplain HistoryStore#rewrite moved to other codecs}.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 * @since 1.1
 */
@CheckReturnValue
public final class Saved<K, V extends @Nullable Object> {
  final Head head;
  final VersionSizes sizes;
  private final History<Tree<K, V>> history;

  /** Stands for the store that gave this, since each store has an instance of its own. */
  private final Encoding<K, V> encoding;

  Saved(Head head, VersionSizes sizes, History<Tree<K, V>> history, Encoding<K, V> encoding) {
    this.encoding = encoding;
    this.head = head;
    this.sizes = sizes;
    this.history = history;
  }

  /** The name under which it is stored. */
  public String name() {
    return head.name();
  }

  /** 1 when the name was created, and one more for each rewrite or save that changed something. */
  public long revision() {
    return head.revision();
  }

  /** The history. After a save it is the instance that was saved, so an open group goes on. */
  public History<Tree<K, V>> history() {
    return history;
  }

  /**
   * Whether storing {@code next} in place of this drops no step that its maker has not seen. Every
   * read gives a new origin, which is the head that was read, and a save keeps the origin. So one
   * instance means that only saves came in between, and an equal head that nothing did.
   */
  @SuppressWarnings("ReferenceEquality")
  boolean isKnownTo(History<?> next) {
    Object origin = Origins.of(next);
    return origin == Origins.of(history) || head.equals(origin);
  }

  @SuppressWarnings("ReferenceEquality")
  boolean cameFromStoreWith(Encoding<?, ?> storesEncoding) {
    return encoding == storesEncoding;
  }

  /** The name, the revision and the history, cut short. */
  @Override
  public String toString() {
    return "Saved(%s, revision %s, %s)".formatted(Text.quote(name()), revision(), history);
  }
}
