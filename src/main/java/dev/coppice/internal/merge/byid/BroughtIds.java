package dev.coppice.internal.merge.byid;

import static dev.coppice.internal.merge.byid.MergeNode.Source.OURS;
import static dev.coppice.internal.merge.byid.MergeNode.Source.THEIRS;
import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.diff.IdReader;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.merge.ConflictData;
import dev.coppice.internal.merge.ConflictData.Version;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps resolutions from doubling an id. A replacement takes the place of a node that it holds if
 * nothing unseen is lost by that. Any other id that a resolution brings is looked for in the
 * result, and refused if it is there twice.
 */
final class BroughtIds<K, V extends @Nullable Object> {
  private final Map<Object, MergeNode<K, V>> byId;
  private final MatchingData.Ids ids;

  /** The nodes that resolutions gave a value, a key or a subtree, and their conflicts' paths. */
  private final Map<MergeNode<K, V>, KeyPath<K>> resolved = new LinkedHashMap<>();

  /** How many more nodes have each id because of resolutions. */
  private final Map<Object, Integer> surplus = new HashMap<>();

  private final Set<Object> absorbedIds = new HashSet<>();

  BroughtIds(Map<Object, MergeNode<K, V>> byId, MatchingData.Ids ids) {
    this.byId = byId;
    this.ids = ids;
  }

  void note(MergeNode<K, V> node, KeyPath<K> path) {
    resolved.put(node, path);
  }

  /**
   * The nodes that came, went or moved, and whose place this node's replacement takes. The conflict
   * shows each of them, and shows whatever a side changed in it.
   */
  List<MergeNode<K, V>> absorbedBy(MergeNode<K, V> node, ConflictData<K, V> conflict) {
    Set<Object> inBase = idsIn(conflict.base());
    Set<Object> inOurs = idsIn(conflict.ours());
    Set<Object> inTheirs = idsIn(conflict.theirs());
    List<MergeNode<K, V>> absorbed = new ArrayList<>();
    for (Object id : idsIn(new Version<>(conflict.base().path(), Option.of(node.replacement)))) {
      MergeNode<K, V> held = byId.get(id);
      if (held != null
          && held.replacement == null
          && (inBase.contains(id) || inOurs.contains(id) || inTheirs.contains(id))
          && (inOurs.contains(id) || !held.isEditedBy(OURS))
          && (inTheirs.contains(id) || !held.isEditedBy(THEIRS))
          && absorbedIds.add(id)) {
        absorbed.add(held);
        count(id, -1);
      }
    }
    return absorbed;
  }

  private Set<Object> idsIn(Version<K, V> version) {
    Set<Object> found = new LinkedHashSet<>();
    version.node().forEach(top -> forEachId(top, version.path(), found::add));
    return found;
  }

  private void forEachId(Tree<K, V> top, KeyPath<K> path, Consumer<Object> action) {
    for (Tree<K, V> node : top.walk()) {
      Object id = IdReader.idAt(ids, path, node);
      if (id != null) {
        action.accept(id);
      }
    }
  }

  private void count(Object id, int change) {
    surplus.merge(id, change, Integer::sum);
  }

  /** The merged tree. It is read only if a resolution brought in an id of its own. */
  Tree<K, V> checked(Tree<K, V> merged) {
    resolved.forEach(this::countIds);
    surplus.values().removeIf(count -> count <= 0);
    if (!surplus.isEmpty()) {
      IdReader<K, V> reader = new IdReader<>(merged, ids);
      Set<Object> seen = new HashSet<>();
      for (Tree<K, V> node : merged.walk().withoutRoot()) {
        Object id = reader.idOf(node);
        if (id != null && surplus.containsKey(id) && !seen.add(id)) {
          reader.refuseIfRepeated(id);
        }
      }
    }
    return merged;
  }

  private void countIds(MergeNode<K, V> node, KeyPath<K> path) {
    if (!node.isPresent()) {
      return;
    }
    Tree<K, V> after = node.replacement;
    if (node.standsFor == null) {
      Tree<K, V> before = node.treeIn(node.firstSource()).withoutChildren();
      after = after != null ? after : before.withValue(node.value.getOrElse(before.value()));
      // Whatever id the root has takes no part in a merge.
      Tree<K, V> uncounted = node.isRoot() ? after.withKey(node.slot.key()) : before;
      forEachId(uncounted.withoutChildren(), path, id -> count(id, -1));
    }
    forEachId(requireNonNull(after).withKey(node.slot.key()), path, id -> count(id, 1));
  }
}
