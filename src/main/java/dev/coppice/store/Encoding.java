package dev.coppice.store;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Matching;
import dev.coppice.change.Patch;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * The user's codecs, and the way to the differences that are stored.
 *
 * @param identity a matching that overlooks no difference
 */
record Encoding<K, V extends @Nullable Object>(
    Codec<K> keys, Codec<@NonNull V> values, Matching<? super V> identity) {

  Patch<K, V> between(Tree<K, V> before, Tree<K, V> after) {
    return checked(before, after, identity, Matching.<V>byPath());
  }

  /**
   * The content of {@code read}, made of the nodes and values of {@code known} where they are the
   * same. Otherwise a merge would read both trees, and take each value without equals for changed.
   */
  Tree<K, V> sharingWith(Tree<K, V> known, Tree<K, V> read) {
    Matching<V> wanted = identity.<V>comparingValues(this::storesAlike);
    Matching<V> byPath = Matching.<V>byPath().<V>comparingValues(this::storesAlike);
    return checked(known, read, wanted, byPath).apply(known);
  }

  /**
   * Unique ids are the user's duty, and a diff does not notice every repeated one. Here they only
   * keep a step small, so their misuse must neither stop a save nor spoil it.
   */
  private Patch<K, V> checked(
      Tree<K, V> before, Tree<K, V> after, Matching<? super V> wanted, Matching<V> byPath) {
    Patch<K, V> patch;
    try {
      patch = Patch.between(before, after, wanted);
    } catch (TreeException repeatedId) {
      return Patch.between(before, after, byPath);
    }
    return patch.tryApply(before).exists(made -> Patch.between(made, after, byPath).isEmpty())
        ? patch
        : Patch.between(before, after, byPath);
  }

  private boolean storesAlike(@NonNull V one, @NonNull V other) {
    try {
      return one.equals(other) || Arrays.equals(values.encode(one), values.encode(other));
    } catch (IOException | RuntimeException e) {
      return false; // A reader's codec need not be able to write.
    }
  }
}
