package dev.coppice.convert;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import io.vavr.Tuple2;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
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
