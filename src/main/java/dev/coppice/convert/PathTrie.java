package dev.coppice.convert;

import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Text;
import dev.coppice.internal.stored.ExactKeys;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/**
 * A mutable tree that takes values by path, and is then built once, with no path copied.
 *
 * <p>Invariant: a draft's children are, in the order of their first mention, either all in its list
 * of leaves or all in its map. Most nodes are leaves, and the list spares them a draft and a hash
 * entry. A key that repeats in the list is noticed when the list is built or moved into the map.
 *
 * <p>Example: {@code a} and {@code b} give the root the leaves {@code [a, b]}. Then {@code a/x}
 * must find {@code a}, so both move into the root's map, and {@code a} gets the leaves {@code [x]}.
 */
final class PathTrie<K, V extends @Nullable Object> {
  /** A path up to this length is followed from the root each time. */
  private static final int SHORT_PATH = 32;

  private final V filler;

  /** Combines two values for one path; null if that is refused. */
  private final @Nullable BinaryOperator<V> merge;

  /** All drafts, each after its parent. */
  private final List<Draft> drafts = new ArrayList<>();

  /** The drafts with longer paths, so that all paths of a long chain take linear time. */
  private final Map<KeyPath<K>, Draft> deep = new HashMap<>();

  private final Draft root;

  PathTrie(K rootKey, V filler, @Nullable BinaryOperator<V> merge) {
    this.filler = filler;
    this.merge = merge;
    root = new Draft(requireNonNull(rootKey, "rootKey"), KeyPath.root());
  }

  /** Collects into new tries that have this one's root key, filler and merge. */
  <E> Collector<E, PathTrie<K, V>, Tree<K, V>> collector(
      Function<? super E, KeyPath<K>> path, Function<? super E, ? extends V> value) {
    requireNonNull(path, "path");
    requireNonNull(value, "value");
    return Collector.of(
        () -> new PathTrie<>(root.key, filler, merge),
        (trie, element) -> trie.put(path.apply(element), value.apply(element)),
        PathTrie::putAll,
        PathTrie::toTree);
  }

  void put(KeyPath<K> path, V value) {
    if (requireNonNull(path, "a path is null").isRoot()) {
      root.give(value);
    } else {
      parentOf(path).putChild(Tree.ofAll(path.last().get(), value, List.of()));
    }
  }

  /** Takes in the entries of {@code later}, as if they had been put after this trie's own. */
  private PathTrie<K, V> putAll(PathTrie<K, V> later) {
    Map<Draft, Draft> namesakes = new HashMap<>(Map.of(later.root, root));
    for (Draft theirs : later.drafts) {
      Draft ours = requireNonNull(namesakes.remove(theirs));
      if (theirs.given) {
        ours.give(theirs.value);
      }
      theirs.leaves.forEach(ours::putChild);
      theirs.children.forEach((key, child) -> namesakes.put(child, ours.child(key)));
    }
    return this;
  }

  Tree<K, V> toTree() {
    for (int i = drafts.size() - 1; i >= 0; i--) {
      drafts.get(i).build();
    }
    return requireNonNull(root.built);
  }

  private Draft parentOf(KeyPath<K> path) {
    if (path.length() <= SHORT_PATH) {
      List<K> keys = path.keys();
      Draft draft = root;
      for (int i = 0; i < path.length() - 1; i++) {
        draft = draft.child(keys.get(i));
      }
      return draft;
    }
    Deque<KeyPath<K>> steps = new ArrayDeque<>();
    KeyPath<K> above = path.parent().get();
    for (; above.length() > SHORT_PATH && !deep.containsKey(above); above = above.parent().get()) {
      steps.push(above);
    }
    Draft draft = deep.computeIfAbsent(above, top -> parentOf(top).child(top.last().get()));
    for (KeyPath<K> step : steps) {
      draft = draft.child(step.last().get());
      deep.put(step, draft);
    }
    return draft;
  }

  private static TreeException repeated(KeyPath<?> path) {
    return new TreeException(DUPLICATE_KEY, path, "two entries for " + Text.path(path.keys()));
  }

  private final class Draft {
    final K key;
    final KeyPath<K> path;
    final List<Tree<K, V>> leaves = new ArrayList<>();
    final Map<K, Draft> children = new LinkedHashMap<>();
    V value = filler;
    boolean given;
    @Nullable Tree<K, V> built;

    Draft(K key, KeyPath<K> path) {
      this.key = key;
      this.path = path;
      drafts.add(this);
    }

    void give(V next) {
      if (!given) {
        value = next;
        given = true;
      } else if (merge != null) {
        value = merge.apply(value, next);
      } else {
        throw repeated(path);
      }
    }

    /** Values to be merged are not listed, or memory would grow with the stream, not the tree. */
    void putChild(Tree<K, V> leaf) {
      if (merge == null && children.isEmpty()) {
        leaves.add(leaf);
      } else {
        child(leaf.key()).give(leaf.value());
      }
    }

    Draft child(K childKey) {
      Draft child = children.get(childKey);
      return child != null ? child : enterInMap(childKey);
    }

    private Draft enterInMap(K childKey) {
      List<Tree<K, V>> listed = List.copyOf(leaves);
      leaves.clear();
      listed.forEach(leaf -> child(leaf.key()).give(leaf.value()));
      return children.computeIfAbsent(childKey, absent -> new Draft(absent, path.child(absent)));
    }

    void build() {
      children.values().forEach(child -> leaves.add(requireNonNull(child.built)));
      try {
        built = ExactKeys.node(key, value, leaves);
      } catch (TreeException duplicate) {
        throw repeated(KeyPath.<Object>ofAll(path.keys()).child(duplicate.path().last().get()));
      }
    }
  }
}
