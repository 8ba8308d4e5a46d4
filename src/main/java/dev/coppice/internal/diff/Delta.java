package dev.coppice.internal.diff;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How two versions of one node differ, with children matched by key. Deltas form a tree of just the
 * nodes that differ; patches and three-way merges are both made from it.
 */
public final class Delta<K, V extends @Nullable Object> implements Descent<Delta<K, V>> {
  public final KeyPath<K> path;
  public final Tree<K, V> before;
  public final Tree<K, V> after;
  public final List<LoneChild<K, V>> removed;
  public final List<LoneChild<K, V>> added;

  /** The children that both versions have but that differ, in their later order. */
  public final List<Delta<K, V>> below = new ArrayList<>(1);

  /** The children that both versions have, in their later order. */
  private final List<SiblingRun> kept;

  /** Pairs of namesakes, earlier then later, that are not one instance. */
  private final List<Tree<K, V>> toCompare;

  private int compared;

  private Delta(KeyPath<K> path, Tree<K, V> before, Tree<K, V> after) {
    this.path = path;
    this.before = before;
    this.after = after;
    ChildComparison<K, V> matching = new ChildComparison<>(this);
    // Copies are smaller, which counts when a deep tree has a million deltas.
    removed = List.copyOf(matching.removed);
    added = List.copyOf(matching.added);
    kept = List.copyOf(matching.kept);
    toCompare = List.copyOf(matching.unshared);
  }

  /** The delta of two roots, with moves and renames inferred. */
  public static <K, V extends @Nullable Object> Delta<K, V> between(
      Tree<K, V> before, Tree<K, V> after) {
    Delta<K, V> root = Descent.run(new Delta<>(KeyPath.root(), before, after));
    GuessedMoves.pairUp(root.preOrder());
    return root;
  }

  @Override
  public @Nullable Descent<Delta<K, V>> next() {
    if (compared == toCompare.size()) {
      return null;
    }
    Tree<K, V> earlier = toCompare.get(compared++);
    return new Delta<>(path.child(earlier.key()), earlier, toCompare.get(compared++));
  }

  @Override
  public void accept(Delta<K, V> child) {
    if (!child.isEmpty()) {
      below.add(child);
    }
  }

  @Override
  public Delta<K, V> finish() {
    return this;
  }

  public boolean isEmpty() {
    return below.isEmpty()
        && removed.isEmpty()
        && added.isEmpty()
        && kept.size() <= 1
        && !changesValue()
        && !changesKey();
  }

  public boolean changesValue() {
    return !Objects.equals(before.value(), after.value());
  }

  /** Only a root can, since other nodes are matched by key. */
  public boolean changesKey() {
    return !before.key().equals(after.key());
  }

  /** The children that stay under this node, renamed ones too, in their later order. */
  public List<SiblingRun> staying() {
    if (added.isEmpty()) {
      return kept;
    }
    List<SiblingRun> runs = new ArrayList<>(kept);
    for (LoneChild<K, V> arrival : added) {
      LoneChild<K, V> source = arrival.renameTwin();
      if (source != null) {
        runs.add(new SiblingRun(source.index, arrival.index, 1));
      }
    }
    runs.sort(Comparator.comparingInt(SiblingRun::after));
    return runs;
  }

  /** This delta and all below it. */
  public List<Delta<K, V>> preOrder() {
    List<Delta<K, V>> all = new ArrayList<>();
    Deque<Delta<K, V>> pending = new ArrayDeque<>();
    for (Delta<K, V> delta = this; delta != null; delta = pending.poll()) {
      all.add(delta);
      for (int i = delta.below.size() - 1; i >= 0; i--) {
        pending.push(delta.below.get(i));
      }
    }
    return all;
  }
}
