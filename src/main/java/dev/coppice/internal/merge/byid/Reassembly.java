package dev.coppice.internal.merge.byid;

import static dev.coppice.internal.merge.byid.MergeNode.Source.BASE;
import static dev.coppice.internal.merge.byid.MergeNode.Source.OURS;
import static dev.coppice.internal.merge.byid.MergeNode.Source.THEIRS;
import static java.util.Objects.requireNonNullElse;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.merge.Interleaving;
import dev.coppice.internal.merge.byid.MergeNode.Source;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the subtree of a placed node, by editing the leading side's version of it. */
final class Reassembly<K, V extends @Nullable Object> implements Descent<Tree<K, V>> {
  private final MergeNode<K, V> node;
  private final MatchingData matching;
  private final Source leading;
  private final List<MergeNode<K, V>> children;
  private final List<Tree<K, V>> built;

  Reassembly(MergeNode<K, V> node, MatchingData matching) {
    this.matching = matching;
    this.node = node;
    leading = leadingSide(node);
    children = node.isClosed() ? List.of() : node.residents();
    built = new ArrayList<>(children.size());
  }

  /** The side whose order of children holds. */
  private Source leadingSide(MergeNode<K, V> merged) {
    if (merged.order != null) {
      return merged.order.isOurs() ? OURS : THEIRS;
    }
    boolean weLeftItAlone = merged.in(OURS).delta == null;
    return weLeftItAlone && merged.isIn(THEIRS) ? THEIRS : merged.firstSource();
  }

  @Override
  public @Nullable Descent<Tree<K, V>> next() {
    return built.size() == children.size()
        ? null
        : new Reassembly<>(children.get(built.size()), matching);
  }

  @Override
  public void accept(Tree<K, V> child) {
    built.add(child);
  }

  @Override
  public Tree<K, V> finish() {
    if (node.replacement != null) {
      return node.replacement.withKey(node.slot.key());
    }
    Tree<K, V> start = node.order != null ? node.order.version() : node.treeIn(leading);
    Tree<K, V> merged = withChildren(withoutLeavers(start)).withKey(node.slot.key());
    if (node.value.isDefined()) {
      merged = merged.withValue(node.value.get());
    }
    return matching.fitted(
        merged, () -> Stream.of(OURS, THEIRS, BASE).filter(node::isIn).map(node::treeIn));
  }

  private Tree<K, V> withoutLeavers(Tree<K, V> start) {
    Tree<K, V> merged = start;
    for (Source source : List.of(BASE, leading)) {
      for (MergeNode<K, V> child : node.in(source).children.values()) {
        boolean listed = child.slotIn(source).equals(child.in(leading).slot);
        if (listed && !child.isChildOf(node)) {
          merged = merged.remove(KeyPath.of(child.slotIn(source).key()));
        }
      }
    }
    return merged;
  }

  private Tree<K, V> withChildren(Tree<K, V> start) {
    Tree<K, V> merged = start;
    // The children that have to be inserted, by a tree that has them here and their position in it.
    Map<Source, SortedMap<Integer, Tree<K, V>>> missing = new EnumMap<>(Source.class);
    SortedMap<Integer, Tree<K, V>> renamed = new TreeMap<>();
    List<Integer> replacements = new ArrayList<>(0);
    for (int i = 0; i < children.size(); i++) {
      MergeNode<K, V> child = children.get(i);
      if (child.standsFor != null) {
        replacements.add(i);
      } else if (child.isAsIn(leading)) {
        merged = merged.replace(KeyPath.of(child.slot.key()), built.get(i));
      } else if (child.isChildIn(leading, node)) {
        renamed.put(start.indexOf(child.slotIn(leading).key()), built.get(i));
      } else {
        Source source = sourceOf(child);
        missing
            .computeIfAbsent(source, unused -> new TreeMap<>())
            .put(indexIn(source, child), built.get(i));
      }
    }
    // All go before any comes back, since they may have swapped keys.
    for (int index : renamed.keySet()) {
      merged = merged.remove(KeyPath.of(start.childAt(index).key()));
    }
    for (Map.Entry<Integer, Tree<K, V>> child : renamed.entrySet()) {
      merged = merged.insert(KeyPath.root(), child.getKey(), child.getValue());
    }
    Source following = leading.opposite();
    if (missing.containsKey(following)) {
      merged =
          new Interleaving<>(
                  node.treeIn(following),
                  positionsOf(following),
                  this::isLeadingsOwn,
                  leading == OURS)
              .insert(merged, missing.getOrDefault(following, new TreeMap<>()));
    }
    for (var child : missing.getOrDefault(BASE, new TreeMap<>()).entrySet()) {
      merged = putBack(merged, BASE, child.getKey(), child.getValue());
    }
    for (int i : replacements) {
      MergeNode<K, V> rival = requireNonNullElse(children.get(i).standsFor, node);
      merged = putBack(merged, sourceOf(rival), indexIn(sourceOf(rival), rival), built.get(i));
    }
    return merged;
  }

  private Source sourceOf(MergeNode<K, V> child) {
    return child.isChildIn(OURS, node) ? OURS : child.isChildIn(THEIRS, node) ? THEIRS : BASE;
  }

  private int indexIn(Source source, MergeNode<K, V> child) {
    return node.treeIn(source).indexOf(child.slotIn(source).key());
  }

  private Tree<K, V> putBack(Tree<K, V> merged, Source source, int index, Tree<K, V> child) {
    int position =
        Interleaving.behindPredecessor(merged, node.treeIn(source), index, positionsOf(source));
    return merged.insert(KeyPath.root(), position, child);
  }

  private ToIntBiFunction<Tree<K, V>, K> positionsOf(Source source) {
    return (merged, key) -> {
      MergeNode<K, V> child = node.childIn(source, key);
      return child == null
          ? merged.indexOf(key)
          : child.isChildOf(node) ? merged.indexOf(child.slot.key()) : -1;
    };
  }

  private boolean isLeadingsOwn(K key) {
    MergeNode<K, V> child = node.claims.get(key);
    return child != null
        && child.isChildOf(node)
        && child.slot.key().equals(key)
        && child.isMovedBy(leading)
        && !child.isMovedBy(leading.opposite());
  }
}
