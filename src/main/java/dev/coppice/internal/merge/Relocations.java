package dev.coppice.internal.merge;

import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.LoneChild;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each move and rename whole. The merge treats the two ends as a removal and an addition, and
 * notes here when a resolution goes against one. At the end the other is undone as well, so that no
 * subtree is lost or doubled. Ends without a twin are ignored.
 */
final class Relocations<K, V extends @Nullable Object> {
  // Each relocation is known by its arrival.
  private final Set<LoneChild<K, V>> neverLeft = new LinkedHashSet<>();
  private final Set<LoneChild<K, V>> neverArrived = new LinkedHashSet<>();
  private final Set<LoneChild<K, V>> confirmed = new HashSet<>();

  private final List<LoneChild<K, V>> wrapped = new ArrayList<>(0);

  /** The merge never visits an arrival under a new node, so its fate is read off the result. */
  void follow(LoneChild<K, V> departure) {
    if (departure.twin != null && departure.twin.isWrapped()) {
      wrapped.add(departure.twin);
    }
  }

  /** Something else becomes of the subtree than this departure. */
  void reject(LoneChild<K, V> departure) {
    if (departure.twin != null) {
      neverLeft.add(departure.twin);
    }
  }

  /** This arrival is not in the result. */
  void discard(LoneChild<K, V> arrival) {
    if (arrival.twin != null) {
      neverArrived.add(arrival);
    }
  }

  /** What stands at this arrival's path is wanted for another reason too, and must stay. */
  void confirm(LoneChild<K, V> arrival) {
    confirmed.add(arrival);
  }

  /** All that a side did at a node gives way to {@code outcome}, or to nothing. */
  void overrule(Delta<K, V> node, @Nullable Tree<K, V> outcome) {
    List<Delta<K, V>> deltas = node.preOrder();
    Set<Delta<K, V>> inside = new HashSet<>(deltas);
    for (Delta<K, V> delta : deltas) {
      for (LoneChild<K, V> end : delta.removed) {
        if (leadsOut(end, inside) && holds(outcome, node, end)) {
          reject(end);
        }
      }
      for (LoneChild<K, V> end : delta.added) {
        if (leadsOut(end, inside) && !holds(outcome, node, end)) {
          discard(end);
        }
      }
    }
  }

  private boolean leadsOut(LoneChild<K, V> end, Set<Delta<K, V>> inside) {
    return end.twin != null && !inside.contains(end.twin.parent);
  }

  private boolean holds(@Nullable Tree<K, V> outcome, Delta<K, V> node, LoneChild<K, V> end) {
    return outcome != null && outcome.contains(node.path.relativize(end.path()).get());
  }

  Tree<K, V> complete(Tree<K, V> merged) {
    for (LoneChild<K, V> arrival : wrapped) {
      if (!merged.contains(arrival.path())) {
        discard(arrival);
      } else if (!merged.get(arrival.path()).equals(arrival.subtree)) {
        confirm(arrival);
      }
    }
    Tree<K, V> tree = merged;
    List<LoneChild<K, V>> stranded = new ArrayList<>();
    for (LoneChild<K, V> arrival : neverArrived) {
      if (!neverLeft.contains(arrival)) {
        stranded.add(requireNonNull(arrival.twin));
      }
    }
    // From the left, so that each finds its predecessor at once.
    stranded.sort(Comparator.comparingInt(departure -> departure.index));
    for (LoneChild<K, V> gone : stranded) {
      if (tree.contains(gone.parent.path) && !tree.contains(gone.path())) {
        tree =
            tree.update(gone.parent.path, node -> Interleaving.putBack(node, gone, gone.subtree));
      }
    }
    for (LoneChild<K, V> arrival : neverLeft) {
      if (!neverArrived.contains(arrival)
          && !confirmed.contains(arrival)
          && tree.contains(arrival.path())) {
        tree = tree.remove(arrival.path());
      }
    }
    return tree;
  }
}
