package dev.coppice.internal.merge.byid;

import static dev.coppice.internal.merge.byid.MergeNode.Source.BASE;
import static dev.coppice.internal.merge.byid.MergeNode.Source.OURS;
import static dev.coppice.internal.merge.byid.MergeNode.Source.THEIRS;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.SmallLists;
import dev.coppice.internal.children.BatchEdit;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.Renames;
import dev.coppice.internal.merge.Interleaving;
import dev.coppice.internal.merge.byid.MergeNode.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/** Builds the subtree of a placed node, by editing the leading side's version of it. */
final class Reassembly<K, V extends @Nullable Object> implements Descent<Tree<K, V>> {
  private final MergeNode<K, V> node;

  private final Source leading;
  private final List<MergeNode<K, V>> children;
  private final List<Tree<K, V>> built;

  Reassembly(MergeNode<K, V> node) {

    this.node = node;
    leading = leadingSide(node);
    children =
        node.isClosed()
            ? List.of()
            : SmallLists.where(node.residents(), child -> !child.isBystander());
    built = new ArrayList<>(children.size());
  }

  /** The side whose order of children holds. */
  private Source leadingSide(MergeNode<K, V> merged) {
    if (merged.content.order != null) {
      return merged.content.order.isOurs() ? OURS : THEIRS;
    }
    boolean weLeftItAlone = merged.in(OURS).delta == null;
    return weLeftItAlone && merged.isIn(THEIRS) ? THEIRS : merged.firstSource();
  }

  @Override
  public @Nullable Descent<Tree<K, V>> next() {
    return built.size() == children.size() ? null : new Reassembly<>(children.get(built.size()));
  }

  @Override
  public void accept(Tree<K, V> child) {
    built.add(child);
  }

  @Override
  public Tree<K, V> finish() {
    if (node.place.replacement != null) {
      return node.place.replacement.withKey(node.key());
    }
    Tree<K, V> start =
        node.content.order != null ? node.content.order.version() : node.treeIn(leading);
    Tree<K, V> merged = withoutLeavers(withEditsInPlace(start));
    if (!SmallLists.all(children, child -> child.isAsIn(leading))) {
      merged = withArrivals(merged);
    }
    merged = merged.withKey(node.key());
    if (node.content.value.isDefined()) {
      merged = merged.withValue(node.content.value.get());
    }
    return merged;
  }

  /** Puts in the built children that keep their slots, and those that only the other side set. */
  private Tree<K, V> withEditsInPlace(Tree<K, V> start) {
    Delta<K, V> following = node.in(leading.opposite()).delta;
    if (children.isEmpty() && following == null) {
      return start;
    }
    BatchEdit<Tree<K, V>> edited = new BatchEdit<>(Children.ofView(start.children()));
    for (Delta<K, V> edit : following == null ? List.<Delta<K, V>>of() : following.below) {
      MergeNode<K, V> child = node.childIn(BASE, edit.before.key());
      if (child == null || child.isBystander()) {
        edited.set(start.indexOf(edit.before.key()), edit.after);
      }
    }
    for (int i = 0; i < children.size(); i++) {
      if (children.get(i).isAsIn(leading)) {
        edited.set(start.indexOf(children.get(i).key()), built.get(i));
      }
    }
    return start.withChildren(edited.toList());
  }

  /** Removes the children that the leading side has here, but the result does not. */
  private Tree<K, V> withoutLeavers(Tree<K, V> start) {
    return withoutLeavers(withoutLeavers(start, BASE), leading);
  }

  private Tree<K, V> withoutLeavers(Tree<K, V> start, Source source) {
    Tree<K, V> merged = start;
    for (MergeNode<K, V> child : node.childrenListedIn(source)) {
      boolean listed = child.slotIn(source).equals(child.in(leading).slot);
      if (listed && !child.isChildOf(node)) {
        merged = merged.remove(KeyPath.of(child.slotIn(source).key()));
      }
    }
    return merged;
  }

  /** Puts in the built children that the leading side has elsewhere, or under another key. */
  private Tree<K, V> withArrivals(Tree<K, V> start) {
    Tree<K, V> merged = start;
    // Each child that has to be inserted is filed under its position in a tree that has it here.
    SortedMap<Integer, Tree<K, V>> renamed = new TreeMap<>();
    SortedMap<Integer, Tree<K, V>> fromFollowing = new TreeMap<>();
    SortedMap<Integer, Tree<K, V>> fromBase = new TreeMap<>();
    for (int i = 0; i < children.size(); i++) {
      MergeNode<K, V> child = children.get(i);
      if (child.standsFor != null || child.isAsIn(leading)) {
        continue; // A substitute needs all the others in place.
      }
      if (child.isChildIn(leading, node)) {
        renamed.put(start.indexOf(child.slotIn(leading).key()), built.get(i));
      } else if (child.isChildIn(leading.opposite(), node)) {
        fromFollowing.put(indexIn(leading.opposite(), child), built.get(i));
      } else {
        fromBase.put(indexIn(BASE, child), built.get(i));
      }
    }
    merged = Renames.replaceAt(merged, renamed);
    merged = interleave(merged, fromFollowing);
    for (Map.Entry<Integer, Tree<K, V>> child : fromBase.entrySet()) {
      merged = putBack(merged, BASE, child.getKey(), child.getValue());
    }
    return insertReplacementsOfRivals(merged);
  }

  private Tree<K, V> interleave(Tree<K, V> parent, SortedMap<Integer, Tree<K, V>> insertions) {
    if (insertions.isEmpty()) {
      return parent; // The following side may not even have this node.
    }
    Source following = leading.opposite();
    boolean leadingFirst = leading == OURS;
    return new Interleaving<>(
            node.treeIn(following),
            positionsOf(following),
            this::isLeadingsOwn,
            this::followsRemoved,
            leadingFirst)
        .insert(parent, insertions);
  }

  /** Each goes to where the rival stood that it stands for. */
  private Tree<K, V> insertReplacementsOfRivals(Tree<K, V> parent) {
    Tree<K, V> merged = parent;
    for (int i = 0; i < children.size(); i++) {
      MergeNode<K, V> rival = children.get(i).standsFor;
      if (rival != null) {
        Source source = sourceOf(rival);
        merged = putBack(merged, source, indexIn(source, rival), built.get(i));
      }
    }
    return merged;
  }

  /** The first tree that has this child under the node. */
  private Source sourceOf(MergeNode<K, V> child) {
    if (child.isChildIn(OURS, node)) {
      return OURS;
    }
    return child.isChildIn(THEIRS, node) ? THEIRS : BASE;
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
      if (child == null) {
        return merged.indexOf(key);
      }
      return child.isChildOf(node) ? merged.indexOf(child.key()) : -1;
    };
  }

  private boolean isLeadingsOwn(K key) {
    MergeNode<K, V> child = node.place.claims.get(key);
    return child != null
        && child.isChildOf(node)
        && child.key().equals(key)
        && child.isMovedBy(leading)
        && !child.isMovedBy(leading.opposite());
  }

  private boolean followsRemoved(K key) {
    Tree<K, V> version = node.treeIn(leading);
    int index = version.indexOf(key);
    MergeNode<K, V> before =
        index > 0 ? node.childIn(leading, version.childAt(index - 1).key()) : null;
    return before != null && !before.isChildOf(node);
  }
}
