package dev.coppice.store;

import dev.coppice.KeyPath;
import dev.coppice.TreeException;
import dev.coppice.internal.Text;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Finds out whether the stored history grew out of a {@link Saved}, and says why it did not. */
final class Ancestry {
  private static final String DELETED = "was deleted after revision %s";
  private static final String NO_ANCESTOR =
      "has no record of your revision %s: a backup was restored, or the revision is too old."
          + " Refresh or load it, and commit the tree that you want on the result";
  private static final String MIGRATED =
      "had a rewrite through another store after your revision %s, so its codecs may have changed."
          + " Load it with a store that has the new ones";
  private static final String MIGRATION_LOST =
      "lacks a rewrite that led to your revision %s: a backup was restored."
          + " Load it with a store that has the codecs of that backup";
  private static final String UNKNOWN_OUTCOME =
      "does not show whether the commit that failed after your revision %s was stored: a backup"
          + " was restored, or the revision is too old. Load it, and commit the tree that you want"
          + " on the result";

  private Ancestry() {}

  /** What {@code last} lacks of the history at {@code head}, which must have grown out of it. */
  static MissingChanges changesSince(Saved<?, ?> last, Tables tables, @Nullable Head head)
      throws SQLException {
    MissingChanges missing =
        MissingChanges.since(last, tables, head).getOrElseThrow(() -> stale(last, DELETED));
    // A merge would take the edits that a restore has lost for edits that others undid.
    if (missing.isWhole() && !tables.hasAncestor(last.head)) {
      throw stale(last, NO_ANCESTOR);
    }
    return missing;
  }

  /**
   * Whether a commit from {@code last}, which would have led to {@code attempt}, was stored. The
   * lock waits for a commit that the server is still working on. Each revision has one lineage, in
   * the head or an ancestor row, and it is that of the attempt only if it holds the same change.
   */
  static boolean wasStored(Tables tables, Saved<?, ?> last, Head attempt) throws SQLException {
    Head head = lockHead(tables, last);
    if (head == null || head.generation() != attempt.generation()) {
      throw stale(last, DELETED);
    }
    if (head.revision() <= attempt.revision()) {
      return head.revision() == attempt.revision() && head.lineage() == attempt.lineage();
    }
    if (!tables.hasAncestorAt(attempt.name(), attempt.revision())) {
      throw stale(last, UNKNOWN_OUTCOME);
    }
    return tables.hasAncestor(attempt);
  }

  static @Nullable Head lockHead(Tables tables, Saved<?, ?> last) throws SQLException {
    return checkCodecs(last, tables.lockHead(last.name()));
  }

  /** Returns {@code stored}, unless a migration lies between it and {@code last}. */
  static @Nullable Head checkCodecs(@Nullable Saved<?, ?> last, @Nullable Head stored) {
    if (last != null && stored != null) {
      if (stored.isMigrationOf(last.head)) {
        throw stale(last, MIGRATED);
      }
      if (last.head.isMigrationOf(stored)) {
        throw stale(last, MIGRATION_LOST);
      }
    }
    return stored;
  }

  static TreeException stale(Saved<?, ?> last, String fault) {
    return new TreeException(
        TreeException.Reason.STALE,
        KeyPath.root(),
        "the history " + Text.quote(last.name()) + " " + fault.formatted(last.revision()));
  }
}
