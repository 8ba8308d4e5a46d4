package dev.coppice.internal.merge.bypath;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.UnmatchedChild;
import dev.coppice.internal.merge.Interleaving;
import dev.coppice.internal.merge.MergeRefusals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each move and rename whole. The merge treats the two ends as a removal and an addition, and
 * notes here when a resolution goes against one. At the end the other is undone as well, so that no
 * subtree is lost or doubled. Ends without a twin are ignored.
 */
final class Relocations<K, V extends @Nullable Object> {
  // Each relocation is known by its arrival.
  private final Set<UnmatchedChild<K, V>> neverLeft = new LinkedHashSet<>();
  private final Set<UnmatchedChild<K, V>> neverArrived = new LinkedHashSet<>();
  private final Set<UnmatchedChild<K, V>> confirmed = new HashSet<>();

  private final List<UnmatchedChild<K, V>> wrapped = new ArrayList<>(0);

  /** The other keys that resolutions gave to arrivals, by the path that those wanted. */
  private final Map<KeyPath<K>, Diversion<K, V>> diverted = new LinkedHashMap<>();

  private record Diversion<K, V extends @Nullable Object>(UnmatchedChild<K, V> arrival, K key) {}

  private final Map<UnmatchedChild<K, V>, Tree<K, V>> carried = new LinkedHashMap<>();

  /** This arrival of theirs goes behind ours, under another key. */
  void divert(UnmatchedChild<K, V> arrival, K key) {
    diverted.put(arrival.path(), new Diversion<>(arrival, key));
  }

  /** The other side has this version of a departure, which differs in no way that matters. */
  void carry(UnmatchedChild<K, V> departure, Tree<K, V> version) {
    if (departure.twin != null) {
      carried.put(departure.twin, version.withKey(departure.twin.key()));
    }
  }

  /** The merge never visits an arrival under a new node, so its fate is read off the result. */
  void follow(UnmatchedChild<K, V> departure) {
    if (departure.twin != null && departure.twin.isWrapped()) {
      wrapped.add(departure.twin);
    }
  }

  /** Something else becomes of the subtree than this departure. */
  void reject(UnmatchedChild<K, V> departure) {
    if (departure.twin != null) {
      neverLeft.add(departure.twin);
    }
  }

  /** This arrival is not in the result. */
  void discard(UnmatchedChild<K, V> arrival) {
    if (arrival.twin != null) {
      neverArrived.add(arrival);
    }
  }

  /** What stands at this arrival's path is wanted for another reason too, and must stay. */
  void confirm(UnmatchedChild<K, V> arrival) {
    confirmed.add(arrival);
  }

  /** All that a side did at a node gives way to {@code outcome}, or to nothing. */
  void overrule(Delta<K, V> node, @Nullable Tree<K, V> outcome) {
    List<Delta<K, V>> deltas = node.reshapedInEarlier();
    Set<Delta<K, V>> inside = new HashSet<>(deltas);
    for (Delta<K, V> delta : deltas) {
      for (UnmatchedChild<K, V> end : delta.removed) {
        if (leadsOut(end, inside) && holds(outcome, node, end)) {
          reject(end);
        }
      }
      for (UnmatchedChild<K, V> end : delta.added) {
        if (leadsOut(end, inside) && !holds(outcome, node, end)) {
          discard(end);
        }
      }
    }
  }

  private boolean leadsOut(UnmatchedChild<K, V> end, Set<Delta<K, V>> inside) {
    return end.twin != null && !inside.contains(end.twin.parent);
  }

  private boolean holds(@Nullable Tree<K, V> outcome, Delta<K, V> node, UnmatchedChild<K, V> end) {
    return outcome != null && outcome.contains(node.path().relativize(end.path()).get());
  }

