package dev.coppice.history;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.Tree;
import dev.coppice.change.Conflict;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import dev.coppice.internal.Text;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.Matchings;
import dev.coppice.internal.diff.PositionalKeys;
import dev.coppice.internal.history.Checkpoints;
import dev.coppice.internal.history.HistoryBase;
import dev.coppice.internal.history.Lens;
import dev.coppice.internal.history.Timeline;
import dev.coppice.internal.history.ValueMapping;
import dev.coppice.internal.rebase.Rebase;
import io.vavr.control.Option;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Undo and redo. A history holds the present state, the steps that can be undone and redone, and
 * named checkpoints. It is immutable, so keep what each call returns.
 *
 * <pre>{@code
 * History<Tree<String, Integer>> history = History.of(Tree.node("list", Tree.of("tea", 1)));
 * history = history.edit("add milk", list -> list.add(Tree.of("milk", 2)));
 * System.out.println(history.undoLabel()); // Some(add milk)
 *
 * history = history.undo();
 * System.out.println(history.present());        // list(tea=1)
 * System.out.println(history.redo().present()); // list(tea=1, milk=2)
 * }</pre>
 *
 * <p>The state may be a tree or any other immutable value, such as a record of a tree and a
 * selection. Versions of a tree share structure, so a step takes only as much memory as it changed.
 *
 * <p>Unless a method says otherwise, it takes effectively constant time for each step, even when
 * the number of steps is capped. A commit also compares the new state with the present. A history
 * is {@code Serializable} if its states are.
 *
 * @param <S> the type of states
 * @serial exclude
 */
