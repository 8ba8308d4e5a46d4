package dev.coppice.internal.merge.byid;

import static dev.coppice.internal.merge.byid.MergeNode.Source.BASE;
import static dev.coppice.internal.merge.byid.MergeNode.Source.OURS;
import static dev.coppice.internal.merge.byid.MergeNode.Source.THEIRS;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.coppice.Tree;
import dev.coppice.internal.Loops;
import dev.coppice.internal.SmallMaps;
import dev.coppice.internal.merge.MergeRefusals;
import dev.coppice.internal.merge.byid.MergeNode.Decision;
import dev.coppice.internal.merge.byid.MergeNode.Slot;
import dev.coppice.internal.merge.byid.MergeNode.Source;
import dev.coppice.internal.merge.byid.MergeNode.State;
import dev.coppice.internal.merge.byid.Progress.Eviction;
import dev.coppice.internal.merge.byid.Progress.LoopQuestion;
import dev.coppice.internal.merge.byid.Progress.Move;
import dev.coppice.internal.merge.byid.Progress.RivalsQuestion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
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
 * pick a decision, and let the nodes at fault that differ from its side follow it.
 *
 * <p>A <em>resolution</em> is the user's answer. One that removes or replaces a node
 * <em>closes</em> it, and nodes that were moved into it are <em>evicted</em> to where the base or a
 * side has them. One that gives a node a key makes it <em>named</em>, and a clash with that key is
 * refused. In the table, "the latest" is the newest decision that any node at fault holds.
 *
 * <pre>
 * Fault               The decision is                           Who follows it
 * closed parent       made for the place that is found          nobody: the child is evicted
 * absent parent       the parent's; but the latest if the       the parent, if that side has the
 *                     child is RETURNED or the parent has none  child there; else the child, unless
 *                                                               that would drop a node that an
 *                                                               answer kept against its removal,
 *                                                               which goes to its slot in the base
 * loop                asked for; but the latest if a node in    the nodes that have another parent
 *                     the loop is RETURNED, or the node to ask  on that side
 *                     about holds a decision already
 * two nodes, one key  none, if one is named                     nobody: the merge is refused
 *                     a rival's own, if it is RETURNED but not  that rival, the rest of the way
 *                     at its slot on that decision's side
 *                     else asked for; but the latest if it was  the one that has the weaker claim on
 *                     asked before, or if one is RETURNED and   that side, or both if they tie
 *                     the loser can stay in the tree
 *
 * From           Event                                                   To
 * (the start)    the sides or an answer give it a slot                   MERGED
 * (the start)    a side removed it, and no answer keeps it               ABSENT
 * not DISCARDED  it is sent to its slot on a side, or in the base        RETURNED
 * not DISCARDED  it follows a side that lacks it                         ABSENT
 * any            a resolution removes it, or it is evicted to no slot    DISCARDED
 * </pre>
 *
 * <p>The loop ends because the number of different steps in its {@link Progress} is bounded, and
 * each repair raises it. A step is a question, an eviction, or a move of a node under a decision.
 *
 * <ul>
 *   <li>The judge is asked once about two rivals for a slot, and once about a node in a loop. A
 *       node is evicted once to each tree. Nothing else in the loop makes a decision, and a node or
 *       key that an answer brings raises no further question. So there are only so many moves.
 *   <li>A repair that neither asks nor evicts makes a new move. Each side is a valid tree, so some
 *       node at fault differs from the decision's side, and goes towards it. Only a later decision
 *       takes it away again.
 * </ul>
 *
 * <p>Both are asserted: no question or eviction recurs, and every repair takes a new step. So a
 * repair that goes round in a circle throws instead of hanging.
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

  /** How strongly one side backs a node's slot, from the weakest up. */
  private enum Claim {
    /** The slot is the other side's doing. */
    NONE,
    /** Neither side has it so, as when one moved the node and the other renamed it. */
    HALF,
    FULL
  }

  private final Judge<K, V> judge;
  private final Deque<MergeNode<K, V>> unchecked;
  private final Progress progress = new Progress();
  private int decisions;

  Placement(List<MergeNode<K, V>> nodes, Judge<K, V> judge) {
    this.judge = judge;
    unchecked = new ArrayDeque<>(nodes);
  }

  Decision decide(Source side) {
    decisions++;
    return new Decision(decisions, side);
  }

  /** Before the run, which checks every node: gives a node the slot that it merged to. */
  void startAt(MergeNode<K, V> node, Slot<K, V> slot) {
    node.place.slot = slot;
  }

  /** Before the run: leaves a node out. */
  void startWithout(MergeNode<K, V> node, State state) {
    node.place.state = state;
  }

  /** Leaves a node where it is, but lets a later fault send it to the decision's side. */
  void bind(MergeNode<K, V> node, Decision decision) {
    node.place.decision = decision;
  }

  /** Keys are checked last, since the other repairs may take a rival away. */
  void run() {
    List<MergeNode<K, V>> withUncheckedKey = new ArrayList<>();
    while (!unchecked.isEmpty()) {
      List<MergeNode<K, V>> round = new ArrayList<>();
      while (!unchecked.isEmpty()) {
        MergeNode<K, V> node = unchecked.remove();
        if (isOrphan(node)) {
          progress.requireOf(() -> repairOrphan(node));
        }
        round.add(node);
      }
      withUncheckedKey.addAll(round);
      for (List<MergeNode<K, V>> loop : Loops.above(round, this::parentOf)) {
        progress.requireOf(() -> breakLoop(loop));
      }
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
    return isChild(node) ? node.parent() : null;
  }

  private boolean isOrphan(MergeNode<K, V> node) {
    return isChild(node) && (!node.parent().isPresent() || node.parent().isClosed());
  }

  private void repairOrphan(MergeNode<K, V> node) {
    MergeNode<K, V> parent = node.parent();
    if (parent.isClosed()) {
      evict(node, /* keepsKey= */ true);
      return;
    }
    Decision decision = decisionOnAbsentParent(node, parent);
    if (node.isChildIn(decision.side(), parent)) {
      follow(parent, decision);
    } else if (wasKeptAgainstRemovalBy(decision.side(), node)) {
      // It is not given up with the folder that it was moved to.
      put(node, node.slotIn(BASE), decisionOf(node));
    } else {
      followKeepingKey(node, decision);
    }
  }

  private Decision decisionOnAbsentParent(MergeNode<K, V> node, MergeNode<K, V> parent) {
    if (node.isReturned() || parent.place.decision == null) {
      return latest(List.of(node, parent));
    }
    return parent.place.decision;
  }

  private boolean wasKeptAgainstRemovalBy(Source side, MergeNode<K, V> node) {
    return !node.isReturned() && node.place.decision != null && node.isIn(BASE) && !node.isIn(side);
  }

  private void breakLoop(List<MergeNode<K, V>> loop) {
    Decision decision = decideLoop(loop);
    if (decision == null) {
      unchecked.addAll(loop);
      return;
    }
    for (MergeNode<K, V> node : loop) {
      if (hasOtherParentIn(decision.side(), node)) {
        followKeepingKey(node, decision);
      } else if (node.isIn(decision.side())) {
        bind(node, decision);
      }
    }
  }

  /** Asks the judge, unless an earlier answer caused the loop or is about its node. */
  private @Nullable Decision decideLoop(List<MergeNode<K, V>> loop) {
    MergeNode<K, V> movedByUs =
        loop.stream()
            .filter(node -> hasOtherParentIn(THEIRS, node))
            .findFirst()
            .orElse(loop.get(0));
    if (movedByUs.place.decision != null || loop.stream().anyMatch(MergeNode::isReturned)) {
      return latest(loop);
    }
    progress.takeOnce(new LoopQuestion(movedByUs));
    return judge.settleLoop(movedByUs);
  }

  private boolean hasOtherParentIn(Source side, MergeNode<K, V> node) {
    return node.isIn(side) && !node.isChildIn(side, node.parent());
  }

  private void checkKey(MergeNode<K, V> node) {
    if (!isChild(node)) {
      return;
    }
    if (isOrphan(node)) {
      unchecked.add(node); // An earlier contest has taken its parent away.
      return;
    }
    MergeNode<K, V> rival = node.rival();
    if (rival != null) {
      unchecked.add(node);
      progress.requireOf(() -> contest(rival, node));
    } else if (!node.isAsIn(BASE)) {
      MergeNode<K, V> parent = node.parent();
      parent.place.claims = SmallMaps.with(parent.place.claims, node.key(), node);
    }
  }

  private void contest(MergeNode<K, V> holder, MergeNode<K, V> challenger) {
    refuseIfNamed(challenger);
    refuseIfNamed(holder);
    List<MergeNode<K, V>> rivals = List.of(holder, challenger);
    // A node that went only part of the way back goes the rest before it displaces anyone.
    List<MergeNode<K, V>> halfway = rivals.stream().filter(this::isHalfwayBack).toList();
    if (!halfway.isEmpty()) {
      halfway.forEach(node -> follow(node, decisionOf(node)));
      return;
    }
    Decision decision = decideContest(holder, challenger);
    if (decision != null) {
      List<MergeNode<K, V>> losers = losers(rivals, decision.side());
      rivals.forEach(rival -> bind(rival, decision));
      losers.forEach(loser -> follow(loser, decision));
    }
  }

  private void refuseIfNamed(MergeNode<K, V> rival) {
    if (rival.place.named) {
      MergeNode<K, V> shown = requireNonNullElse(rival.standsFor, rival);
      throw MergeRefusals.keyTaken(shown.pathIn(shown.firstSource()), rival.place.slot.path());
    }
  }

  private boolean isHalfwayBack(MergeNode<K, V> node) {
    return node.isReturned() && !node.isAsIn(decisionOf(node).side());
  }

  /** Asks the judge, unless the earlier answers settle the matter. */
  private @Nullable Decision decideContest(MergeNode<K, V> holder, MergeNode<K, V> challenger) {
    List<MergeNode<K, V>> rivals = List.of(holder, challenger);
    RivalsQuestion question = new RivalsQuestion(holder.place.slot, Set.of(holder, challenger));
    if (!needsAnswer(rivals) || progress.hasTaken(question)) {
      return latest(rivals);
    }
    progress.takeOnce(question);
    // If their claims tie, both lose to either side: then the holder is shown as ours.
    List<MergeNode<K, V>> losingToThem = losers(rivals, THEIRS);
    List<MergeNode<K, V>> losingToUs = losers(rivals, OURS);
    return judge.settleRivals(losingToThem.get(0), losingToUs.get(losingToUs.size() - 1));
  }

  /** Whether the clash is the sides' own, or the latest decision would leave a rival no place. */
  private boolean needsAnswer(List<MergeNode<K, V>> rivals) {
    if (rivals.stream().noneMatch(MergeNode::isReturned)) {
      return true;
    }
    Source side = latest(rivals).side();
    return losers(rivals, side).stream()
        .anyMatch(loser -> !loser.isIn(side) || loser.slotIn(side).parent().isClosed());
  }

  /** The rival with the weaker claim on this side, or both. */
  private List<MergeNode<K, V>> losers(List<MergeNode<K, V>> rivals, Source side) {
    Claim weakest = Collections.min(rivals.stream().map(rival -> claim(rival, side)).toList());
    return rivals.stream().filter(rival -> claim(rival, side) == weakest).toList();
  }

  private Claim claim(MergeNode<K, V> node, Source side) {
    if (node.isAsIn(side)) {
      return Claim.FULL;
    }
    return node.isAsIn(side.opposite()) ? Claim.NONE : Claim.HALF;
  }

  /** For a node that is known to hold one, as every node that is RETURNED does. */
  private Decision decisionOf(MergeNode<K, V> node) {
    return requireNonNull(node.place.decision);
  }

  private Decision latest(List<MergeNode<K, V>> nodes) {
    return nodes.stream()
        .flatMap(node -> Stream.ofNullable(node.place.decision))
        .max(Comparator.comparingInt(Decision::number))
        .orElseThrow();
  }

  /** Sends a node to where the decision's side has it, or away if that side lacks it. */
  void follow(MergeNode<K, V> node, Decision decision) {
    if (node.isIn(decision.side())) {
      put(node, node.slotIn(decision.side()), decision);
    } else {
      bind(node, decision);
      vacate(node, State.ABSENT);
    }
  }

  /** Where only the parent is at fault, the node keeps its key, which may be the other side's. */
  private void followKeepingKey(MergeNode<K, V> node, Decision decision) {
    if (node.isIn(decision.side())) {
      put(node, node.slotIn(decision.side()).withKey(node.key()), decision);
    } else {
      follow(node, decision);
    }
  }

  /**
   * Moves a node out of a slot that a resolution has closed, to where the base or else a side has
   * it. Each of those is tried once.
   */
  void evict(MergeNode<K, V> node, boolean keepsKey) {
    for (Source source : Source.values()) {
      if (isRefuge(source, node)) {
        progress.takeOnce(new Eviction(node, source));
        Slot<K, V> refuge = node.slotIn(source);
        Decision decision = decide(sideAfterRefuge(source, node));
        put(node, keepsKey ? refuge.withKey(node.key()) : refuge, decision);
        return;
      }
    }
    vacate(node, State.DISCARDED);
  }

  private boolean isRefuge(Source source, MergeNode<K, V> node) {
    return node.isIn(source)
        && !node.isAsIn(source)
        && !node.slotIn(source).parent().isClosed()
        && !progress.hasTaken(new Eviction(node, source));
  }

  /**
   * The side that a node is to follow if its refuge has a fault too. The base is no side. There it
   * is theirs, if they left the node under that parent and it is not evicted from their slot.
   */
  private Source sideAfterRefuge(Source refuge, MergeNode<K, V> node) {
    if (refuge != BASE) {
      return refuge;
    }
    if (node.isChildIn(THEIRS, node.slotIn(BASE).parent()) && !node.isAsIn(THEIRS)) {
      return THEIRS;
    }
    return node.firstSource();
  }

  /**
   * Sends a node to a slot. A later fault there sends it on to where the decision's side has it.
   */
  void put(MergeNode<K, V> node, Slot<K, V> slot, Decision decision) {
    node.place.slot = node.place.named ? slot.withKey(node.key()) : slot;
    node.place.decision = decision;
    enter(node, State.RETURNED);
    unchecked.add(node);
  }

  void rename(MergeNode<K, V> node, K key) {
    node.place.slot = node.place.slot.withKey(key);
    node.place.named = true;
    unchecked.add(node);
  }

  /** Puts a resolution's subtree in a node's place, so that it holds its children no longer. */
  void replace(MergeNode<K, V> node, Tree<K, V> subtree) {
    node.place.replacement = subtree;
    unchecked.addAll(node.residents());
  }

  /** Gives a node a state in which it holds its children no longer. */
  void vacate(MergeNode<K, V> node, State state) {
    enter(node, state);
    unchecked.addAll(node.residents());
  }

  private void enter(MergeNode<K, V> node, State state) {
    node.place.state = state;
    progress.note(new Move(node, node.place.decision, state, node.place.slot));
  }
}
