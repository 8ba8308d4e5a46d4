package dev.coppice.internal.identity;

import static dev.coppice.internal.pairing.Alignment.NONE;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.diff.Diff;
import dev.coppice.internal.pairing.ItemPairs;
import dev.coppice.internal.pairing.ItemPairs.Evidence;
import dev.coppice.internal.pairing.SavedForm;
import dev.coppice.internal.pairing.Turnover;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the nodes of the first version through a series of others, and reads each only where it
 * differs from the one before. A member is known by its key, an item as the {@code ItemMatcher}
 * says, and a node with a global id by that id.
 *
 * <p>Invariant: a node's {@link Trail} holds the last version of it that was read, and leads to the
 * lineage of each child there. A child that it does not list has had its key since the first
 * version.
 */
final class Tracer<K, V extends @Nullable Object> {
  /** What the versions are, which decides what becomes of doubtful pairs. */
  enum Role {
    /** A side of a merge. An edit must not follow a guess, so a doubtful pair is two items. */
    SIDE,
    /** The outside change of a rebase. No step of the user's must reach an item by a guess. */
    OUTSIDE,
    /** The user's versions. Undo has to go on, so it takes every pair. */
    OWN
  }

  private final class Trail {
    @Nullable Tree<K, V> node;
    final Map<K, Lineage<K, V>> children = new HashMap<>();
    @Nullable AbsentItems<K, V> absent;

    /** The user's item may be another one, so this one stays until the two are equal again. */
    boolean isInDoubt;

    Trail(Lineage<K, V> lineage) {
      node = lineage.first;
    }
  }

  /** A child with a global id, whose lineage may lie anywhere. */
  private record Arrival<K, V extends @Nullable Object>(
      Revision<K, V> parent, int position, Object id) {}

  private final Identities<K, V> identities;
  private final SavedForm<K, V> form;
  private final Role role;

  /** The tracer of the leading change; null if this is that one. */
  private final @Nullable Tracer<K, V> leader;

  private final Map<Lineage<K, V>, Trail> trails = new HashMap<>();

  /** Nodes that have left their places, and whose children's ids have not been read. */
  private final Deque<Lineage<K, V>> departed = new ArrayDeque<>(0);

  private Lineage<K, V> root;

  /** For the version that is being read. Each node comes after its parent. */
  private final Map<Lineage<K, V>, Revision<K, V>> revisions = new LinkedHashMap<>();

  private final Deque<Revision<K, V>> unread = new ArrayDeque<>(0);
  private final Deque<Arrival<K, V>> arrivals = new ArrayDeque<>(0);
  private final Deque<Arrival<K, V>> strangers = new ArrayDeque<>(0);

  Tracer(Identities<K, V> identities, Role role, @Nullable Tracer<K, V> leader) {
    this.identities = identities;
    this.role = role;
    this.leader = leader;
    form = identities.form;
    root = identities.root;
  }

  private boolean leads() {
    return leader == null;
  }

  /** Reads the next version. */
  void advanceTo(Tree<K, V> version) {
    revisions.clear();
    followRoot(version);
    while (!unread.isEmpty() || !arrivals.isEmpty() || !strangers.isEmpty()) {
      if (!unread.isEmpty()) {
        readChildren(unread.remove());
      } else if (arrivals.isEmpty()) {
        place(strangers.remove());
      } else if (identities.byId.containsKey(arrivals.element().id)) {
        place(arrivals.remove());
      } else {
        // To search for it might read a moved subtree that another arrival is about to claim.
        strangers.add(arrivals.remove());
      }
    }
  }

  /** What the last version changed, with the root first. */
  List<Revision<K, V>> revisions() {
    return new ArrayList<>(revisions.values());
  }

  private void followRoot(Tree<K, V> version) {
    Tree<K, V> last = requireNonNull(trail(root).node);
    if (Diff.haveTwoRoots(last, version, identities.matching)) {
      Option.of(identities.rootIdOf(last)).forEach(id -> identities.byId.put(id, root));
      departed.add(root);
      Object id = identities.rootIdOf(version);
      Lineage<K, V> fresh = new Lineage<>(null, null, root.isItem, root.parentKind, version.key());
      root = id == null ? fresh : lineageOf(id, fresh);
    }
    open(root, version);
  }

  private Trail trail(Lineage<K, V> lineage) {
    return trails.computeIfAbsent(lineage, Trail::new);
  }

  private void open(Lineage<K, V> lineage, Tree<K, V> node) {
    Revision<K, V> revision = new Revision<>(lineage, node);
    if (revisions.put(lineage, revision) != null) {
      throw new TreeException(
          TreeException.Reason.DUPLICATE_KEY, KeyPath.root(), "an id is in the tree twice");
    }
    lineage.open();
    unread.add(revision);
  }

