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
    try {
      return Patch.between(before, after, identity);
    } catch (TreeException repeatedId) {
      // Here ids only keep a step small, so their misuse is no reason to leave it unsaved.
      return Patch.between(before, after, Matching.<V>byPath());
    }
  }

  /**
   * The content of {@code read}, made of the nodes and values of {@code known} where they are the
   * same. Otherwise a merge would read both trees, and take each value without equals for changed.
   */
  Tree<K, V> sharingWith(Tree<K, V> known, Tree<K, V> read) {
    try {
      return Patch.between(known, read, identity.<@NonNull V>comparingValues(this::storesAlike))
          .apply(known);
    } catch (TreeException repeatedId) {
      return read;
    }
  }

  private boolean storesAlike(@NonNull V one, @NonNull V other) {
    try {
      return one.equals(other) || Arrays.equals(values.encode(one), values.encode(other));
    } catch (IOException | RuntimeException e) {
      return false; // A reader's codec need not be able to write.
    }
  }
}
