package dev.coppice.change;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.internal.diff.MatchingBase;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.Matchings;
import io.vavr.Function3;
import io.vavr.control.Option;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * Tells a {@link Patch} or a {@link ThreeWay} merge how to recognise a node of one version in
 * another version: by its path, by its key, or by an id in its value. Here a node is moved and
 * edited at once. Matched by key it is still the same node, but matched by path it is gone.
 *
 * <pre>{@code
 * Tree<String, Integer> before =
 *     Tree.node("plan", Tree.node("todo", Tree.of("test", 2)), Tree.node("done"));
 * KeyPath<String> test = KeyPath.of("todo", "test");
 * Tree<String, Integer> after = before.setValue(test, 3).move(test, KeyPath.of("done"));
 *
 * System.out.println(Patch.between(before, after, Matching.byUniqueKey()).track(test));
 * // Some(done/test)
 * System.out.println(Patch.between(before, after, Matching.byPath()).track(test));
 * // None
 * }</pre>
 *
 * <p>The two roots match, even if their keys or ids differ, unless a version has a <em>new
 * root</em>. It has one if the roots' ids differ and one of those ids stands below the other root,
 * as when a node was put above the old root, or another node was made the root. A {@link ThreeWay}
 * merge then follows the ids. A patch cannot move the root; see {@link Patch#track}. A matching is
 * immutable.
 *
 * <p>In a tree whose keys are {@code Ordinal}s, a node without an id is matched by its content, and
 * its number does not count. Only a diff {@link #byPath} goes by the numbers.
 *
 * <p>Ids must be unique in the whole tree, which only {@link IdIndex} checks. A diff or merge
 * throws {@code DUPLICATE_KEY} for an id that it reads twice, and {@code BAD_INPUT}, with the
 * cause, if the id function throws. At the root the function may throw, which means no id.
 *
 * @param <V> the type of values
 * @since 1.1
 */
@CheckReturnValue
@SuppressWarnings("exports") // The superclass has no public members.
public final class Matching<V extends @Nullable Object> extends MatchingBase<Matching<V>> {

  private static final MatchingData INFERRED = MatchingData.exact(true, null);

  private Matching(MatchingData data) {
    super(data, Matching::new, Conflict::new);
  }

  /**
   * The default. Nodes at one path are the same. A move or a rename is inferred where one removed
   * and one added subtree are equal (for a rename: but for their own key, under one parent) and no
   * other is. A leaf is never taken to be renamed, since equal values are too common to be
   * evidence. A subtree that was both moved and edited counts as removed and added.
   */
  public static <V extends @Nullable Object> Matching<V> inferred() {
    return new Matching<>(INFERRED);
  }

  /** Nodes at one path are the same, and no rename or move to another parent is guessed. */
  public static <V extends @Nullable Object> Matching<V> byPath() {
    return new Matching<>(MatchingData.exact(false, null));
  }

  /**
   * Keys are ids: nodes with one key are the same, wherever they are. It refuses a tree whose keys
   * are {@code Ordinal}s with {@code BAD_INPUT}.
   */
  public static <V extends @Nullable Object> Matching<V> byUniqueKey() {
    return new Matching<>(MatchingData.exact(false, MatchingData.KEYS));
  }

  /**
   * Nodes whose values have equal ids are the same, wherever they are and whatever their keys. A
   * node with a null value or a null id matches by key, under its matched parent.
   *
   * @param id is never given a null, and must always give a value the same id
   */
  public static <V extends @Nullable Object> Matching<V> byId(
      Function<? super @NonNull V, ? extends @Nullable Object> id) {
    return new Matching<>(MatchingData.exact(false, Matching.<V>ofValues(id)));
  }

  @SuppressWarnings("unchecked") // These ids are only read from trees whose values are V.
  static <V extends @Nullable Object> MatchingData.Ids ofValues(
      Function<? super @NonNull V, ? extends @Nullable Object> id) {
    requireNonNull(id, "id");
    return node -> node.hasValue() ? id.apply((V) node.value()) : null;
  }

  /**
   * Like this matching, but the order of siblings is no difference. A patch leaves it out, and so
   * is promised only for the tree that it was made from. In a merge it never conflicts: a new order
   * that one side alone made is kept, and ours if both made one.
   */
  public <W extends @Nullable V> Matching<W> ignoringOrder() {
    return new Matching<>(Matchings.dataOf(this).orderedIf(value -> false));
  }

  /**
   * Like this matching, but values that pass this test, in place of {@code equals} or an earlier
   * test, are no difference. A patch leaves such a change out. A merge keeps it where one side
   * alone made it, and it gives way without a conflict to a real change; ours stays if neither is
   * one.
   *
   * @param same is never given a null; a null is the same only as a null
   */
  @SuppressWarnings("unchecked") // This matching is only applied to trees whose values are W.
  public <W extends @Nullable V> Matching<W> comparingValues(
      BiPredicate<? super @NonNull W, ? super @NonNull W> same) {
    requireNonNull(same, "same");
    return new Matching<>(
        Matchings.dataOf(this).comparing((one, other) -> same.test((W) one, (W) other)));
  }

  /**
   * Like this matching, but where both sides of a merge gave a node different values, {@code merge}
   * may combine them, for example field by field. It is given the base's value, ours and theirs,
   * and returns none to leave the {@code VALUE} conflict as it is. Since it is part of the
   * matching, it also serves commits to a {@code TreeRef} or a store, and {@code History.rebase}.
   *
   * <p>It is asked only if none of the three values is null, and never about a conflict over a
   * whole subtree, such as a document's list. If this matching has a merger already, that one is
   * asked first. A merge throws {@code BAD_INPUT} if a result has another id than its node.
   *
   * @param merge must give a value of the tree's own value type. The compiler cannot check that,
   *     since a merge accepts a matching for any supertype of it
   * @since 1.2
   */
  @SuppressWarnings("unchecked") // This matching is only applied to trees whose values are W.
  public <W extends @Nullable V> Matching<W> mergingValues(
      Function3<
              ? super @NonNull W,
              ? super @NonNull W,
              ? super @NonNull W,
              ? extends Option<? extends W>>
          merge) {
    requireNonNull(merge, "merge");
    MatchingData data = Matchings.dataOf(this);
    MatchingData.ValueMerger merger =
        (base, ours, theirs) -> {
          if (base == null) {
            return Option.none();
          }
          return requireNonNull(merge.apply((W) base, (W) ours, (W) theirs), "merge returned null");
        };
    return new Matching<>(data.merging(merger));
  }
}
