package dev.coppice.convert;

import static dev.coppice.internal.parsed.ParsedValues.refusal;
import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.internal.parsed.ParsedValues;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns one tree into the maps that {@link NestedMaps} describes. */
@SuppressWarnings("ReferenceEquality") // No node below the root is the same instance.
record NestedMapWriter<K, V extends @Nullable Object>(Tree<K, V> root, @Nullable K valueKey) {
  static final String READS_AS_CHILDREN =
      "has a non-empty map as its value, which would read as children";

  @SuppressWarnings("unchecked") // The root always gives a map of its children's keys.
  static <K, V extends @Nullable Object> Map<K, @Nullable Object> write(
      Tree<K, V> tree, @Nullable K valueKey) {
    NestedMapWriter<K, V> writer = new NestedMapWriter<>(tree, valueKey);
    return (Map<K, @Nullable Object>)
        requireNonNull(tree.<@Nullable Object>aggregate(writer::content));
  }

  static boolean readsAsChildren(@Nullable Object value) {
    return ParsedValues.isBranch(value) && value instanceof Map<?, ?> map && !map.isEmpty();
  }

  private @Nullable Object content(Tree<K, V> node, List<@Nullable Object> below) {
    if (faultOf(node) != null) {
      Zipper<K, V> first = root.walk().select(each -> faultOf(each) != null).first().get();
      throw refusal(first.path(), requireNonNull(faultOf(first.focus())));
    } else if (!isBranch(node)) {
      return node.value();
    }
    Map<K, @Nullable Object> branch = ParsedValues.newMap(below.size() + 1);
    if (valueKey != null && node.hasValue()) {
      branch.put(valueKey, node.value());
    }
    int index = 0;
    for (Tree<K, V> child : node.children()) {
      branch.put(child.key(), below.get(index++));
    }
    return Collections.unmodifiableMap(branch);
  }

  private boolean isBranch(Tree<K, V> node) {
    return node == root || !node.isLeaf();
  }

  private @Nullable String faultOf(Tree<K, V> node) {
    if (readsAsChildren(node.value())) {
      return READS_AS_CHILDREN;
    } else if (valueKey != null) {
      return node != root && node.key().equals(valueKey) ? "has the valueKey as its key" : null;
    }
    boolean losesItsValue = isBranch(node) && node.hasValue() && !(node.value() instanceof Map);
    return losesItsValue ? "is a branch with a value; give a valueKey to keep it" : null;
  }
}
