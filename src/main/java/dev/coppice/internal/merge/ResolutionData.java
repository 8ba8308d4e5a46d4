package dev.coppice.internal.merge;

import dev.coppice.Tree;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** How a {@link ConflictData} is settled: the content of a {@code Resolution}. */
public record ResolutionData<K, V extends @Nullable Object>(
    Choice choice, Option<V> value, @Nullable Tree<K, V> subtree, @Nullable K key) {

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
    return new ResolutionData<>(choice, Option.none(), null, null);
  }

  public static <K, V extends @Nullable Object> ResolutionData<K, V> value(V value) {
    return new ResolutionData<>(Choice.VALUE, Option.some(value), null, null);
  }

  public static <K, V extends @Nullable Object> ResolutionData<K, V> replace(Tree<K, V> subtree) {
    return new ResolutionData<>(Choice.REPLACE, Option.none(), subtree, null);
  }

  public static <K, V extends @Nullable Object> ResolutionData<K, V> rename(K key) {
    return new ResolutionData<>(Choice.THEIRS, Option.none(), null, key);
  }
}