  private void readChildren(Revision<K, V> parent) {
    Lineage<K, V> lineage = parent.lineage;
    Tree<K, V> later = parent.node;
    Tree<K, V> earlier = requireNonNullElse(trail(lineage).node, later.withoutChildren());
    lineage.changesKind |=
        !haveOneKind(earlier, later) || (lineage.led != null && !haveOneKind(lineage.led, later));
    ItemPairs<K, V> pairs = pairChildren(earlier, later);
    List<Lineage<K, V>> gone = new ArrayList<>(pairs.gone.size());
    pairs.gone.forEach(child -> gone.add(lineageOfChild(lineage, child)));
    trail(lineage).node = later;
    parent.turnover = pairs.turnover;

    for (int j = 0; j < pairs.come.size(); j++) {
      Tree<K, V> child = pairs.come.get(j);
      int position = pairs.turnover.come().get(j);
      Object id = pairs.predecessorOf(j) == NONE ? identities.idOf(child) : null;
      if (id != null) {
        arrivals.add(new Arrival<>(parent, position, id));
      } else {
        Lineage<K, V> found =
            form.holdsItems(later)
                ? itemFor(parent, pairs, j, gone)
                : memberFor(parent, child.key());
        link(parent, position, found);
        follow(found, child);
      }
    }

    if (role == Role.SIDE) {
      pairs.lookAlikes.forEach(
          (i, j) -> parent.heirs.put(gone.get(i), pairs.turnover.come().get(j)));
    }
    if (role != Role.OWN && identities.matching.ids() == null) {
      return; // Nobody will look for the children that have left.
    }
    Set<Lineage<K, V>> kept = new HashSet<>(parent.arrivals.values());
    for (int i = 0; i < gone.size(); i++) {
      if (!kept.contains(gone.get(i))) {
        depart(gone.get(i), pairs.gone.get(i), lineage);
      }
    }
  }

  private boolean haveOneKind(Tree<K, V> one, Tree<K, V> other) {
    return form.kindOf(one.value()).equals(form.kindOf(other.value()));
  }

  private ItemPairs<K, V> pairChildren(Tree<K, V> earlier, Tree<K, V> later) {
    if (!haveOneKind(earlier, later)) {
      return new ItemPairs<>(earlier, later, Turnover.ofAll(earlier, later), null);
    }
    Turnover changed = Turnover.between(earlier, later, identities.exactly::same);
    return form.holdsItems(later)
        ? identities.matcher.match(earlier, later, changed)
        : new ItemPairs<>(earlier, later, changed, null);
  }

  /** For a child of the version that the parent's trail holds. */
  private Lineage<K, V> lineageOfChild(Lineage<K, V> parent, Tree<K, V> child) {
    Lineage<K, V> known = trail(parent).children.get(child.key());
    return known != null ? known : identities.firstChild(parent, child.key());
  }

  private void link(Revision<K, V> parent, int position, Lineage<K, V> child) {
    parent.arrivals.put(position, child);
    trail(parent.lineage).children.put(parent.node.childAt(position).key(), child);
  }

  /**
   * Goes on to the next version of a child that has the same parent as before, or is new. Without
   * global ids, it is opened only if an outside change touches it, or both sides of a merge do.
   */
  private void follow(Lineage<K, V> lineage, Tree<K, V> node) {
    boolean opens = lineage.isOpen || identities.matching.ids() != null || role == Role.OUTSIDE;
    boolean mayBeContested = lineage.first != null && (leads() || lineage.led != null);
    if ((opens || mayBeContested) && !isChanged(trail(lineage), node)) {
      return;
    }
    if (opens) {
      open(lineage, node);
    } else if (mayBeContested && leader != null) {
      leader.readChildren(requireNonNull(leader.revisions.get(lineage)));
      open(lineage, node);
    } else {
      revisions.put(lineage, new Revision<>(lineage, node));
    }
    if (leads()) {
      lineage.led = node;
    }
  }

  private boolean isChanged(Trail trail, Tree<K, V> node) {
    Tree<K, V> last = trail.node;
    trail.isInDoubt = trail.isInDoubt && last != null && !identities.content.same(last, node);
    return last == null || (!trail.isInDoubt && !identities.exactly.same(last, node));
  }

  private Lineage<K, V> memberFor(Revision<K, V> parent, K key) {
    Tree<K, V> first = parent.lineage.first;
    boolean isInFirst =
        first != null
            && !form.holdsItems(first)
            && first.child(key).exists(child -> identities.idOf(child) == null);
    return parent.lineage.members.computeIfAbsent(
        key,
        unseen -> isInFirst ? identities.firstChild(parent.lineage, key) : newChild(parent, key));
  }

  private Lineage<K, V> newChild(Revision<K, V> parent, K key) {
    return new Lineage<>(
        null, parent.lineage, form.holdsItems(parent.node), form.kindOf(parent.node.value()), key);
  }

