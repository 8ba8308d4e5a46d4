package dev.coppice.internal.merge.byid;

import static dev.coppice.internal.merge.byid.MergeNode.Source.BASE;
import static dev.coppice.internal.merge.byid.MergeNode.Source.OURS;
import static dev.coppice.internal.merge.byid.MergeNode.Source.THEIRS;
import static java.util.Objects.requireNonNullElse;

import dev.coppice.internal.Loops;
import dev.coppice.internal.SmallMaps;
import dev.coppice.internal.merge.MergeRefusals;
import dev.coppice.internal.merge.byid.MergeNode.Decision;
import dev.coppice.internal.merge.byid.MergeNode.Slot;
import dev.coppice.internal.merge.byid.MergeNode.Source;
import dev.coppice.internal.merge.byid.MergeNode.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a tree of nodes whose slots, that is parents and keys, were merged one by one. Afterwards
 * each present node has a present parent, a way up to the root, and a key that no sibling has. A
 * node that both sides have is present, unless a resolution removed or replaced it or an ancestor.
 *
 * <p>Each answer to a conflict is a numbered {@link Decision} for one side. A node <em>follows</em>
 * a decision by going to where that side has it, or leaving if that side lacks it. If only its
 * parent was at fault, it keeps its key until that clashes. Every fault is repaired in one way:
 * pick a decision, and let the nodes at fault that differ from its side follow it. That ends,
 * because each side is a valid tree, there are only so many questions, and a node that has followed
 * a decision never follows an earlier one.
 *
 * <p>A <em>resolution</em> is the user's answer. One that removes or replaces a node
 * <em>closes</em> it, and nodes that were moved into it are <em>evicted</em> to where the base or a
 * side has them. One that gives a node a key makes it <em>named</em>, and a clash with that key is
 * refused. In the table, "the latest" is the newest decision that any node at fault holds.
 *
 * <pre>
 * Fault               The decision is                           Who follows it
 * absent parent       the parent's; but the latest if the       the parent, if that side has the
 *                     child is RETURNED or the parent has none  child there; else the child
 * loop                asked for; but the latest if a node in    the nodes that have another parent
 *                     the loop is RETURNED                      on that side
 * two nodes, one key  asked for; but the latest if it was       the one that has another slot on
 *                     asked before, or if one is RETURNED and   that side
 *                     the loser can stay in the tree
 *
 * From           Event                                                   To
 * (the start)    the sides or an answer give it a slot                   MERGED
 * (the start)    a side removed it, and no answer keeps it               ABSENT
 * not DISCARDED  it follows a side that has it, or is evicted to a slot  RETURNED
 * not DISCARDED  it follows a side that lacks it                         ABSENT
 * any            a resolution removes it, or it is evicted to no slot    DISCARDED
 * </pre>
 *
 * <p>For example, take the base {@code r(a#1)}, ours {@code r(a#1, b#2)} and theirs {@code r(b#1,
 * a#3)}, where {@code a#1} has the key a and the id 1. Nodes 2 and 1 both want the key b, and the
 * answer is ours, so node 1 returns to a. There it meets node 3, which our side lacks and which
 * would so be lost: that is a second question. If the answer is ours again, the result is {@code
 * r(a#1, b#2)}. If it is theirs, node 1 follows that to b. The question about b is not repeated;
 * the later decision wins, node 2 leaves, and the result is {@code r(b#1, a#3)}.
 */
final class Placement<K, V extends @Nullable Object> {
  /** Asks for a decision. It gives null if it has dealt with the fault in another way. */
  interface Judge<K, V extends @Nullable Object> {
    /** If one rival has the slot on both sides, both arguments are the other rival. */
    @Nullable Decision settleRivals(MergeNode<K, V> ours, MergeNode<K, V> theirs);

    @Nullable Decision settleLoop(MergeNode<K, V> movedByUs);
  }

  private final Judge<K, V> judge;
  private final Deque<MergeNode<K, V>> unchecked;
  private final Set<Set<Object>> askedRivals = new HashSet<>();
  private int decisions;

  Placement(List<MergeNode<K, V>> nodes, Judge<K, V> judge) {
    this.judge = judge;
    unchecked = new ArrayDeque<>(nodes);
  }

  Decision decide(Source side) {
    return new Decision(++decisions, side);
  }

  /** Keys are checked last, since the other repairs may take a rival away. */
  void run() {
    List<MergeNode<K, V>> withUncheckedKey = new ArrayList<>();
    while (!unchecked.isEmpty()) {
      List<MergeNode<K, V>> round = new ArrayList<>();
      for (MergeNode<K, V> node = unchecked.poll(); node != null; node = unchecked.poll()) {
        checkParent(node);
        round.add(node);
      }
      withUncheckedKey.addAll(round);
      Loops.above(round, this::parentOf).forEach(this::breakLoop);
      if (unchecked.isEmpty()) {
        withUncheckedKey.forEach(this::checkKey);
        withUncheckedKey.clear();
      }
    }
  }

  private boolean isChild(MergeNode<K, V> node) {
    return node.isPresent() && !node.isRoot();
  }

  private @Nullable MergeNode<K, V> parentOf(MergeNode<K, V> node) {
    return isChild(node) ? node.slot.parent() : null;
  }

  private boolean isOrphan(MergeNode<K, V> node) {
    return isChild(node) && (!node.slot.parent().isPresent() || node.slot.parent().isClosed());
  }

  private void checkParent(MergeNode<K, V> node) {
    MergeNode<K, V> parent = node.slot.parent();
    if (!isOrphan(node)) {
      return;
    } else if (parent.isClosed()) {
      evict(node, true);
      return;
    }
    boolean returned = node.state == State.RETURNED;
    Decision decision =
        latest(returned || parent.decision == null ? List.of(node, parent) : List.of(parent));
    if (node.isChildIn(decision.side(), parent)) {
      follow(parent, decision, false);
    } else if (!returned
        && node.decision != null
        && node.isIn(BASE)
        && !node.isIn(decision.side())) {
      // An answer kept it against a removal, so it is not given up with the folder it was moved to.
      put(node, node.slotIn(BASE), node.decision);
    } else {
      follow(node, decision, true);
    }
  }

  private void breakLoop(List<MergeNode<K, V>> loop) {
    MergeNode<K, V> movedByUs =
        loop.stream()
            .filter(node -> hasOtherParentIn(THEIRS, node))
            .findFirst()
            .orElse(loop.get(0));
    boolean isNew =
        movedByUs.decision == null && loop.stream().noneMatch(node -> node.state == State.RETURNED);
    Decision decision = isNew ? judge.settleLoop(movedByUs) : latest(loop);
    for (MergeNode<K, V> node : loop) {
      if (decision == null) {
        unchecked.add(node);
      } else if (hasOtherParentIn(decision.side(), node)) {
        follow(node, decision, true);
      } else if (node.isIn(decision.side())) {
        node.decision = decision;
      }
    }
  }

  private boolean hasOtherParentIn(Source side, MergeNode<K, V> node) {
    return node.isIn(side) && !node.isChildIn(side, node.slot.parent());
  }

  private void checkKey(MergeNode<K, V> node) {
    MergeNode<K, V> parent = node.slot.parent();
    if (isOrphan(node)) {
      unchecked.add(node);
    } else if (isChild(node)) {
      MergeNode<K, V> rival = node.rival();
      if (rival != null) {
        unchecked.add(node);
        contest(rival, node);
      } else if (!node.isAsIn(BASE)) {
        parent.claims = SmallMaps.with(parent.claims, node.slot.key(), node);
      }
    }
  }

  private void contest(MergeNode<K, V> one, MergeNode<K, V> other) {
    if (one.named || other.named) {
      MergeNode<K, V> named = other.named ? other : one;
      MergeNode<K, V> shown = requireNonNullElse(named.standsFor, named);
      throw MergeRefusals.keyTaken(shown.pathIn(shown.firstSource()), named.slot.path());
    }
    List<MergeNode<K, V>> rivals = List.of(one, other);
    // A node that went only part of the way back goes the rest before it displaces anyone.
    List<MergeNode<K, V>> halfway =
        rivals.stream()
            .filter(n -> n.state == State.RETURNED && !n.isAsIn(latest(List.of(n)).side()))
            .toList();
    if (!halfway.isEmpty()) {
      halfway.forEach(node -> follow(node, latest(List.of(node)), false));
      return;
    }
    Decision decision =
        needsAnswer(rivals) && askedRivals.add(Set.of(one.slot, one, other))
            ? ask(one, other)
            : latest(rivals);
    if (decision != null) {
      List<MergeNode<K, V>> losers = losers(rivals, decision.side());
      rivals.forEach(rival -> rival.decision = decision);
      losers.forEach(loser -> follow(loser, decision, false));
    }
  }

  private boolean needsAnswer(List<MergeNode<K, V>> rivals) {
    if (rivals.stream().noneMatch(rival -> rival.state == State.RETURNED)) {
      return true;
    }
    Source side = latest(rivals).side();
    return losers(rivals, side).stream()
        .anyMatch(loser -> !loser.isIn(side) || loser.slotIn(side).parent().isClosed());
  }

  private @Nullable Decision ask(MergeNode<K, V> one, MergeNode<K, V> other) {
    MergeNode<K, V> ours = losers(List.of(one, other), THEIRS).get(0);
    List<MergeNode<K, V>> losingToUs = losers(List.of(one, other), OURS);
    return judge.settleRivals(ours, losingToUs.get(losingToUs.size() - 1));
  }

  /**
   * The rival with the weaker claim, or both. One side's move and the other's rename is half a
   * claim.
   */
  private List<MergeNode<K, V>> losers(List<MergeNode<K, V>> rivals, Source side) {
    ToIntFunction<MergeNode<K, V>> claim =
        node -> node.isAsIn(side) ? 2 : node.isAsIn(side.opposite()) ? 0 : 1;
    int weakest = rivals.stream().mapToInt(claim).min().orElseThrow();
    return rivals.stream().filter(rival -> claim.applyAsInt(rival) == weakest).toList();
  }

  private Decision latest(List<MergeNode<K, V>> nodes) {
    return nodes.stream()
        .flatMap(node -> Stream.ofNullable(node.decision))
        .max(Comparator.comparingInt(Decision::number))
        .orElseThrow();
  }

  /** Where only the parent is at fault, the node keeps its key, which may be the other side's. */
  void follow(MergeNode<K, V> node, Decision decision, boolean keepsKey) {
    if (node.isIn(decision.side())) {
      Slot<K, V> slot = node.slotIn(decision.side());
      put(node, keepsKey ? new Slot<>(slot.parent(), node.slot.key()) : slot, decision);
    } else {
      node.decision = decision;
      vacate(node, State.ABSENT);
    }
  }

  /**
   * Moves a node out of a slot that a resolution has closed, to where the base or else a side has
   * it. Each of those is tried once.
   */
  void evict(MergeNode<K, V> node, boolean keepsKey) {
    for (Source source : Source.values()) {
      Slot<K, V> slot = node.in(source).slot;
      if (slot != null
          && !slot.equals(node.slot)
          && !slot.parent().isClosed()
          && !node.in(source).servedAsRefuge) {
        node.in(source).servedAsRefuge = true;
        Source side =
            source != BASE
                ? source
                : node.isChildIn(THEIRS, slot.parent()) && !node.isAsIn(THEIRS)
                    ? THEIRS
                    : node.firstSource();
        put(node, keepsKey ? new Slot<>(slot.parent(), node.slot.key()) : slot, decide(side));
        return;
      }
    }
    vacate(node, State.DISCARDED);
  }

  /**
   * Sends a node to a slot. A later fault there sends it on to where the decision's side has it.
   */
  void put(MergeNode<K, V> node, Slot<K, V> slot, Decision decision) {
    node.slot = node.named ? new Slot<>(slot.parent(), node.slot.key()) : slot;
    node.decision = decision;
    node.state = State.RETURNED;
    unchecked.add(node);
  }

  void rename(MergeNode<K, V> node, K key) {
    node.slot = new Slot<>(node.slot.parent(), key);
    node.named = true;
    unchecked.add(node);
  }

  /** Gives a node a state in which it holds its children no longer. */
  void vacate(MergeNode<K, V> node, State state) {
    node.state = state;
    unchecked.addAll(node.residents());
  }
}
