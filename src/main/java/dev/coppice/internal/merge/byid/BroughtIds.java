package dev.coppice.internal.merge.byid;

import static dev.coppice.internal.merge.byid.MergeNode.Source.OURS;
import static dev.coppice.internal.merge.byid.MergeNode.Source.THEIRS;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.diff.ConflictData;
import dev.coppice.internal.diff.ConflictData.Version;
import dev.coppice.internal.diff.IdReader;
import dev.coppice.internal.diff.MatchingData;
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
   * Lets a replacement take the place of the nodes that it holds and that came, went or moved, and
   * gives those nodes. The conflict must show each of them, and whatever a side changed in it.
   */
  List<MergeNode<K, V>> absorbInto(Tree<K, V> replacement, ConflictData<K, V> conflict) {
    Set<Object> inBase = idsIn(conflict.base());
    Set<Object> inOurs = idsIn(conflict.ours());
    Set<Object> inTheirs = idsIn(conflict.theirs());
    List<MergeNode<K, V>> absorbed = new ArrayList<>();
    for (Object id : idsIn(new Version<>(conflict.base().path(), Option.some(replacement)))) {
      MergeNode<K, V> held = byId.get(id);
      if (held == null || held.place.replacement != null || absorbedIds.contains(id)) {
        continue;
      }
      boolean isShown = inBase.contains(id) || inOurs.contains(id) || inTheirs.contains(id);
      boolean hidesOurEdit = held.isEditedBy(OURS) && !inOurs.contains(id);
      boolean hidesTheirEdit = held.isEditedBy(THEIRS) && !inTheirs.contains(id);
      if (isShown && !hidesOurEdit && !hidesTheirEdit) {
        absorbedIds.add(id);
        absorbed.add(held);
        count(id, -1);
      }
    }
    return absorbed;
  }

  private Set<Object> idsIn(Version<K, V> version) {
    Set<Object> found = new LinkedHashSet<>();
    if (version.node().isDefined()) {
      forEachId(version.node().get(), version.path(), found::add);
    }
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

  /** Reads the merged tree only if a resolution brought in an id of its own. */
  void refuseRepeatsIn(Tree<K, V> merged, boolean isStandIn) {
    resolved.forEach(this::countIds);
    surplus.values().removeIf(count -> count <= 0);
    if (surplus.isEmpty()) {
      return;
    }
    if (isStandIn) {
      merged.children().forEach(root -> new IdReader<>(root, ids).refuseAnyRepeat());
      return;
    }
    IdReader<K, V> reader = new IdReader<>(merged, ids);
    Set<Object> seen = new HashSet<>();
    for (Tree<K, V> node : merged.walk().withoutRoot()) {
      Object id = reader.idOf(node);
      if (id != null && surplus.containsKey(id)) {
        if (seen.contains(id)) {
          reader.refuseIfRepeated(id);
        }
        seen.add(id);
      }
    }
  }

  /** Counts the ids that resolutions gave a node, less the one that it had. */
  private void countIds(MergeNode<K, V> node, KeyPath<K> path) {
    if (!node.isPresent()) {
      return;
    }
    Tree<K, V> brought = broughtTo(node).withKey(node.key());
    if (node.isRoot()) {
      // Whatever id the root has takes no part in this merge.
      forEachId(brought.withoutChildren(), path, id -> count(id, -1));
    } else if (node.standsFor == null) {
      forEachId(bare(node), path, id -> count(id, -1));
    }
    forEachId(brought, path, id -> count(id, 1));
  }

  /** The node's replacement, or else the node alone with its merged value. */
  private Tree<K, V> broughtTo(MergeNode<K, V> node) {
    if (node.place.replacement != null) {
      return node.place.replacement;
    }
    return node.content.value.isDefined()
        ? bare(node).withValue(node.content.value.get())
        : bare(node);
  }

  private Tree<K, V> bare(MergeNode<K, V> node) {
    return node.treeIn(node.firstSource()).withoutChildren();
  }
}
