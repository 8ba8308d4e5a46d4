package dev.coppice.store;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import com.google.gson.annotations.Expose;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import dev.coppice.internal.SerializerGuard;
import dev.coppice.internal.Text;
import dev.coppice.internal.diff.Matchings;
import dev.coppice.internal.history.Splice;
import dev.coppice.internal.history.Splicing;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * Keeps trees with their undo histories in a SQLite or PostgreSQL database, each under a name. A
 * save writes only what changed, so you can save after every step.
 *
 * <pre>{@code
 * import org.sqlite.SQLiteDataSource;
 *
 * Path file = Files.createTempFile("lists", ".db");
 * SQLiteDataSource database = new SQLiteDataSource();
 * database.setUrl("jdbc:sqlite:" + file);
 * HistoryStore<String, String> store =
 *     HistoryStore.open(database, Codec.strings(), Codec.strings(), Matching.byPath());
 *
 * Tree<String, String> list = Tree.node("list", Tree.of("tea", "green"));
 * Saved<String, String> saved = store.create("shopping", History.of(list)).get();
 * saved = store.commit(saved, list.add(Tree.of("milk", "oat")), "add milk").get();
 *
 * History<Tree<String, String>> loaded = store.load("shopping").get().history();
 * System.out.println(loaded.present());        // list(tea=green, milk=oat)
 * System.out.println(loaded.undo().present()); // list(tea=green)
 * Files.delete(file);
 * }</pre>
 *
 * <p>Several threads and processes may share the database. A store is thread-safe, and holds no
 * connection between calls.
 *
 * <ul>
 *   <li>Each call is one transaction. If it throws, the stored history is as it was, and the same
 *       {@link Saved} can be tried again. Only if the connection failed may it be wholly saved
 *       instead; {@link #refresh} tells which.
 *   <li>It never ends a transaction that it did not begin. A connection that is part of one, as
 *       Spring's {@code TransactionAwareDataSourceProxy} may give, is refused untouched.
 *   <li>A missing or damaged row and a codec that throws give an {@link SQLDataException}; a newer
 *       format gives an {@link java.sql.SQLFeatureNotSupportedException}.
 *   <li>A name has at most 500 characters, and no NUL or half of a surrogate pair; others are
 *       refused with an {@code IllegalArgumentException}. Labels may hold anything.
 * </ul>
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 * @since 1.1
 */
@CheckReturnValue
@SuppressWarnings("exports") // Only a module that uses this class needs to read java.sql.
public final class HistoryStore<K, V extends @Nullable Object> {
  /** So many fit an entry of a PostgreSQL index, in any script. */
  private static final int LONGEST_NAME = 500;

  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private static final String DELETED = "was deleted after revision %s";
  private static final String NO_ANCESTOR =
      "has no record of your revision %s: a backup was restored, or the revision is too old."
          + " Refresh, and commit the tree that you want on the result";

  @JsonValue @Expose final SerializerGuard guard = SerializerGuard.NOT_STORABLE;
  private final Transactions transactions;
  private final Encoding<K, V> encoding;
  private final Matching<? super V> matching;

  private HistoryStore(
      Transactions transactions, Encoding<K, V> encoding, Matching<? super V> matching) {
    this.transactions = transactions;
    this.encoding = encoding;
    this.matching = matching;
  }

  /**
   * The store in this database, whose tables it creates if they are absent. The matching serves
   * {@link #commit} and keeps stored steps small; what is read does not depend on it.
   */
  public static <K, V extends @Nullable Object> HistoryStore<K, V> open(
      DataSource database, Codec<K> keys, Codec<@NonNull V> values, Matching<? super V> matching)
      throws SQLException {
    Transactions transactions = new Transactions(requireNonNull(database, "database"), PATIENCE);
    Encoding<K, V> encoding =
        new Encoding<K, V>(
            requireNonNull(keys, "keys"),
            requireNonNull(values, "values"),
            Matchings.identityOf(requireNonNull(matching, "matching")));
    transactions.createMissingTables();
    return new HistoryStore<>(transactions, encoding, matching);
  }

  /** Stores a history under a new name; none if the name is taken. */
  public Option<Saved<K, V>> create(String name, History<Tree<K, V>> history) throws SQLException {
    checkName(name);
    requireNonNull(history, "history");
    return transactions.write(
        tables -> {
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
          return Option.some(new Saved<>(head, VersionSizes.ofSnapshot(all.cut()), history));
        });
  }

  /** The history of this name, if there is one. Its versions share structure. */
  public Option<Saved<K, V>> load(String name) throws SQLException {
    checkName(name);
    return fetch(name, null);
  }

  /** The names of the stored histories, sorted, as an unmodifiable list. */
  public List<String> names() throws SQLException {
    return transactions.read(Tables::names).stream().sorted().toList();
  }

  /**
   * Deletes a history, even a damaged one, and says whether there was one. Each {@link Saved} of it
   * stays stale, also if the name is created again.
   */
  @CanIgnoreReturnValue
  public boolean delete(String name) throws SQLException {
    checkName(name);
    return transactions.write(tables -> tables.delete(name));
  }

  /**
   * Stores {@code next} in place of {@code last}; none, and nothing changes, if another has saved
   * or deleted it since. Any history may be saved. If it came of {@code last.history()}, this costs
   * what changed; but once dropped steps take up half of the stored bytes, one save writes the
   * whole history again, without them.
   */
  public Option<Saved<K, V>> save(Saved<K, V> last, History<Tree<K, V>> next) throws SQLException {
    requireNonNull(last, "last");
    requireNonNull(next, "next");
    return transactions.write(
        tables ->
            last.head.equals(tables.lockHead(last.name()))
                ? Option.some(append(tables, last, next))
                : Option.none());
  }

  /**
   * The history as it is stored now: {@code last} itself if nobody has saved since, and none if it
   * was deleted. It reads only what is new, unless the history was written again twice meanwhile.
   * Either way, the new present shares structure with the old.
   */
  public Option<Saved<K, V>> refresh(Saved<K, V> last) throws SQLException {
    return fetch(requireNonNull(last, "last").name(), last);
  }

  private Option<Saved<K, V>> fetch(String name, @Nullable Saved<K, V> last) throws SQLException {
    Option<MissingChanges> missing =
        transactions.read(tables -> MissingChanges.since(last, tables, tables.head(name)));
    return missing.isEmpty() ? Option.none() : Option.some(missing.get().decode(encoding, last));
  }

  /**
   * Commits an edit of the present of {@code last} as a step, by a {@link ThreeWay} merge in which
   * the stored present is "ours" and {@code edited} is "theirs". Other writers of the name wait
   * meanwhile. It gives the new history or, having changed nothing, the conflicts. Equal edits
   * merge into one, so increment a counter with {@link #save}.
   *
   * @throws TreeException {@code STALE} if the history was deleted since {@code last}, or no longer
   *     has {@code last} in its past, as after a backup was restored; or as a merge under the
   *     store's matching does
   */
  public Either<List<Conflict<K, V>>, Saved<K, V>> commit(
      Saved<K, V> last, Tree<K, V> edited, String label) throws SQLException {
    requireNonNull(last, "last");
    requireNonNull(edited, "edited");
    requireNonNull(label, "label");
    return transactions.write(
        tables -> {
          MissingChanges missing =
              MissingChanges.since(last, tables, tables.lockHead(last.name()))
                  .getOrElseThrow(() -> stale(last, DELETED));
          // The merge would take the edits that a restore has lost for edits that others undid.
          if (missing.isWhole() && !tables.hasAncestor(last.head)) {
            throw stale(last, NO_ANCESTOR);
          }
          Saved<K, V> current = missing.decode(encoding, last);
          History<Tree<K, V>> history = current.history();
          Either<List<Conflict<K, V>>, Tree<K, V>> merged =
              ThreeWay.merge(last.history().present(), history.present(), edited, matching);
          if (merged.isLeft()) {
            return Either.left(merged.getLeft());
          }
          return Either.right(
              merged.get().equals(history.present())
                  ? current
                  : append(tables, current, history.commit(merged.get(), label)));
        });
  }

  private static TreeException stale(Saved<?, ?> last, String fault) {
    return new TreeException(
        TreeException.Reason.STALE,
        KeyPath.root(),
        "the history " + Text.quote(last.name()) + " " + fault.formatted(last.revision()));
  }

  /** The caller holds the lock on the head, and {@code last} is what is stored. */
  private Saved<K, V> append(Tables tables, Saved<K, V> last, History<Tree<K, V>> next)
      throws SQLException {
    Splice<Tree<K, V>> splice = Splicing.between(last.history(), next);
    if (splice.changesNothing(last.history())) {
      return new Saved<>(last.head, last.sizes, next);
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
    return new Saved<>(head, last.sizes.after(splice.cut(), change), next);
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

  private static void checkName(String name) {
    if (requireNonNull(name, "name").length() > LONGEST_NAME) {
      throw new IllegalArgumentException(
          "the name " + Text.quote(name) + " has more than " + LONGEST_NAME + " characters");
    }
    if (name.codePoints().anyMatch(c -> c == 0 || StringCodec.isHalf(c))) {
      throw new IllegalArgumentException(
          "the name "
              + Text.quote(name)
              + " has a NUL or half of a surrogate pair, which a database does not keep");
    }
  }
}
