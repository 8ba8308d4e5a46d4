package dev.coppice.convert;

import static dev.coppice.convert.Fingerprints.combine;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.convert.ListIds.ItemId;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.parsed.Scalars;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An item of a list. It equals any item that saves to the same data, whatever their keys. Its
 * content is read when it is first hashed or rated.
 */
final class ListItem {
  /** A node inside the item, and a fingerprint of the path that a load would give it. */
  private record Located(long path, Tree<String, @Nullable Object> node) {}

  /** The fingerprint covers both the leaf's path and its value. */
  private record Leaf(long fingerprint, @Nullable Object value) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Leaf leaf
          && fingerprint == leaf.fingerprint
          && Objects.equals(value, leaf.value);
    }

    @Override
    public int hashCode() {
      return Long.hashCode(fingerprint);
    }
  }

  private final Tree<String, @Nullable Object> node;
  private final ListIds ids;
  private final MatchingData matching;

  /** Empty until the item is read, since every item has a leaf. */
  private final Set<Leaf> leaves = new HashSet<>(2);

  private long fingerprint;

  ListItem(Tree<String, @Nullable Object> node, ListIds ids, MatchingData matching) {
    this.node = node;
    this.ids = ids;
    this.matching = matching;
  }

  static List<ListItem> allOf(
      List<Tree<String, @Nullable Object>> nodes, ListIds ids, MatchingData matching) {
    List<ListItem> items = new ArrayList<>(nodes.size());
    for (Tree<String, @Nullable Object> node : nodes) {
      items.add(new ListItem(node, ids, matching));
    }
    return items;
  }

  Tree<String, @Nullable Object> node() {
    return node;
  }

  /** The rest of a map, once the fields of an id are left out. */
  ListItem withoutId(ItemId id) {
    return new ListItem(
        node.removeAll(id.fields().stream().map(KeyPath::of).filter(node::contains).toList()),
        ids,
        matching);
  }

  /** For two maps or two lists, the share of the larger one's leaves that the other has too. */
  double similarity(ListItem other) {
    if (node.isLeaf() || (node.value() == Kind.MAP) != (other.node.value() == Kind.MAP)) {
      return 0;
    }
    read();
    other.read();
    double shared = (double) leaves.stream().filter(other.leaves::contains).count();
    return shared / Math.max(leaves.size(), other.leaves.size());
  }

  private void read() {
    if (leaves.isEmpty()) {
      Deque<Located> pending = new ArrayDeque<>(List.of(new Located(0, node)));
      while (!pending.isEmpty()) {
        Located next = pending.pop();
        if (next.node.isLeaf()) {
          leaves.add(readLeaf(next));
        } else {
          readChildren(next, pending);
        }
      }
    }
  }

  private Leaf readLeaf(Located leaf) {
    Object value = ListIds.isList(leaf.node.value()) ? Kind.LIST : leaf.node.value();
    long print = combine(leaf.path, Fingerprints.ofScalar(value));
    fingerprint += print;
    return new Leaf(print, Scalars.canonical(value));
  }

  private void readChildren(Located parent, Deque<Located> pending) {
    boolean isList = ListIds.isList(parent.node.value());
    boolean isOrdered = isList && matching.ordered().test(parent.node.value());
    List<String> idKeys = isList ? ids.keysOf(parent.node.children()) : null;
    int position = 0;
    for (Tree<String, @Nullable Object> child : parent.node.children()) {
      String key = child.key();
      if (isList) {
        key = idKeys == null ? String.valueOf(position) : idKeys.get(position);
      }
      long path = combine(parent.path, Fingerprints.ofText(key));
      if (isOrdered) {
        // Lists with the same ids in another order have the same leaves, but are not equal.
        fingerprint += combine(position, path);
      }
      pending.push(new Located(path, child));
      position++;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ListItem item && matching.alike(node, item.node.withKey(node.key()));
  }

  @Override
  public int hashCode() {
    read();
    return Long.hashCode(fingerprint);
  }
}
