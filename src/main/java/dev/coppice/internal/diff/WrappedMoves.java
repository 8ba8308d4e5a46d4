package dev.coppice.internal.diff;

import static java.util.stream.Collectors.groupingBy;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a subtree that one side of a merge moved under a new node. To a patch that is a removal and
 * an addition, but a merge that took it so would double the subtree, or undo its removal, when the
 * other side touched it too. The search reads all that was added, so it is made only then.
 */
public final class WrappedMoves<K, V extends @Nullable Object> {
  private final Delta<K, V> root;
  private final MatchingData matching;
  private @Nullable Contents<K, V> added;
  private @Nullable Contents<K, V> removed;

  public WrappedMoves(Delta<K, V> root, MatchingData matching) {
    this.matching = matching;
    this.root = root;
  }

  /** Gives a departure a twin if one added node is equal to it, and no other removed node is. */
  public void pairUp(UnmatchedChild<K, V> departure) {
    if (departure.twin != null || !matching.guessesMoves()) {
      return;
    }
    if (added == null) {
      added = new Contents<>(root, delta -> delta.added);
    }
    List<Inside<K, V>> found = added.equalTo(departure.subtree);
    if (found.size() != 1 || !matching.identical(found.get(0).node, departure.subtree)) {
      return;
    }
    if (removed == null) {
      removed = new Contents<>(root, delta -> delta.removed);
    }
    if (removed.equalTo(departure.subtree).size() == 1) {
      departure.linkTwin(found.get(0).end.wrapping(found.get(0).path, departure.subtree));
    }
  }

  private record Inside<K, V extends @Nullable Object>(
      UnmatchedChild<K, V> end, KeyPath<K> path, Tree<K, V> node) {}

  /** Every node in the ends that have no twin. */
  private static final class Contents<K, V extends @Nullable Object> {
    private final Map<Integer, List<Inside<K, V>>> bySize;

    /** Subtrees of one size do not overlap, so hashing them all is linear. */
    private final Map<Integer, Map<K, Map<Tree<K, V>, List<Inside<K, V>>>>> hashed =
        new HashMap<>();

    Contents(Delta<K, V> root, Function<Delta<K, V>, List<UnmatchedChild<K, V>>> ends) {
      bySize =
          root.reshapedInEarlier().stream()
              .flatMap(delta -> ends.apply(delta).stream())
              .filter(end -> end.twin == null)
              .flatMap(this::nodesIn)
              .collect(groupingBy(inside -> inside.node.size()));
    }

    private Stream<Inside<K, V>> nodesIn(UnmatchedChild<K, V> end) {
      return end.subtree
          .walk()
          .accumulate(end.parent.path(), (path, node) -> path.child(node.key()))
          .map(nodeAndPath -> new Inside<>(end, nodeAndPath._2, nodeAndPath._1));
    }

    List<Inside<K, V>> equalTo(Tree<K, V> subtree) {
      Map<Tree<K, V>, List<Inside<K, V>>> namesakes =
          hashed.computeIfAbsent(subtree.size(), this::hash).get(subtree.key());
      return namesakes == null ? List.of() : namesakes.getOrDefault(subtree, List.of());
    }

    private Map<K, Map<Tree<K, V>, List<Inside<K, V>>>> hash(int size) {
      return bySize.getOrDefault(size, List.of()).stream()
          .collect(groupingBy(inside -> inside.node.key(), groupingBy(Inside::node)));
    }
  }
}
