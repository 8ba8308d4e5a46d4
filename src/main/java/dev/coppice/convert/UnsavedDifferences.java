package dev.coppice.convert;

import static dev.coppice.convert.NodeMapMerger.agreeOn;
import static dev.coppice.convert.NodeMaps.NUMBERED_KEY;

import dev.coppice.Tree;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.diff.UnmatchedChild;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out from the two diffs of a merge of {@link NodeMaps} whether anything that is never saved
 * could sway it. Only then is it worth reading the whole trees to label them.
 */
record UnsavedDifferences(SavedNodeMaps form) {
  boolean maySway(
      Diff<String, Map<String, @Nullable Object>> ours,
      Diff<String, Map<String, @Nullable Object>> theirs,
      BooleanSupplier hasConflicts) {
    Set<Delta<String, Map<String, @Nullable Object>>> deltas =
        new LinkedHashSet<>(ours.root.earlierPreOrder());
    deltas.addAll(ours.root.laterPreOrder());
    deltas.addAll(theirs.root.earlierPreOrder());
    deltas.addAll(theirs.root.laterPreOrder());
    boolean lacksAnEntry = false;
    for (Delta<String, Map<String, @Nullable Object>> delta : deltas) {
      if (changesAnEntry(delta) || mayBeEmptied(delta) || touchesAMadeUpKey(delta)) {
        return true;
      }
      lacksAnEntry |= lacksChildrenEntry(delta.after);
    }
    if (form.needsLabels() && mayMakeNamesakes(deltas)) {
      return true;
    }
    // A resolution may take any node's children away, and the entry tells new nodes apart.
    return lacksAnEntry && (addOneKeyTwiceWithoutIds(deltas) || hasConflicts.getAsBoolean());
  }

  private static boolean addOneKeyTwiceWithoutIds(
      Set<Delta<String, Map<String, @Nullable Object>>> deltas) {
    List<String> keys =
        deltas.stream()
            .flatMap(parent -> parent.added.stream())
            .filter(arrival -> arrival.id == null)
            .map(UnmatchedChild::key)
            .toList();
    return new HashSet<>(keys).size() < keys.size();
  }

  /** That entry is saved once the children are gone. The root of a list is never saved. */
  private boolean lacksChildrenEntry(Tree<String, Map<String, @Nullable Object>> node) {
    return !node.isLeaf()
        && node.hasValue()
        && !(node.value().get(form.reader().childrenField()) instanceof List)
        && !NodeMapReader.isRootOfAList(node);
  }

  /** If the two sides take all children away between them, one takes at least half. */
  private boolean mayBeEmptied(Delta<String, Map<String, @Nullable Object>> delta) {
    return lacksChildrenEntry(delta.before)
        && 2 * delta.removed.size() >= delta.before.childCount();
  }

  /** Whether an entry that says how a node is written changes otherwise than what is written. */
  private boolean changesAnEntry(Delta<String, Map<String, @Nullable Object>> delta) {
    Tree<String, Map<String, @Nullable Object>> before = delta.before;
    Tree<String, Map<String, @Nullable Object>> after = delta.after;
    if (!before.hasValue() || !after.hasValue()) {
      return false;
    }
    boolean keepsName =
        !before.key().equals(after.key())
            || agreeOn(form.reader().keyField(), before.value(), after.value());
    if (!keepsName || !agreeOn(NUMBERED_KEY, before.value(), after.value())) {
      return true;
    }
    return !before.isLeaf()
        && !after.isLeaf()
        && !agreeOn(form.reader().childrenField(), before.value(), after.value());
  }

  /** A node without an id is known by its key, which depends on its namesakes. */
  private boolean touchesAMadeUpKey(Delta<String, Map<String, @Nullable Object>> parent) {
    if (!form.reader().numbering()) {
      return false;
    } else if (cameOrWent(parent).anyMatch(child -> NodeMapMerger.hasMadeUpKey(child.subtree))) {
      return true;
    }
    boolean touchesNodeWithoutId =
        cameOrWent(parent).anyMatch(child -> child.id == null)
            || parent.below.stream().anyMatch(child -> form.merger().idOf(child.after) == null);
    return touchesNodeWithoutId
        && Stream.of(parent.before, parent.after)
            .flatMap(version -> version.children().stream())
            .anyMatch(NodeMapMerger::hasMadeUpKey);
  }

  /** Whether two nodes that came or went share a key, or both sides placed one node. */
  private boolean mayMakeNamesakes(Set<Delta<String, Map<String, @Nullable Object>>> deltas) {
    Map<String, @Nullable Object> idsByKey = new HashMap<>();
    Set<Object> placed = new HashSet<>();
    for (Delta<String, Map<String, @Nullable Object>> parent : deltas) {
      for (UnmatchedChild<String, Map<String, @Nullable Object>> child :
          cameOrWent(parent).toList()) {
        if (idsByKey.containsKey(child.key())
            && !Objects.equals(idsByKey.get(child.key()), child.id)) {
          return true;
        }
        idsByKey.put(child.key(), child.id);
      }
      for (UnmatchedChild<String, Map<String, @Nullable Object>> arrival : parent.added) {
        if (arrival.id != null && !placed.add(arrival.id)) {
          return true;
        }
      }
    }
    return false;
  }

  private static Stream<UnmatchedChild<String, Map<String, @Nullable Object>>> cameOrWent(
      Delta<String, Map<String, @Nullable Object>> parent) {
    return Stream.concat(parent.removed.stream(), parent.added.stream());
  }
}
