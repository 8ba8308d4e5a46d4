package dev.coppice.internal.identity;

import dev.coppice.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One node through all versions. It compares by instance. A node gets one only once a version has
 * changed it, or its place.
 */
final class Lineage<K, V extends @Nullable Object> {
  /** The node in the first version, or null if that lacks it. */
  final @Nullable Tree<K, V> first;

  /** Its parent in the first version, or else in the version that brought it. */
  final @Nullable Lineage<K, V> parent;

  final boolean isItem;

  /** The kind that the parent had when it got this child. */
  final Object parentKind;

  /** Its key when it was met. */
  final K address;

  /** The children of {@link #first} that have a lineage, by their keys there. */
  final Map<K, Lineage<K, V>> firstChildren = new HashMap<>();

  /** The members that it has in any version, by key. */
  final Map<K, Lineage<K, V>> members = new HashMap<>();

  /** The items that the leading change added to it. A later version may have them too. */
  final List<Lineage<K, V>> leadingAdditions = new ArrayList<>();

  /** The node as the leading change left it, if that changed or added it. */
  @Nullable Tree<K, V> led;

  /** The new item that stands for whatever each side of a merge has put in this one's place. */
  @Nullable Lineage<K, V> replacement;

  /** The image of {@link #first}, if it is open. */
  @Nullable Tree<Object, @Nullable Object> firstImage;

  /** Whether its children have lineages. If not, its subtree travels as each version has it. */
  boolean isOpen;

  /** Whether it is a map in one version and a list in another, or the like. */
  boolean changesKind;

  Lineage(
      @Nullable Tree<K, V> first,
      @Nullable Lineage<K, V> parent,
      boolean isItem,
      Object parentKind,
      K address) {
    this.first = first;
    this.parent = parent;
    this.isItem = isItem;
    this.parentKind = parentKind;
    this.address = address;
  }

  void open() {
    for (Lineage<K, V> at = this; at != null && !at.isOpen; at = at.parent) {
      at.isOpen = true;
    }
  }

  /** A member keeps its key, and so does an item that no other can be mistaken for. */
  boolean needsLabel() {
    return (isItem && (isOpen || first == null)) || (parent != null && parent.changesKind);
  }
}
