package dev.coppice.store;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import dev.coppice.internal.Text;
import dev.coppice.internal.diff.Matchings;
import dev.coppice.internal.history.Lens;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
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
 *   <li>A missing or damaged row and a codec that throws give an {@link java.sql.SQLDataException};
 *       a newer format gives an {@link java.sql.SQLFeatureNotSupportedException}.
 *   <li>A name has at most 500 characters, and no NUL or half of a surrogate pair; others are
 *       refused with an {@code IllegalArgumentException}. Labels may hold anything.
 * </ul>
 *
 * <p>A pool may have {@code autoCommit=false}, a test query, initial SQL or a schema, and gets each
 * connection back with the auto-commit mode and isolation level that it had. A wrapper that hides
 * the driver's connection can defeat the check for a transaction, and a wrapper around a pool that
 * has {@code autoCommit=false} and leaves statements open is refused. The pool itself is always
 * safe to give.
 *
 * <p>On SQLite, threads that share a store take turns in the order of their arrival, and an
 * interrupt ends a thread's wait. On PostgreSQL, only writers of the same name wait for each other,
 * and a role that only reads needs just {@code SELECT} on the tables.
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

  private static final String NOT_DERIVED =
      "may have steps at revision %s that the history to save has not seen, since that does not"
          + " derive from last.history(). Make the edit on last.history(), or commit the tree with"
          + " the Saved on which you made it. To replace the stored history, call rewrite";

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
   * The store in this database, whose tables it creates if they are absent; otherwise it needs no
   * right to write. It refuses any database but SQLite and PostgreSQL. The matching serves {@link
   * #commit} and keeps stored steps small; what is read does not depend on it.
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
    return transactions.write(tables -> writer(tables).create(name, history));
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
   * or deleted it since. In that case, {@link #refresh} and make the edit again on the refreshed
   * history.
   *
   * <p>{@code next} must derive from {@code last.history()}, or from an earlier history with only
   * your own saves in between, such as the one that you gave to {@link #create}. Every call that
   * gives a history derives it, the maps and rebases too. To store a fresh or deserialized history
   * under a name that is taken, call {@link #rewrite}.
   *
   * <p>After edits, undos and redos, this costs what changed; but once dropped steps take up half
   * of the stored bytes, one save writes the whole history again, without them.
   *
   * <p>After a map or a rebase, it may have to write each step again. A save reads no earlier rows,
   * so damage in them shows only on a load.
   *
   * @throws TreeException {@code STALE} if {@code next} does not derive in that way, so that it
   *     could erase another writer's steps; or if {@code last} is from before a migration
   */
  public Option<Saved<K, V>> save(Saved<K, V> last, History<Tree<K, V>> next) throws SQLException {
    requireNonNull(last, "last");
    if (!last.isKnownTo(requireNonNull(next, "next"))) {
      throw Ancestry.stale(last, NOT_DERIVED);
    }
    return transactions.write(
        tables ->
            last.head.equals(Ancestry.lockHead(tables, last))
                ? Option.some(writer(tables).append(last, next))
                : Option.none());
  }

  /**
   * Like {@link #save}, but it takes any history, encodes the whole of it afresh, and deletes all
   * older content. Use it to replace a history, to erase dropped steps, or to move a history to
   * this store's codecs. It decodes no row, so {@code last} may come from a store with other types.
   * It always adds one to the revision.
   *
   * <p>If {@code last} came from this store, another reader's {@link #refresh} then gives the new
   * history, and an older {@link Saved} still merges in {@link #commit}.
   *
   * <p>If it came from another store, the rewrite is a <em>migration</em>. The codecs may have
   * changed, so every call refuses an older {@code Saved} as {@code STALE}. A program that loads
   * afresh with the old codecs cannot be detected, so stop such programs first.
   *
   * @throws TreeException {@code STALE} if {@code last} is from before a migration
   * @since 1.3
   */
  public Option<Saved<K, V>> rewrite(Saved<?, ?> last, History<Tree<K, V>> next)
      throws SQLException {
    requireNonNull(last, "last");
    requireNonNull(next, "next");
    return transactions.write(
        tables ->
            last.head.equals(Ancestry.lockHead(tables, last))
                ? Option.some(writer(tables).rewrite(last, next))
                : Option.none());
  }

  /**
   * The history as it is stored now: {@code last} itself if nobody has saved since, and none if it
   * was deleted. It reads only what is new, unless the history was rewritten meanwhile or got two
   * new snapshots. Either way, the new present shares structure with the old.
   *
   * @throws TreeException {@code STALE} if {@code last} is from before a {@linkplain #rewrite
   *     migration}
   */
  public Option<Saved<K, V>> refresh(Saved<K, V> last) throws SQLException {
    return fetch(requireNonNull(last, "last").name(), last);
  }

  private Option<Saved<K, V>> fetch(String name, @Nullable Saved<K, V> last) throws SQLException {
    Option<MissingChanges> missing =
        transactions.read(
            tables ->
                MissingChanges.since(last, tables, Ancestry.checkCodecs(last, tables.head(name))));
    return missing.isEmpty() ? Option.none() : Option.some(missing.get().decode(encoding, last));
  }

  /**
   * Commits an edit of the present of {@code last} as a step, by a {@link ThreeWay} merge in which
   * the stored present is "ours" and {@code edited} is "theirs". Other writers of the name wait
   * meanwhile. It gives the new history or, having changed nothing, the conflicts. Equal edits
   * merge into one, so increment a counter with {@link #save}.
   *
   * <p>The store may also be unable to tell that {@code last} is in its past, once more than 10,000
   * saves have followed it.
   *
   * @param last the one whose present you edited, however old; the merge needs it as its base
   * @throws TreeException {@code STALE} if the history was deleted or migrated since {@code last},
   *     or no longer has {@code last} in its past, as after a backup was restored; or as a merge
   *     under the store's matching does
   */
  public Either<List<Conflict<K, V>>, Saved<K, V>> commit(
      Saved<K, V> last, Tree<K, V> edited, String label) throws SQLException {
    requireNonNull(last, "last");
    requireNonNull(edited, "edited");
    requireNonNull(label, "label");
    return transactions.write(
        tables -> {
          Saved<K, V> current = lockAndCatchUp(tables, last);
          Tree<K, V> stored = current.history().present();
          Either<List<Conflict<K, V>>, Tree<K, V>> merged =
              ThreeWay.merge(last.history().present(), stored, edited, matching);
          if (merged.isLeft()) {
            return Either.left(merged.getLeft());
          }
          return Either.right(addStep(tables, current, merged.get(), label));
        });
  }

  /**
   * Like {@link #commit}, but {@code resolver} settles each conflict, and it returns the new
   * history. The stored present is "ours" and {@code edited} is "theirs". The resolver may run more
   * than once, and if it throws, nothing changes. It runs under the write lock, so it must not wait
   * for a person or call the store.
   *
   * @throws TreeException as {@code commit} does, or as a merge with a resolver does
   * @since 1.3
   */
  public Saved<K, V> commitResolving(
      Saved<K, V> last,
      Tree<K, V> edited,
      String label,
      Function<? super Conflict<K, V>, Conflict.Resolution<K, V>> resolver)
      throws SQLException {
    requireNonNull(last, "last");
    requireNonNull(edited, "edited");
    requireNonNull(label, "label");
    requireNonNull(resolver, "resolver");
    Tree<K, V> base = last.history().present();
    return commitMerged(
        last,
        stored -> ThreeWay.merge(base, stored, edited, matching, resolver),
        label,
        attempt -> {});
  }

  /**
   * Commits {@code merge} of the stored present. {@code beforeCommit} gets the result while it is
   * still open whether that will be stored.
   */
  Saved<K, V> commitMerged(
      Saved<K, V> last,
      UnaryOperator<Tree<K, V>> merge,
      @Nullable String label,
      Consumer<Saved<K, V>> beforeCommit)
      throws SQLException {
    return transactions.write(
        tables -> {
          Saved<K, V> current = lockAndCatchUp(tables, last);
          Tree<K, V> merged = merge.apply(current.history().present());
          Saved<K, V> next = addStep(tables, current, merged, label);
          beforeCommit.accept(next);
          return next;
        });
  }

  /**
   * An {@link Autosave} for one user, whose history starts with the present of {@code saved}, has
   * its cap, and has no steps. This call does not touch the database, and takes constant time.
   *
   * @param resolver settles each conflict, in which the stored tree is "ours" and the user's is
   *     "theirs". {@code Resolution::keepChanges} suits most editors. It is bound by the rules of
   *     {@link #commitResolving}.
   * @throws TreeException {@code BAD_INPUT} for a document, unless the store has its matching
   * @since 2.0
   */
  public Autosave<Tree<K, V>> autosave(
      Saved<K, V> saved, Function<? super Conflict<K, V>, Conflict.Resolution<K, V>> resolver) {
    Tree<K, V> present = requireNonNull(saved, "saved").history().present();
    return autosave(saved, present, tree -> tree, (old, tree) -> tree, resolver);
  }

  /**
   * Like {@link #autosave(Saved, Function)}, for a state that holds a tree and more, such as a
   * selection. Only the tree is stored. The history starts with {@code withTree} of {@code state}
   * and the present of {@code saved}.
   *
   * @param tree gives a state's tree
   * @param withTree gives the state with another tree, which may lack a node that it had selected
   * @since 2.0
   */
  public <S> Autosave<S> autosave(
      Saved<K, V> saved,
      S state,
      Function<? super S, Tree<K, V>> tree,
      BiFunction<? super S, ? super Tree<K, V>, ? extends S> withTree,
      Function<? super Conflict<K, V>, Conflict.Resolution<K, V>> resolver) {
    requireNonNull(saved, "saved");
    requireNonNull(state, "state");
    requireNonNull(resolver, "resolver");
    Lens<S, K, V> lens = new Lens<>(tree, withTree);
    return new Autosave<>(new Synchronizer<S, K, V>(this, saved, state, lens, matching, resolver));
  }

  /** Like {@link #refresh}, but it refuses all that {@link #commit} would refuse as stale. */
  Saved<K, V> catchUp(Saved<K, V> last) throws SQLException {
    MissingChanges missing =
        transactions.read(
            tables ->
                Ancestry.changesSince(
                    last, tables, Ancestry.checkCodecs(last, tables.head(last.name()))));
    return missing.decode(encoding, last);
  }

  /** Whether a commit from {@code last} that failed with this result was stored after all. */
  boolean wasStored(Saved<K, V> last, Saved<K, V> attempt) throws SQLException {
    return transactions.write(tables -> Ancestry.wasStored(tables, last, attempt.head));
  }

  /** What is stored now, provided that it grew out of {@code last}. */
  private Saved<K, V> lockAndCatchUp(Tables tables, Saved<K, V> last) throws SQLException {
    return Ancestry.changesSince(last, tables, Ancestry.lockHead(tables, last))
        .decode(encoding, last);
  }

  private Saved<K, V> addStep(
      Tables tables, Saved<K, V> current, Tree<K, V> merged, @Nullable String label)
      throws SQLException {
    History<Tree<K, V>> history = current.history();
    if (merged.equals(history.present())) {
      return current;
    }
    return writer(tables)
        .append(current, label == null ? history.commit(merged) : history.commit(merged, label));
  }

  private RevisionWriter<K, V> writer(Tables tables) {
    return new RevisionWriter<K, V>(tables, encoding);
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