@CheckReturnValue
// The superclasses are not for users. Javadoc does allow @serial on a class.
@SuppressWarnings({"exports", "InvalidBlockTag"})
public final class History<S> extends HistoryBase<S, History<S>> implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** The group of the last step, while more commits may join it. */
  private final transient @Nullable Object group;

  private History(
      Timeline<S> timeline, Checkpoints<S> checkpoints, Object origin, @Nullable Object group) {
    super(
        timeline,
        checkpoints,
        origin,
        (line, named, from) -> new History<>(line, named, from, null));
    this.group = group;
  }

  private <R> History<R> derive(
      Timeline<R> line, Checkpoints<R> named, @Nullable Object openGroup) {
    return new History<>(line, named, origin, openGroup);
  }

  /** A history without steps, and without a cap. */
  public static <S> History<S> of(S initial) {
    return of(initial, Integer.MAX_VALUE);
  }

  /**
   * A history that keeps the latest {@code maxUndo} steps, and lets older states be collected.
   *
   * @throws IllegalArgumentException if {@code maxUndo} is negative
   */
  public static <S> History<S> of(S initial, int maxUndo) {
    Timeline<S> timeline = Timeline.of(requireNonNull(initial, "initial"), maxUndo);
    return new History<>(timeline, Checkpoints.none(), /* origin= */ new Object(), null);
  }

  /** The present state. */
  public S present() {
    return timeline.present();
  }

  /**
   * Makes {@code next} the present, as a step that can be undone, and drops what could be redone. A
   * state equal to the present is taken as the present, but adds no step and drops nothing.
   */
  public History<S> commit(S next) {
    return step(next, null, null);
  }

  /** Like {@link #commit(Object)}, with a label such as a menu shows after "Undo". */
  public History<S> commit(S next, String label) {
    return step(next, requireNonNull(label, "label"), null);
  }

  /**
   * Like {@link #commit(Object, String)}, but consecutive commits with equal groups are one step,
   * as for a drag or a run of typing. That step has the first label. The group is open from the
   * commit that makes its step until another step, an undo, a redo, {@link #endGroup} or {@link
   * #cancelGroup}.
   */
  public History<S> commit(S next, String label, Object group) {
    return step(next, requireNonNull(label, "label"), requireNonNull(group, "group"));
  }

  /** Commits {@code f} of the present. */
  public History<S> edit(Function<? super S, ? extends S> f) {
    return commit(f.apply(present()));
  }

  /** Commits {@code f} of the present, with a label. */
  public History<S> edit(String label, Function<? super S, ? extends S> f) {
    requireNonNull(label, "label");
    return commit(f.apply(present()), label);
  }

  /**
   * Replaces the present with {@code f} of it. It adds no step, keeps what can be redone, and
   * leaves an open group open. It is for a selection or a scroll position: amend on each click, and
   * undo then returns to where the edit was made. O(1).
   *
   * <pre>{@code
   * record Note(String text, int caret) {}
   * History<Note> history = History.of(new Note("tea", 0));
   * history = history.amend(note -> new Note(note.text(), 3)).commit(new Note("teapot", 6));
   * System.out.println(history.undo().present().caret()); // 3
   * }</pre>
   *
   * @since 2.0
   */
  @SuppressWarnings("ReferenceEquality")
  public History<S> amend(Function<? super S, ? extends S> f) {
    S next = requireNonNull(requireNonNull(f, "f").apply(present()), "f returned null");
    return next == present() ? this : derive(timeline.withPresent(next), checkpoints, group);
  }

  @SuppressWarnings("ReferenceEquality")
  private History<S> step(S next, @Nullable String label, @Nullable Object nextGroup) {
    if (requireNonNull(next, "the next state is null") == present()) {
      return this;
    }
    if (next.equals(present()) || (nextGroup != null && nextGroup.equals(group))) {
      return derive(timeline.withPresent(next), checkpoints, group);
    }
    return derive(timeline.push(next, label), checkpoints, nextGroup);
  }

  /**
   * Ends the open group, so that the next commit starts a new step even if it names the same group.
   * Call it when a drag is over. Returns this history if no group is open.
   *
   * @since 1.2
   */
  public History<S> endGroup() {
    return group == null ? this : derive(timeline, checkpoints, null);
  }

  /**
   * Takes back the step of this group and leaves nothing to redo, as when Escape cancels a drag.
   * Returns this history unless that very group is open, so a drag that has not committed yet
   * cannot take back the step before it. With a cap of 0 there is no step to cancel.
   *
   * <p>Steps that the group's first commit dropped stay dropped: those that could be redone and, at
   * the cap, the oldest. What {@link #rebase} took in meanwhile stays, and so do checkpoints.
   *
   * @since 1.2
   */
  public History<S> cancelGroup(Object group) {
    return requireNonNull(group, "group").equals(this.group) && canUndo()
        ? derive(timeline.withoutLastStep(), checkpoints, null)
        : this;
  }

  /** Goes back one step; returns this history if there is none. */
  public History<S> undo() {
    return undo(1);
  }

  /**
   * Goes back so many steps, or as many as there are.
   *
   * @throws IllegalArgumentException if {@code steps} is negative
   */
  public History<S> undo(int steps) {
    return travel(-Math.min(checkSteps(steps), undoCount()));
  }

  /** Goes forward one undone step; returns this history if there is none. */
  public History<S> redo() {
    return redo(1);
  }

  /**
   * Goes forward so many undone steps, or as many as there are.
   *
   * @throws IllegalArgumentException if {@code steps} is negative
   */
  public History<S> redo(int steps) {
    return travel(Math.min(checkSteps(steps), redoCount()));
  }

  private static int checkSteps(int steps) {
    if (steps < 0) {
      throw new IllegalArgumentException("steps is negative: " + steps);
    }
    return steps;
  }

  private History<S> travel(int steps) {
    return steps == 0 ? this : derive(timeline.travel(steps), checkpoints, null);
  }

  /** Whether there is a step to undo. */
  public boolean canUndo() {
    return undoCount() > 0;
  }

  /** Whether there is a step to redo. */
  public boolean canRedo() {
    return redoCount() > 0;
  }

  /** The number of steps to undo. */
  public int undoCount() {
    return timeline.past().size();
  }

  /** The number of steps to redo. */
  public int redoCount() {
    return timeline.futureSize();
  }

  /** The label of the step that {@link #undo()} would take back; none without a step or a label. */
  public Option<String> undoLabel() {
    return timeline.lastPast().flatMap(step -> Option.of(step.label()));
  }

  /** The label of the step that {@link #redo()} would repeat; none without a step or a label. */
  public Option<String> redoLabel() {
    return timeline.future().headOption().flatMap(step -> Option.of(step.label()));
  }

  /**
   * The labels of the steps to undo, nearest first, as an unmodifiable list; none stands for a step
   * without a label. {@code undo(i + 1)} takes back the steps up to the one at index {@code i}.
   * Linear in their number.
   *
   * @since 1.2
   */
  public List<Option<String>> undoLabels() {
    return timeline.pastNearestFirst().map(step -> Option.of(step.label())).toList();
  }

  /**
   * Like {@link #undoLabels}, for the steps to redo. Linear in their number.
   *
   * @since 1.2
   */
  public List<Option<String>> redoLabels() {
    return timeline.future().toJavaStream().map(step -> Option.of(step.label())).toList();
  }

  /** Keeps the present under a name, in place of any state that had it. It outlives the cap. */
  public History<S> checkpoint(String name) {
    return derive(timeline, checkpoints.with(requireNonNull(name, "name"), present()), group);
  }

  /**
   * Commits a checkpoint's state, as a step that can be undone and is labelled with its name.
   *
   * @throws IllegalArgumentException if there is no such checkpoint
   */
  public History<S> restore(String name) {
    S state = checkpoints.get(requireNonNull(name, "name"));
    if (state == null) {
      throw new IllegalArgumentException("no checkpoint " + Text.quote(name));
    }
    return commit(state, name);
  }

  /** Drops a checkpoint; returns this history if there is none of that name. */
  public History<S> forget(String name) {
    return checkpoints.contains(requireNonNull(name, "name"))
        ? derive(timeline, checkpoints.without(name), group)
        : this;
  }

  /** The checkpoints, oldest name first, as an unmodifiable map. Linear in their number. */
  public Map<String, S> checkpoints() {
    return Collections.unmodifiableMap(checkpoints.toMap());
  }

  /**
   * Drops every step, to undo and to redo. The present, the cap and the checkpoints stay.
   *
   * @since 1.1
   */
  public History<S> clear() {
    return canUndo() || canRedo()
        ? derive(Timeline.of(present(), timeline.maxUndo()), checkpoints, null)
        : this;
  }

  /**
   * This history with another cap; {@code Integer.MAX_VALUE} stands for none. It drops the oldest
   * steps to undo, and only then the furthest steps to redo, until {@code undoCount() +
   * redoCount()} fits. The present, the checkpoints and the labels of the remaining steps stay, and
   * an open group stays open if its step does.
   *
   * @throws IllegalArgumentException if {@code maxUndo} is negative
   * @since 1.3
   */
  public History<S> withCap(int maxUndo) {
    if (maxUndo == timeline.maxUndo()) {
      return this;
    }
    Timeline<S> capped = timeline.withCap(maxUndo);
    return derive(capped, checkpoints, capped.lastPast().isDefined() ? group : null);
  }

  /**
   * The history with {@code f} of every state and checkpoint. The steps stay, even between states
   * that become equal, and so do the labels, the position, the cap and an open group. It calls
   * {@code f} once for each instance.
   *
   * <p>To convert the values of trees, use {@link #mapValues}. Calling {@link Tree#mapValues} here
   * copies every version whole, so the results share nothing.
   *
   * @since 1.1
   */
  public <R> History<R> map(Function<? super S, ? extends R> f) {
    requireNonNull(f, "f");
    IdentityHashMap<S, R> results = new IdentityHashMap<>();
    Function<S, R> once =
        state -> results.computeIfAbsent(state, s -> requireNonNull(f.apply(s), "f returned null"));
    return derive(timeline.map(once), checkpoints.map(once), group);
  }

  /**
   * Like {@link #map}, with {@code f} of each value in every version and checkpoint. The new
   * versions share as much as the old ones did, so this costs one pass over a tree plus what each
   * step changed. It calls {@code f} once for each instance of a value, null too, and all nodes
   * that held that instance share the result.
   *
   * <pre>{@code
   * History<Tree<String, String>> texts =
   *     History.of(Tree.of("port", "80")).commit(Tree.of("port", "443"));
   * History<Tree<String, Integer>> numbers = History.mapValues(texts, Integer::valueOf);
   * System.out.println(numbers.undo().present().value() + 1); // 81
   * }</pre>
   *
   * @since 1.3
   */
  public static <K, V extends @Nullable Object, W extends @Nullable Object>
      History<Tree<K, W>> mapValues(
          History<Tree<K, V>> history, Function<? super V, ? extends W> f) {
    ValueMapping<K, V, W> mapping = new ValueMapping<K, V, W>(requireNonNull(f, "f"));
    return requireNonNull(history, "history").map(mapping::map);
  }

  /**
   * Applies somebody else's edit to the present, and works that outside change into every version.
   * It adds no step, so undo and redo then move only the history's own edits. For a whole tree from
   * elsewhere, see {@link #mergeAndRebase}.
   *
   * <pre>{@code
   * History<Tree<String, Integer>> mine =
   *     History.of(Tree.node("list", Tree.of("tea", 1)))
   *         .edit(list -> list.setValue(KeyPath.of("tea"), 5));
   *
   * mine = History.rebase(mine, list -> list.add(Tree.of("milk", 2)), Matching.byPath());
   * System.out.println(mine.present());        // list(tea=5, milk=2)
   * System.out.println(mine.undo().present()); // list(tea=1, milk=2)
   * }</pre>
   *
   * <p>Whatever the outside change did to a node holds in every version. Each step keeps as much as
   * that leaves of it, and is dropped only if nothing is left. Checkpoints stay as they were. If a
   * group is open, later commits still join its step, unless that step was dropped. It costs one
   * diff for the outside change and one for each step.
   *
   * <p>If the outside change removed a node's old parent, or gave its old key to another node, undo
   * cannot put the node there. A moved node then stays where it is, and a removed one does not come
   * back. A pair of siblings that the outside change flipped stays flipped, and all others follow
   * the user. If the outside change needs the user's new root, undo leaves that root in place.
   *
   * <p>Items without ids are matched by a guess. One that the outside change edited stays whole. If
   * a step leaves no trace of which item is which, undo may put the old version of that item beside
   * it.
   *
   * <p>It costs more where both sides reordered one list, and each step in a list without ids that
   * both sides edited costs the length of that list.
   *
   * @param outsideChange is called once, with the present, and gives the new present
   * @param matching should go by id or unique key if nodes move; under another, undoing a move of
   *     what the outside change edited can leave the node at both places
   * @throws dev.coppice.TreeException as a merge under {@code matching} does
   * @since 2.0
   */
  public static <K, V extends @Nullable Object> History<Tree<K, V>> rebase(
      History<Tree<K, V>> history,
      Function<? super Tree<K, V>, Tree<K, V>> outsideChange,
      Matching<? super V> matching) {
    requireNonNull(history, "history");
    requireNonNull(outsideChange, "outsideChange");
    Lens<Tree<K, V>, K, V> whole = new Lens<>(tree -> tree, (old, tree) -> tree);
    return history.rebased(whole, outsideChange, matching);
  }

  @SuppressWarnings("ReferenceEquality")
  private <K, V extends @Nullable Object> History<S> rebased(
      Lens<S, K, V> lens,
      Function<? super Tree<K, V>, Tree<K, V>> outsideChange,
      Matching<? super V> matching) {
    MatchingData data = Matchings.dataOf(requireNonNull(matching, "matching"));
    Tree<K, V> before = lens.get(present());
    // Even if nothing changes, so that the error does not wait for somebody else's edit.
    PositionalKeys.checkRoot(before, data);
    Tree<K, V> after = requireNonNull(outsideChange.apply(before), "outsideChange returned null");
    if (after == before) {
      return this;
    }
    Rebase.Result<S> rebased = Rebase.of(timeline, lens, after, data);
    return derive(rebased.timeline(), checkpoints, rebased.keepsLastStep() ? group : null);
  }

  /**
   * Takes in a tree that may lack the user's latest edits, as after a save in the background. It
   * merges {@code incoming} with the history's present, and {@linkplain #rebase rebases} on the
   * result. As in a commit, the shared tree is "ours" and the user's present is "theirs".
   *
   * <pre>{@code
   * Tree<String, Integer> sent = Tree.node("list", Tree.of("tea", 1));
   * Tree<String, Integer> stored = sent.add(Tree.of("milk", 2));
   * History<Tree<String, Integer>> mine =
   *     History.of(sent).edit(list -> list.setValue(KeyPath.of("tea"), 5));
   *
   * mine = History.mergeAndRebase(
   *     mine, sent, stored, Matching.byPath(), conflict -> Conflict.Resolution.theirs());
   * System.out.println(mine.present());        // list(tea=5, milk=2)
   * System.out.println(mine.undo().present()); // list(tea=1, milk=2)
   * }</pre>
   *
   * @param base the latest tree from which both went on. After committing the tree {@code sent} to
   *     a store, it is {@code sent}; after {@code refresh(last)}, it is the present of {@code
   *     last}. Any older base would revert an undo that was made meanwhile.
   * @throws dev.coppice.TreeException as a merge with a resolver does
   * @since 1.3
   */
  public static <K, V extends @Nullable Object> History<Tree<K, V>> mergeAndRebase(
      History<Tree<K, V>> history,
      Tree<K, V> base,
      Tree<K, V> incoming,
      Matching<? super V> matching,
      Function<? super Conflict<K, V>, Conflict.Resolution<K, V>> resolver) {
    return History.<Tree<K, V>, K, V>mergeAndRebase(
        history, tree -> tree, (old, tree) -> tree, base, incoming, matching, resolver);
  }

  /**
   * Like {@link #mergeAndRebase(History, Tree, Tree, Matching, Function)}, and at its cost, for a
   * state that holds a tree. Each version becomes {@code withTree} of its own state and its rebased
   * tree. A step that changed the tree and no longer does is dropped, and the state nearer the
   * present stays. A step that never changed the tree is kept.
   *
   * <pre>{@code
   * record Sheet(Tree<String, Integer> tree, String selected) {}
   * Tree<String, Integer> sent = Tree.node("list", Tree.of("tea", 1));
   * History<Sheet> mine =
   *     History.of(new Sheet(sent, "tea")).commit(new Sheet(sent.add(Tree.of("jam", 3)), "jam"));
   *
   * mine = History.mergeAndRebase(
   *     mine, Sheet::tree, (sheet, tree) -> new Sheet(tree, sheet.selected()),
   *     sent, sent.setValue(KeyPath.of("tea"), 2),
   *     Matching.byPath(), Conflict.Resolution::keepChanges);
   * System.out.println(mine.undo().present()); // Sheet[tree=list(tea=2), selected=tea]
   * }</pre>
   *
   * @param tree gives a state's tree
   * @param withTree gives the state with another tree, which may lack a node that it had selected
   * @throws dev.coppice.TreeException as a merge with a resolver does
   * @since 2.0
   */
  @SuppressWarnings("ReferenceEquality")
  public static <S, K, V extends @Nullable Object> History<S> mergeAndRebase(
      History<S> history,
      Function<? super S, Tree<K, V>> tree,
      BiFunction<? super S, ? super Tree<K, V>, ? extends S> withTree,
      Tree<K, V> base,
      Tree<K, V> incoming,
      Matching<? super V> matching,
      Function<? super Conflict<K, V>, Conflict.Resolution<K, V>> resolver) {
    requireNonNull(history, "history");
    requireNonNull(base, "base");
    requireNonNull(incoming, "incoming");
    requireNonNull(resolver, "resolver");
    return history.rebased(
        new Lens<S, K, V>(tree, withTree),
        // With nothing new, even an edit that the matching overlooks must stay.
        present ->
            incoming == base
                ? present
                : ThreeWay.merge(base, incoming, present, matching, resolver),
        matching);
  }

  /**
   * Whether {@code other} is a history with equal states, labels, checkpoints and cap, at the same
   * step. An open group does not count. It compares every state.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof History<?> history
        && timeline.isLike(history.timeline)
        && checkpoints().equals(history.checkpoints());
  }

  /** A hash of the present and the numbers of steps. */
  @Override
  public int hashCode() {
    return Objects.hash(present(), undoCount(), redoCount());
  }

  /** The present, cut short, and the numbers of steps. */
  @Override
  public String toString() {
    return "History(%s to undo, %s to redo, at %s)"
        .formatted(undoCount(), redoCount(), Text.quote(present()));
  }

  @Serial
  private Object writeReplace() {
    return new SerialHistory(this);
  }

  @Serial
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a History is read only through its serial form");
  }
}
