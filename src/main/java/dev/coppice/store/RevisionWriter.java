package dev.coppice.store;

import dev.coppice.Tree;
import dev.coppice.history.History;
import dev.coppice.internal.Text;
import dev.coppice.internal.history.Splice;
import dev.coppice.internal.history.Splicing;
import io.vavr.control.Option;
import java.io.IOException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Writes the rows of a history's next revision, within the caller's transaction. */
record RevisionWriter<K, V extends @Nullable Object>(Tables tables, Encoding<K, V> encoding) {
  /** None if the name is taken. */
  Option<Saved<K, V>> create(String name, History<Tree<K, V>> history) throws SQLException {
    if (tables.head(name) != null) {
      return Option.none();
    }
    Splice<Tree<K, V>> all = Splicing.between(null, history);
    byte[] snapshot = encode(name, null, all);
    Head head = Head.first(name, snapshot);
    if (!tables.insertHead(head)) {
      return Option.none();
    }
    tables.insertSnapshot(head, snapshot);
    return Option.some(new Saved<>(head, VersionSizes.ofSnapshot(all.cut()), history, encoding));
  }

  /** The caller holds the lock on the head, and {@code last} is what is stored. */
  Saved<K, V> append(Saved<K, V> last, History<Tree<K, V>> next) throws SQLException {
    Splice<Tree<K, V>> splice = Splicing.between(last.history(), next);
    if (splice.changesNothing(last.history())) {
      return new Saved<>(last.head, last.sizes, next, encoding);
    }
    byte[] change = encode(last.name(), last.history(), splice);
    Head head = last.head.after(change, last.sizes.wastedBy(splice.cut(), change));
    tables.insertChange(head, change);
    tables.insertAncestor(last.head);
    if (head.wantsSnapshot()) {
      byte[] snapshot = encode(last.name(), null, Splicing.between(null, next));
      tables.deleteSnapshot(head);
      head = head.withSnapshot(snapshot);
      tables.insertSnapshot(head, snapshot);
    }
    tables.updateHead(head);
    return new Saved<>(head, last.sizes.after(splice.cut(), change), next, encoding);
  }

  /**
   * The caller holds the lock on {@code last}. The new revision has a snapshot and no change, so a
   * reader who is behind misses that change, and reads the whole history. If {@code last} came from
   * another store, the codecs may differ, and a new generation shuts such readers out.
   */
  Saved<K, V> rewrite(Saved<?, ?> last, History<Tree<K, V>> next) throws SQLException {
    Splice<Tree<K, V>> all = Splicing.between(null, next);
    byte[] snapshot = encode(last.name(), null, all);
    Head head = last.head.after(snapshot, /* wasted= */ 0).withSnapshot(snapshot);
    if (!last.cameFromStoreWith(encoding)) {
      head = head.inNextGeneration();
    }
    tables.deleteContent(last.name());
    tables.insertAncestor(last.head);
    tables.insertSnapshot(head, snapshot);
    tables.updateHead(head);
    return new Saved<>(head, VersionSizes.ofSnapshot(all.cut()), next, encoding);
  }

  private byte[] encode(String name, @Nullable History<Tree<K, V>> old, Splice<Tree<K, V>> splice)
      throws SQLException {
    try {
      return new SpliceEncoder<>(encoding, old).write(splice);
    } catch (IOException e) {
      throw new SQLDataException(
          "cannot save the history " + Text.quote(name) + ": " + e.getMessage(), e);
    }
  }
}
