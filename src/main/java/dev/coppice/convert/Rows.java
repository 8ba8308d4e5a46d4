package dev.coppice.convert;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.rows.LinkedRows;
import dev.coppice.internal.rows.RowDiff;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Converts rows that have an id and a parent id, as in a database table, to a tree and back. The
 * rows may come in any order, and a null parent id marks a root.
 *
 * <pre>{@code
 * record Item(int id, Integer parentId, String name, int stock) {}
 * List<Item> rows = List.of(new Item(2, 1, "Tea", 30), new Item(1, null, "Drinks", 0));
 *
 * Tree<String, Integer> shop =
 *     Rows.toTree(rows, Item::id, Item::parentId, Item::name, Item::stock);
 * System.out.println(shop); // Drinks=0(Tea=30)
 * }</pre>
 *
 * <p>To write an edited tree back to its table, use {@link #diff}.
 */
@CheckReturnValue
public final class Rows {
  /**
   * One node as a row, as {@link Rows#fromTree} returns it. It is serializable, if its key and
   * value are.
   *
   * <pre>{@code
   * Tree<String, Integer> shop = Tree.of("Drinks", 0, Tree.of("Tea", 30));
   * Rows.Row<String, Integer> tea = Rows.fromTree(shop).toList().get(1);
   * System.out.println(tea); // Row[id=1, parentId=0, key=Tea, value=30]
   * }</pre>
   *
   * @param <K> the type of keys
   * @param <V> the type of values
   * @param id the node's position in pre-order, from 0
   * @param parentId the id of its parent; null for the root
   * @param key its key
   * @param value its value
   */
  public record Row<K, V extends @Nullable Object>(
      int id, @Nullable Integer parentId, K key, V value) implements Serializable {
    /** Checks that there is a key. */
    public Row {
      requireNonNull(key, "key");
    }
  }

  /**
   * A new row of your own table, as {@link Rows#diff} returns it. It is serializable if its parts
   * are.
   *
   * <pre>{@code
   * Tree<String, Integer> shop = Tree.of("Drinks", 1);
   * Rows.Placed<Integer, String, Integer> tea =
   *     Rows.diff(shop, shop.add(Tree.of("Tea", 2)), Tree::value).inserts().get(0);
   * System.out.println(tea); // Placed[id=2, parentId=1, index=0, key=Tea, value=2]
   * }</pre>
   *
   * @param <I> the type of ids
   * @param <K> the type of keys
   * @param <V> the type of values
   * @param id the node's id
   * @param parentId the id of its parent; null if it has no parent, or one without a row
   * @param index its position among its siblings, from 0
   * @param key its key
   * @param value its value
   * @since 1.3
   */
  public record Placed<I, K, V extends @Nullable Object>(
      I id, @Nullable I parentId, int index, K key, V value) implements Serializable {
    /** Checks that there is an id and a key. */
    public Placed {
      requireNonNull(id, "id");
      requireNonNull(key, "key");
    }
  }

  /**
   * A row that has another parent. It is serializable if its ids are.
   *
   * <pre>{@code
   * Tree<String, Integer> shop = Tree.of("All", 1, Tree.of("Drinks", 2), Tree.of("Tea", 3));
   * Tree<String, Integer> edited = shop.move(KeyPath.of("Tea"), KeyPath.of("Drinks"));
   * Rows.Reparented<Integer> tea = Rows.diff(shop, edited, Tree::value).moves().get(0);
   * System.out.println(tea); // Reparented[id=3, parentId=2]
   * }</pre>
   *
   * @param <I> the type of ids
   * @param id the row's id
   * @param parentId the id of its new parent; null if it has no parent, or one without a row
   * @since 2.0
   */
  public record Reparented<I>(I id, @Nullable I parentId) implements Serializable {
    /** Checks that there is an id. */
    public Reparented {
      requireNonNull(id, "id");
    }
  }

  /**
   * A row whose siblings are numbered afresh. It is serializable if its id is.
   *
   * <pre>{@code
   * Tree<String, Integer> shop = Tree.of("Drinks", 1, Tree.of("Tea", 2));
   * Tree<String, Integer> edited = shop.insert(KeyPath.root(), 0, Tree.of("Juice", 3));
   * Rows.Positioned<Integer> tea = Rows.diff(shop, edited, Tree::value).positions().get(0);
   * System.out.println(tea); // Positioned[id=2, index=1]
   * }</pre>
   *
   * @param <I> the type of ids
   * @param id the row's id
   * @param index its position among its siblings, from 0
   * @since 2.0
   */
  public record Positioned<I>(I id, int index) implements Serializable {
    /** Checks that there is an id. */
    public Positioned {
      requireNonNull(id, "id");
    }
  }

  /**
   * A row that has another key or value. It is serializable if its parts are.
   *
   * <pre>{@code
   * Tree<String, Integer> shop = Tree.of("Drinks", 1, Tree.of("Tea", 2));
   * Tree<String, Integer> edited = shop.rename(KeyPath.of("Tea"), "Chai");
   * Rows.Updated<Integer, String, Integer> chai =
   *     Rows.diff(shop, edited, Tree::value).updates().get(0);
   * System.out.println(chai); // Updated[id=2, key=Chai, value=2]
   * }</pre>
   *
   * @param <I> the type of ids
   * @param <K> the type of keys
   * @param <V> the type of values
   * @param id the row's id
   * @param key its key afterwards
   * @param value its value afterwards
   * @since 2.0
   */
  public record Updated<I, K, V extends @Nullable Object>(I id, K key, V value)
      implements Serializable {
    /** Checks that there is an id and a key. */
    public Updated {
      requireNonNull(id, "id");
      requireNonNull(key, "key");
    }
  }

  /**
   * What turns the table of one tree into the table of another. Each list is one SQL statement. Run
   * the inserts, the moves, the positions, the updates and then the deletes, each in its order.
   *
   * <pre>{@code
   * Tree<String, Integer> shop = Tree.of("All", 1, Tree.of("Drinks", 2, Tree.of("Tea", 3)));
   * Rows.Edits<Integer, String, Integer> edits =
   *     Rows.diff(shop, shop.unwrap(KeyPath.of("Drinks")), Tree::value);
   * System.out.println(edits.moves()); // [Reparented[id=3, parentId=1]]
   * System.out.println(edits.positions()); // [Positioned[id=3, index=0]]
   * System.out.println(edits.deletes()); // [2]
   * }</pre>
   *
   * <p>It is serializable if its rows are. In a Java stream that 1.3 wrote, each update is read as
   * a move, a position and an update.
   *
   * @param <I> the type of ids
   * @param <K> the type of keys
   * @param <V> the type of values
   * @param inserts the new rows, each after its parent
   * @param moves the rows whose parent changed, each after its new ancestors
   * @param positions every row that is not new, under each parent that gained a child or whose
   *     children changed order
   * @param updates the rows whose key or value changed
   * @param deletes the ids of the rows that are gone, each before its parent
   * @since 1.3
   */
  public record Edits<I, K, V extends @Nullable Object>(
      List<Placed<I, K, V>> inserts,
      List<Reparented<I>> moves,
      List<Positioned<I>> positions,
      List<Updated<I, K, V>> updates,
      List<I> deletes)
      implements Serializable {
    /**
     * Makes unmodifiable copies of the lists.
     *
     * @since 2.0
     */
    public Edits {
      // A record is read only through this constructor, and a stream of 1.3 lacks these two lists.
      if (moves == null && positions == null) {
        WholeRowUpdates<I, K, V> stored = new WholeRowUpdates<>(updates);
        moves = stored.moves();
        positions = stored.positions();
        updates = stored.updates();
      }
      inserts = List.copyOf(inserts);
      moves = List.copyOf(moves);
      positions = List.copyOf(positions);
      updates = List.copyOf(updates);
      deletes = List.copyOf(deletes);
    }

    /**
     * The rows whose parent changed, each after its new ancestors.
     *
     * @since 2.0
     */
    @Override
    public List<Reparented<I>> moves() {
      return moves;
    }

    /**
     * Every row that is not new, under each parent that gained a child or whose children changed
     * order. A removal alone renumbers nothing.
     *
     * @since 2.0
     */
    @Override
    public List<Positioned<I>> positions() {
      return positions;
    }

    /**
     * The rows whose key or value changed.
     *
     * @since 2.0
     */
    @Override
    public List<Updated<I, K, V>> updates() {
      return updates;
    }
  }

  private Rows() {}

  /**
   * One tree for each row whose parent id is null. Rows may come in any order, which roots and
   * siblings keep. No row is ever dropped, and a refusal names the first few ids. O(n).
   *
   * @throws TreeException {@code BAD_INPUT} for a null id or key, a repeated id or a missing
   *     parent; {@code CYCLE} for rows that are their own ancestors; {@code DUPLICATE_KEY} for
   *     siblings with one key
   */
  public static <K, V extends @Nullable Object, R, I> List<Tree<K, V>> toForest(
      Iterable<? extends R> rows,
      Function<? super R, ? extends I> id,
      Function<? super R, ? extends @Nullable I> parentId,
      Function<? super R, ? extends K> key,
      Function<? super R, ? extends V> value) {
    return new LinkedRows<K, V>(rows, id, parentId, key, value).forest();
  }

  /**
   * Like {@link #toForest}, for rows that have exactly one root. O(n).
   *
   * @throws TreeException as {@link #toForest} does, or {@code BAD_INPUT} for no rows or several
   *     roots
   */
  public static <K, V extends @Nullable Object, R, I> Tree<K, V> toTree(
      Iterable<? extends R> rows,
      Function<? super R, ? extends I> id,
      Function<? super R, ? extends @Nullable I> parentId,
      Function<? super R, ? extends K> key,
      Function<? super R, ? extends V> value) {
    return new LinkedRows<K, V>(rows, id, parentId, key, value).onlyTree();
  }

  /**
   * Like {@link #toForest}, for the result of a filtered query: a row whose parent is not among the
   * rows is a root. O(n).
   *
   * <p>To write edits back with {@link #diff}, put the trees under a root whose id is null.
   *
   * @throws TreeException as {@link #toForest} does, but for a missing parent only if the parent id
   *     is a row's id in another type, as the {@code Integer} 1 is to the {@code Long} 1
   * @since 1.3
   */
  public static <K, V extends @Nullable Object, R, I> List<Tree<K, V>> toPartialForest(
      Iterable<? extends R> rows,
      Function<? super R, ? extends I> id,
      Function<? super R, ? extends @Nullable I> parentId,
      Function<? super R, ? extends K> key,
      Function<? super R, ? extends V> value) {
    return new LinkedRows<K, V>(rows, id, parentId, key, value).partialForest();
  }

  /**
   * Nests rows by their order and level, as headings and indented lines are nested. A row's parent
   * is the nearest earlier row with a smaller level, and a row without one is a root. So levels may
   * skip, and may start anywhere. O(n).
   *
   * <pre>{@code
   * List<String> lines = List.of("Drinks", "    Tea", "  Juice", "Food");
   * List<Tree<String, Integer>> menu =
   *     Rows.toForestByLevel(lines, line -> line.indexOf(line.strip()), String::strip, line -> 0);
   * System.out.println(menu); // [Drinks=0(Tea=0, Juice=0), Food=0]
   * }</pre>
   *
   * @throws TreeException {@code BAD_INPUT} for a null key, or {@code DUPLICATE_KEY} for siblings
   *     with one key; the message names the rows by their index, from 0
   * @since 1.3
   */
  public static <K, V extends @Nullable Object, R> List<Tree<K, V>> toForestByLevel(
      Iterable<? extends R> rows,
      ToIntFunction<? super R> level,
      Function<? super R, ? extends K> key,
      Function<? super R, ? extends V> value) {
    requireNonNull(key, "key");
    requireNonNull(value, "value");
    return LinkedRows.<K, V, R>byLevel(rows, requireNonNull(level, "level"), key, value).forest();
  }

  /**
   * The edits that turn the table of one version into the table of another. Each node is a row,
   * which {@code id} identifies. A root whose id is null has no row, and its children have no
   * parent id, which is how a forest is stored. Ids and values are compared with {@code equals}.
   *
   * <pre>{@code
   * Tree<String, Integer> shop = Tree.of("All", 1, Tree.of("Tea", 2), Tree.of("Juice", 3));
   * var edits = Rows.diff(shop, shop.remove(KeyPath.of("Tea")).withKey("Shop"), Tree::value);
   * System.out.println(edits.updates()); // [Updated[id=1, key=Shop, value=1]]
   * System.out.println(edits.deletes()); // [2]
   * }</pre>
   *
   * <p>Running the five lists in their order never breaks a foreign key on the parent id, and never
   * makes a row its own ancestor on the way. Two siblings may have one key or position on the way,
   * so defer such constraints to the end of the transaction.
   *
   * <p>Where a parent gains a child, or its children change order, all of them are numbered afresh
   * from 0. So the stored positions may have gaps or start at 1, and the price is that an append
   * renumbers its siblings. Order is kept among the siblings that were loaded.
   *
   * <p>{@code before} may be one branch of a table, or a {@linkplain #toPartialForest partial
   * forest}, since a row that stays at the top keeps its stored parent. A row that comes to the top
   * gets a null parent id.
   *
   * <p>Between versions it costs what changed, plus the siblings that are renumbered. It does not
   * read what the two share, so a new node that repeats an id from there is left to the table's
   * primary key to refuse.
   *
   * <p>The diff knows only the rows that you loaded. Your foreign key decides what happens to a
   * deleted row's other children. If a filter left out a row between two loaded ones, moving the
   * upper one below the lower one makes a loop in the table, so also load the ancestors of rows
   * that users can move.
   *
   * <p>Where a unique constraint cannot be deferred, add a column {@code parked} that is 0 by
   * default, and declare {@code UNIQUE (parent_id, name, parked)}. With positive ids, first set
   * {@code parked = id} for each row in the positions, updates and deletes, and last set it back to
   * 0.
   *
   * @throws TreeException {@code BAD_INPUT} if {@code id} fails, gives null below the root, or
   *     gives one number in two types, such as 7 before and 7L after; {@code DUPLICATE_KEY} for an
   *     id that is read twice in one version
   * @since 1.3
   */
  public static <I, K, V extends @Nullable Object> Edits<I, K, V> diff(
      Tree<K, V> before, Tree<K, V> after, Function<? super Tree<K, V>, ? extends @Nullable I> id) {
    EditLists<I, K, V> edits = new EditLists<>();
    new RowDiff<I, K, V>(requireNonNull(id, "id"))
        .write(requireNonNull(before, "before"), requireNonNull(after, "after"), edits);
    return edits.toEdits();
  }

  /** A row for each node, lazily and in pre-order, so a parent comes before its children. O(n). */
  public static <K, V extends @Nullable Object> Stream<Row<K, V>> fromTree(Tree<K, V> tree) {
    // Through an iterator, so that the numbering stays in order on a parallel stream.
    Iterator<Row<K, V>> rows = new NumberedRows<>(tree);
    int traits = Spliterator.ORDERED | Spliterator.NONNULL;
    return StreamSupport.stream(Spliterators.spliterator(rows, tree.size(), traits), false);
  }
}