  /**
   * An item is its sure predecessor, or else an absent item, or else a doubtful one, or else new.
   */
  private Lineage<K, V> itemFor(
      Revision<K, V> list, ItemPairs<K, V> pairs, int j, List<Lineage<K, V>> gone) {
    Tree<K, V> item = pairs.come.get(j);
    Evidence evidence = pairs.evidenceOf(j);
    int i = pairs.predecessorOf(j);
    Lineage<K, V> predecessor = evidence == null ? null : gone.get(i);
    if (predecessor != null && isBeyondDoubt(evidence, list.node, pairs.gone.get(i), item)) {
      return predecessor;
    }
    Lineage<K, V> lineage = absentFrom(list.lineage).takeLike(item, pairs.sharedId);
    if (lineage == null && predecessor != null && role == Role.OWN) {
      boolean isInDoubt = evidence == Evidence.GUESSED && isEditedOutside(predecessor);
      // An item in doubt is no longer read, so it would keep an id that has moved out of it.
      if (!isInDoubt || !identities.holdsGlobalId(pairs.gone.get(i))) {
        trail(predecessor).isInDoubt |= isInDoubt;
        return predecessor;
      }
    }
    return lineage != null ? lineage : newItem(list, item, predecessor);
  }

  private boolean isBeyondDoubt(
      @Nullable Evidence evidence, Tree<K, V> list, Tree<K, V> old, Tree<K, V> item) {
    if (evidence == Evidence.REPEATED) {
      // Equal items are interchangeable, but for the positions that a merge of a list goes by.
      return role != Role.SIDE || !identities.mergesByPosition(list);
    } else if (evidence == Evidence.REPLACED) {
      // A number or a flag tends to mean what its position says, and text to mean itself.
      return role == Role.OWN
          ? item.value() instanceof Number || item.value() instanceof Boolean
          : role == Role.OUTSIDE && !(old.isLeaf() && item.isLeaf());
    }
    return evidence == Evidence.SURE;
  }

  private boolean isEditedOutside(Lineage<K, V> item) {
    return item.led != null
        && (item.first == null || !identities.content.same(item.first, item.led));
  }

  /** What two sides put in the place of one item is one new item, so that it can conflict. */
  private Lineage<K, V> newItem(
      Revision<K, V> list, Tree<K, V> item, @Nullable Lineage<K, V> replaced) {
    boolean isShared = replaced != null && role == Role.SIDE && !identities.hasItemId(item);
    if (isShared
        && replaced != null
        && replaced.replacement != null
        && absentFrom(list.lineage).take(replaced.replacement)) {
      return replaced.replacement;
    }
    Lineage<K, V> lineage = newChild(list, item.key());
    if (leads()) {
      list.lineage.leadingAdditions.add(lineage);
      if (isShared && replaced != null) {
        replaced.replacement = lineage;
      }
    }
    return lineage;
  }

  private AbsentItems<K, V> absentFrom(Lineage<K, V> list) {
    Trail trail = trail(list);
    if (trail.absent == null) {
      AbsentItems<K, V> absent = new AbsentItems<>(identities);
      if (!leads()) {
        list.leadingAdditions.forEach(item -> absent.add(item, requireNonNull(item.led)));
      }
      trail.absent = absent;
    }
    return trail.absent;
  }

  private void depart(Lineage<K, V> lineage, Tree<K, V> node, Lineage<K, V> parent) {
    if (identities.matching.ids() != null) {
      departed.add(lineage);
    }
    Object id = identities.idOf(node);
    if (id != null) {
      identities.byId.putIfAbsent(id, lineage);
    } else if (lineage.isItem && role == Role.OWN) {
      absentFrom(parent).add(lineage, node);
    }
  }

  private void place(Arrival<K, V> arrival) {
    Tree<K, V> node = arrival.parent.node.childAt(arrival.position);
    Lineage<K, V> lineage = lineageOf(arrival.id, newChild(arrival.parent, node.key()));
    link(arrival.parent, arrival.position, lineage);
    open(lineage, node);
  }

  /** Reads the departed subtrees until it has found the id. If it is in none, the node is fresh. */
  private Lineage<K, V> lineageOf(Object id, Lineage<K, V> fresh) {
    while (!identities.byId.containsKey(id) && !departed.isEmpty()) {
      Lineage<K, V> parent = departed.remove();
      Tree<K, V> node = trail(parent).node;
      for (Tree<K, V> child :
          node == null || revisions.containsKey(parent) ? List.<Tree<K, V>>of() : node.children()) {
        Lineage<K, V> lineage = lineageOfChild(parent, child);
        departed.add(lineage);
        Option.of(identities.idOf(child))
            .forEach(found -> identities.byId.putIfAbsent(found, lineage));
      }
    }
    return identities.byId.computeIfAbsent(id, unseen -> fresh);
  }
}
