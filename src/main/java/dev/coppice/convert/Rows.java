package dev.coppice.convert;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.convert.LevelledRows.Numbered;
import io.vavr.Tuple2;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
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
   * One node as a row, as {@link Rows#fromTree} returns it. Since 1.2 it is serializable, if its
   * key and value are.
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
   * One node as a row of your own table, as {@link Rows#diff} returns it. It is serializable if its
   * parts are.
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
   * What turns the table of one tree into the table of another. Run the inserts, then the updates
   * and then the deletes, each in its order. It is serializable if its rows are.
   *
   * <pre>{@code
   * Tree<String, Integer> shop = Tree.of("All", 1, Tree.of("Drinks", 2, Tree.of("Tea", 3)));
   * Rows.Edits<Integer, String, Integer> edits =
   *     Rows.diff(shop, shop.withoutChildren(), Tree::value);
   * System.out.println(edits); // Edits[inserts=[], updates=[], deletes=[3, 2]]
   * }</pre>
   *
   * @param <I> the type of ids
   * @param <K> the type of keys
   * @param <V> the type of values
   * @param inserts the new rows, each after its parent
   * @param updates the rows whose parent, position, key or value differ, as they are afterwards
   * @param deletes the ids of the rows that are gone, each before its parent
   * @since 1.3
   */
  public record Edits<I, K, V extends @Nullable Object>(
      List<Placed<I, K, V>> inserts, List<Placed<I, K, V>> updates, List<I> deletes)
      implements Serializable {
    /** Makes unmodifiable copies of the lists. */
    public Edits {
      inserts = List.copyOf(inserts);
      updates = List.copyOf(updates);
      deletes = List.copyOf(deletes);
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
   * <p>Never write such a forest back with {@link #diff}. Its roots would lose their parents, and
   * its positions do not count the siblings that were filtered out.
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
    List<Numbered<R>> numbered = LevelledRows.number(rows, requireNonNull(level, "level"));
    Function<Numbered<R>, @Nullable Integer> parentIndex = Numbered::parentIndex;
    return Rows.<K, V, Numbered<R>, Integer>toForest(
        numbered,
        Numbered::index,
        parentIndex,
        each -> key.apply(each.row()),
        each -> value.apply(each.row()));
  }

  /**
   * The edits that turn the table of one version into the table of another. Each node is a row,
   * which {@code id} identifies. A root whose id is null has no row, and its children have no
   * parent id, which is how a forest is stored. Ids and values are compared with {@code equals}.
   *
   * <pre>{@code
   * Tree<String, Integer> shop = Tree.of("All", 1, Tree.of("Tea", 2), Tree.of("Juice", 3));
   * var edits = Rows.diff(shop, shop.remove(KeyPath.of("Tea")), Tree::value);
   * System.out.println(edits.updates()); // [Placed[id=3, parentId=1, index=0, key=Juice, value=3]]
   * System.out.println(edits.deletes()); // [2]
   * }</pre>
   *
   * <p>Running the inserts, the updates and the deletes, each in its order, never breaks a foreign
   * key on the parent id, and never makes a row its own ancestor. Two siblings may have one key or
   * position on the way, so defer such constraints to the end of the transaction.
   *
   * <p>{@code before} must mirror the table: every sibling is loaded, and the stored positions are
   * 0, 1, 2 and so on. Never pass a {@linkplain #toPartialForest partial forest}, since its roots
   * would lose their parents.
   *
   * <p>Between versions it costs what changed, plus the siblings that shifted. It does not read
   * what the two share, so a new node that repeats an id from there is left to the table's primary
   * key to refuse.
   *
   * @throws TreeException {@code BAD_INPUT} if {@code id} fails, gives null below the root, or
   *     gives one number in two types, such as 7 before and 7L after; {@code DUPLICATE_KEY} for an
   *     id that is read twice in one version
   * @since 1.3
   */
  public static <I, K, V extends @Nullable Object> Edits<I, K, V> diff(
      Tree<K, V> before, Tree<K, V> after, Function<? super Tree<K, V>, ? extends @Nullable I> id) {
    return new RowDiff<I, K, V>(requireNonNull(id, "id"))
        .between(requireNonNull(before, "before"), requireNonNull(after, "after"));
  }

  /** A row for each node, lazily and in pre-order, so a parent comes before its children. O(n). */
  public static <K, V extends @Nullable Object> Stream<Row<K, V>> fromTree(Tree<K, V> tree) {
    AtomicInteger ids = new AtomicInteger();
    Row<K, V> aboveRoot = new Row<>(-1, null, tree.key(), tree.value());
    BiFunction<Row<K, V>, Tree<K, V>, Row<K, V>> nextRow =
        (parent, node) ->
            new Row<K, V>(
                ids.getAndIncrement(), parent.id < 0 ? null : parent.id, node.key(), node.value());
    // Through an iterator, so that the numbering stays in order on a parallel stream.
    Iterator<Row<K, V>> rows =
        tree.walk().accumulate(aboveRoot, nextRow).map(Tuple2::_2).iterator();
    int traits = Spliterator.ORDERED | Spliterator.NONNULL;
    return StreamSupport.stream(Spliterators.spliterator(rows, tree.size(), traits), false);
  }
}