  /** Where an arrival is in the result, if it is. */
  private KeyPath<K> pathOf(UnmatchedChild<K, V> arrival) {
    KeyPath<K> top = arrival.parent.path().child(arrival.parent.after.childAt(arrival.index).key());
    Diversion<K, V> diversion = diverted.get(top);
    if (diversion == null || diversion.arrival.parent != arrival.parent) {
      return arrival.path();
    }
    return arrival.parent.path().child(diversion.key).resolve(top.relativize(arrival.path()).get());
  }

  /** Does to the tree that the descent built all that was noted on the way. */
  Tree<K, V> complete(Tree<K, V> merged) {
    Tree<K, V> tree = insertDiverted(merged);
    noteFatesOfWrapped(tree);
    tree = replaceCarried(tree);
    tree = restoreStranded(tree);
    return removeRejected(tree);
  }

  private Tree<K, V> insertDiverted(Tree<K, V> merged) {
    Tree<K, V> tree = merged;
    for (Diversion<K, V> diversion : diverted.values()) {
      UnmatchedChild<K, V> arrival = diversion.arrival;
      if (tree.contains(pathOf(arrival))) {
        throw MergeRefusals.keyTaken(arrival.path(), pathOf(arrival));
      }
      tree =
          tree.zipper(arrival.path()).insertAfter(arrival.subtree.withKey(diversion.key)).toTree();
    }
    return tree;
  }

  private void noteFatesOfWrapped(Tree<K, V> tree) {
    for (UnmatchedChild<K, V> arrival : wrapped) {
      Tree<K, V> found = tree.find(pathOf(arrival)).getOrNull();
      if (found == null) {
        discard(arrival);
      } else if (!found.equals(arrival.subtree)) {
        confirm(arrival);
      }
    }
  }

  private Tree<K, V> replaceCarried(Tree<K, V> merged) {
    Tree<K, V> tree = merged;
    for (Map.Entry<UnmatchedChild<K, V>, Tree<K, V>> each : carried.entrySet()) {
      UnmatchedChild<K, V> arrival = each.getKey();
      if (tree.find(pathOf(arrival)).contains(arrival.subtree)) {
        tree = tree.replace(pathOf(arrival), each.getValue());
      }
    }
    return tree;
  }

  /** Puts back the subtrees that left but never arrived, where their places are still free. */
  private Tree<K, V> restoreStranded(Tree<K, V> merged) {
    List<UnmatchedChild<K, V>> stranded = new ArrayList<>();
    for (UnmatchedChild<K, V> arrival : neverArrived) {
      if (!neverLeft.contains(arrival)) {
        stranded.add(requireNonNull(arrival.twin));
      }
    }
    // From the left, so that each finds its predecessor at once.
    stranded.sort(Comparator.comparingInt(departure -> departure.index));
    Tree<K, V> tree = merged;
    for (UnmatchedChild<K, V> gone : stranded) {
      if (tree.contains(gone.parent.path()) && !tree.contains(gone.path())) {
        tree = tree.update(gone.parent.path(), node -> putBack(node, gone, gone.subtree));
      }
    }
    return tree;
  }

  /** Removes the subtrees that arrived but never left. */
  private Tree<K, V> removeRejected(Tree<K, V> merged) {
    Tree<K, V> tree = merged;
    for (UnmatchedChild<K, V> arrival : neverLeft) {
      if (!neverArrived.contains(arrival)
          && !confirmed.contains(arrival)
          && tree.contains(pathOf(arrival))) {
        tree = tree.remove(pathOf(arrival));
      }
    }
    return tree;
  }

  /** Puts a child that had left back behind the nearest of its former predecessors. */
  static <K, V extends @Nullable Object> Tree<K, V> putBack(
      Tree<K, V> parent, UnmatchedChild<K, V> gone, Tree<K, V> child) {
    int index =
        Interleaving.behindPredecessor(parent, gone.parent.before, gone.index, Tree::indexOf);
    return parent.insert(KeyPath.root(), index, child);
  }
}
