package dev.coppice.store;

import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.history.History;
import dev.coppice.internal.Text;
import dev.coppice.internal.history.Origins;
import io.vavr.control.Option;
import java.io.IOException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reader lacks of a history. It is fetched in a transaction, and can be decoded after that
 * has ended, so that SQLite's writers need not wait for the codecs.
 *
 * @param isWhole whether it starts with a snapshot, and so does not follow from what the reader has
 * @param contents the snapshot, if any, and each change up to the head
 */
record MissingChanges(Head head, boolean isWhole, List<byte[]> contents) {
  /** All, for a reader with no {@code last}. None if the name is absent or was created anew. */
  static Option<MissingChanges> since(
      @Nullable Saved<?, ?> last, Tables tables, @Nullable Head head) throws SQLException {
    if (head == null || (last != null && last.head.generation() != head.generation())) {
      return Option.none();
    }
    return Option.some(last == null ? all(tables, head) : after(last.head, tables, head));
  }

  private static MissingChanges all(Tables tables, Head head) throws SQLException {
    List<byte[]> contents = new ArrayList<>(List.of(tables.snapshot(head)));
    contents.addAll(tables.changesAfter(head.snapshot(), head));
    return new MissingChanges(head, true, contents);
  }

  /** The changes after {@code last}, if they are still there and follow from it; or else all. */
  private static MissingChanges after(Head last, Tables tables, Head head) throws SQLException {
    if (head.equals(last)) {
      return new MissingChanges(head, false, List.of());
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
        ? new MissingChanges(head, false, changes)
        : all(tables, head);
  }

  <K, V extends @Nullable Object> Saved<K, V> decode(
      Encoding<K, V> encoding, @Nullable Saved<K, V> last) throws SQLException {
    if (last != null && head.equals(last.head)) {
      return last;
    }
    History<Tree<K, V>> history = isWhole ? null : requireNonNull(last).history();
    VersionSizes sizes = isWhole ? null : requireNonNull(last).sizes;
    Tree<K, V> known = last == null ? null : last.history().present();
    long revision = head.revision() - contents.size();
    try {
      for (byte[] content : contents) {
        revision++;
        var trees = new TreeDecoder<>(encoding, new ByteInput(content));
        var splice = new SpliceDecoder<>(trees, history, history == null ? known : null).read();
        if (history == null) {
          history = splice.applyToNothing(History::of);
          sizes = VersionSizes.ofSnapshot(splice.cut());
        } else {
          history = splice.applyTo(history);
          sizes = requireNonNull(sizes).after(splice.cut(), content);
        }
      }
      History<Tree<K, V>> read = Origins.startAt(head, requireNonNull(history));
      return new Saved<>(head, requireNonNull(sizes), read, encoding);
    } catch (IOException | RuntimeException e) {
      throw new SQLDataException(
          "cannot read revision %s of the history %s: %s"
              .formatted(revision, Text.quote(head.name()), e.getMessage()),
          e);
    }
  }
}
