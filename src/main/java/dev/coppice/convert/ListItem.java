package dev.coppice.convert;

import static dev.coppice.convert.Scalars.canonical;
import static java.util.stream.Collectors.toSet;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.internal.diff.MatchingData;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An item of a list. It equals any item with the same content, whatever their keys. */
record ListItem(Tree<String, @Nullable Object> node, Set<Leaf> leaves, MatchingData matching) {
  record Leaf(KeyPath<String> path, @Nullable Object value) {}

  static ListItem of(Tree<String, @Nullable Object> node, MatchingData matching) {
    var leaves =
        node.walk().leaves().zippers().map(at -> new Leaf(at.path(), canonical(at.value())));
    return new ListItem(node, leaves.collect(toSet()), matching);
  }

  static List<ListItem> allOf(Tree<String, @Nullable Object> list, MatchingData matching) {
    return list.children().stream()
        .map((Tree<String, @Nullable Object> item) -> of(item, matching))
        .toList();
  }

  /** For two maps or two lists, the share of the larger one's leaves that the other has too. */
  double similarity(ListItem other) {
    if (node.isLeaf() || (node.value() == Kind.MAP) != (other.node.value() == Kind.MAP)) {
      return 0;
    }
    double shared = (double) leaves.stream().filter(other.leaves::contains).count();
    return shared / Math.max(leaves.size(), other.leaves.size());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ListItem item && matching.alike(node, item.node.withKey(node.key()));
  }

  @Override
  public int hashCode() {
    // In a plain sum, {x: 1, y: 2} and {x: 2, y: 1} would collide.
    return leaves.stream().mapToInt(Leaf::hashCode).map(h -> h * Integer.reverse(h) + h).sum();
  }
}
