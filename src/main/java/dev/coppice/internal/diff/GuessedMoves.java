package dev.coppice.internal.diff;

import dev.coppice.Ordinal;
import dev.coppice.Tree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Infers moves, and then renames: a removed and an added subtree are twins if they are alike and no
 * third is. Hashing a whole subtree would cost its size, while comparing skips shared parts; so
 * hashing is the last resort.
 */
record GuessedMoves<K, V extends @Nullable Object>(MatchingData matching) {
  private static final int GLANCE_NODES = 16;
  private static final int ROUNDS_BEFORE_HASHING = 8;

  void pairUp(List<Delta<K, V>> deltas) {
    List<UnmatchedChild<K, V>> all = new ArrayList<>();
    for (Delta<K, V> delta : deltas) {
      all.addAll(delta.removed);
      all.addAll(delta.added);
    }
    all.removeIf(end -> end.twin != null);
    candidates(all, GuessedMoves::keptByAMove).forEach(this::pairAlike);
    for (Delta<K, V> delta : deltas) {
      if (!delta.removed.isEmpty() && !delta.added.isEmpty()) {
        List<UnmatchedChild<K, V>> single = new ArrayList<>(delta.removed);
        single.addAll(delta.added);
        // Equal values are too common to be evidence that a leaf was renamed.
        single.removeIf(end -> end.twin != null || end.subtree.isLeaf());
        candidates(single, end -> end.subtree.value()).forEach(this::pairAlike);
      }
    }
  }

  /** A move may give a node another ordinal. For a leaf, that would leave too little evidence. */
  private static Object keptByAMove(UnmatchedChild<?, ?> end) {
    return end.key() instanceof Ordinal && !end.subtree.isLeaf() ? Ordinal.class : end.key();
  }

  private void pairAlike(List<UnmatchedChild<K, V>> ends) {
    for (List<UnmatchedChild<K, V>> similar :
        candidates(ends, end -> hash(end.subtree, GLANCE_NODES))) {
      List<UnmatchedChild<K, V>> rest = compare(similar, ROUNDS_BEFORE_HASHING);
      for (List<UnmatchedChild<K, V>> same :
          candidates(rest, end -> hash(end.subtree, Integer.MAX_VALUE))) {
        compare(same, Integer.MAX_VALUE);
      }
    }
  }

  /** Each round settles all that are like the first. Returns those that are left. */
  private List<UnmatchedChild<K, V>> compare(List<UnmatchedChild<K, V>> ends, int rounds) {
    List<UnmatchedChild<K, V>> rest = ends;
    for (int round = 0; round < rounds && !rest.isEmpty(); round++) {
      UnmatchedChild<K, V> first = rest.get(0);
      List<UnmatchedChild<K, V>> alike = new ArrayList<>();
      List<UnmatchedChild<K, V>> unlike = new ArrayList<>();
      for (UnmatchedChild<K, V> end : rest.subList(1, rest.size())) {
        if (matching.identical(end.subtree.withKey(first.key()), first.subtree)) {
          alike.add(end);
        } else {
          unlike.add(end);
        }
      }
      if (alike.size() == 1 && alike.get(0).added != first.added) {
        first.linkTwin(alike.get(0));
      }
      rest = unlike;
    }
    return rest;
  }

  /** The groups of one label that have both a removed and an added end. */
  private Collection<List<UnmatchedChild<K, V>>> candidates(
      List<UnmatchedChild<K, V>> ends, Function<UnmatchedChild<K, V>, @Nullable Object> label) {
    if (!isMixed(ends)) {
      return List.of();
    }
    Map<@Nullable Object, List<UnmatchedChild<K, V>>> groups = new HashMap<>();
    for (UnmatchedChild<K, V> end : ends) {
      groups.computeIfAbsent(label.apply(end), unused -> new ArrayList<>(2)).add(end);
    }
    groups.values().removeIf(group -> !isMixed(group));
    return groups.values();
  }

  private static boolean isMixed(List<? extends UnmatchedChild<?, ?>> ends) {
    return ends.size() > 1 && ends.stream().anyMatch(end -> end.added != ends.get(0).added);
  }

  /** A hash of the value, the size and the first nodes below; not of the subtree's own key. */
  private static int hash(Tree<?, ?> subtree, int maxNodes) {
    return subtree.walk().withoutRoot().stream()
        .limit(maxNodes)
        .mapToInt(node -> Objects.hash(node.key(), node.value(), node.size()))
        .reduce(Objects.hash(subtree.value(), subtree.size()), (a, b) -> a * 0x9E3779B1 + b);
  }
}
