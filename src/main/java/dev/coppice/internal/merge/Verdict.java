package dev.coppice.internal.merge;

import dev.coppice.Tree;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** How a {@link Clash} is settled: the content of a {@code Resolution}. */
public record Verdict<K, V extends @Nullable Object>(
    Choice choice, Option<V> value, @Nullable Tree<K, V> subtree, @Nullable K key) {

  /** A rename is {@code THEIRS} with a key. */
  public enum Choice {
    OURS,
    THEIRS,
    VALUE,
    REPLACE,
    REMOVE
  }

  public static <K, V extends @Nullable Object> Verdict<K, V> of(Choice choice) {
    return new Verdict<>(choice, Option.none(), null, null);
  }

  public static <K, V extends @Nullable Object> Verdict<K, V> value(V value) {
    return new Verdict<>(Choice.VALUE, Option.some(value), null, null);
  }

  public static <K, V extends @Nullable Object> Verdict<K, V> replace(Tree<K, V> subtree) {
    return new Verdict<>(Choice.REPLACE, Option.none(), subtree, null);
  }

  public static <K, V extends @Nullable Object> Verdict<K, V> rename(K key) {
    return new Verdict<>(Choice.THEIRS, Option.none(), null, key);
  }
}
