package dev.coppice.store;

import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.history.History;
import dev.coppice.internal.Text;
import dev.coppice.internal.history.Splice;
import java.io.IOException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reader lacks of a history. It is fetched in a transaction, and can be decoded after that
 * has ended, so that SQLite's writers need not wait for the codecs.
 */
final class MissingChanges {
  private final Head head;
  private final byte @Nullable [] snapshot;
  private final List<byte[]> changes;

  private MissingChanges(Head head, byte @Nullable [] snapshot, List<byte[]> changes) {
    this.head = head;
    this.snapshot = snapshot;
    this.changes = changes;
  }

  static MissingChanges all(Tables tables, Head head) throws SQLException {
    return new MissingChanges(
        head, tables.snapshot(head), tables.changesAfter(head.snapshot(), head));
  }

  /** The changes after {@code last}, if they are still there and follow from it; or else all. */
  static MissingChanges since(Head last, Tables tables, Head head) throws SQLException {
    if (head.equals(last)) {
      return new MissingChanges(head, null, List.of());
    }
    List<byte[]> changes;
    try {
      changes = tables.changesAfter(last.revision(), head);
    } catch (SQLDataException gone) {
      return all(tables, head); // If they are needed for that too, it says what is wrong.
    }
    Head reached = last;
    for (byte[] change : changes) {
      reached = reached.after(change, 0);
    }
    return reached.revision() == head.revision() && reached.lineage() == head.lineage()
        ? new MissingChanges(head, null, changes)
        : all(tables, head);
  }

  /** Whether it is the whole history, rather than changes that follow from what the reader has. */
  boolean isWhole() {
    return snapshot != null;
  }

  <K, V extends @Nullable Object> Saved<K, V> decode(
      Encoding<K, V> encoding, @Nullable Saved<K, V> last) throws SQLException {
    if (last != null && head.equals(last.head)) {
      return last;
    }
    long revision = head.revision() - changes.size();
    try {
      History<Tree<K, V>> history;
      VersionSizes sizes;
      if (snapshot == null) {
        history = requireNonNull(last).history();
        sizes = last.sizes;
      } else {
        Tree<K, V> known = last == null ? null : last.history().present();
        Splice<Tree<K, V>> splice = new SpliceDecoder<>(encoding, snapshot, null, known).read();
        history = splice.applyTo(null, History::of);
        sizes = VersionSizes.ofSnapshot(splice.cut());
      }
      for (byte[] change : changes) {
        revision++;
        Splice<Tree<K, V>> splice = new SpliceDecoder<>(encoding, change, history, null).read();
        history = splice.applyTo(history, History::of);
        sizes = sizes.after(splice.cut(), change);
      }
      return new Saved<>(head, sizes, history);
    } catch (IOException | RuntimeException e) {
      throw new SQLDataException(
          "cannot read revision %s of the history %s: %s"
              .formatted(revision, Text.quote(head.name()), e.getMessage()),
          e);
    }
  }
}
