package dev.coppice.internal.merge;

import dev.coppice.Tree;
import dev.coppice.internal.diff.ConflictData;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link ConflictData} is settled: the content of a {@code Resolution}.
 *
 * @param keepsItems whether, with {@code THEIRS}, a list also keeps the items that we gave it
 */
public record ResolutionData<K, V extends @Nullable Object>(
    Choice choice,
    Option<V> value,
    @Nullable Tree<K, V> subtree,
    @Nullable K key,
    boolean keepsItems) {

  /** A rename is {@code THEIRS} with a key. */
  public enum Choice {
    OURS,
    THEIRS,
    VALUE,
    REPLACE,
    REMOVE
  }

  public boolean choosesSide() {
    return choice == Choice.OURS || choice == Choice.THEIRS;
  }

  public static <K, V extends @Nullable Object> ResolutionData<K, V> of(Choice choice) {
    return new ResolutionData<>(choice, Option.none(), null, null, false);
  }

  public static <K, V extends @Nullable Object> ResolutionData<K, V> value(V value) {
    return new ResolutionData<>(Choice.VALUE, Option.some(value), null, null, false);
  }

  public static <K, V extends @Nullable Object> ResolutionData<K, V> replace(Tree<K, V> subtree) {
    return new ResolutionData<>(Choice.REPLACE, Option.none(), subtree, null, false);
  }

  public static <K, V extends @Nullable Object> ResolutionData<K, V> rename(K key) {
    return new ResolutionData<>(Choice.THEIRS, Option.none(), null, key, false);
  }

  public static <K, V extends @Nullable Object> ResolutionData<K, V> keepingItems() {
    return new ResolutionData<>(Choice.THEIRS, Option.none(), null, null, true);
  }
}
