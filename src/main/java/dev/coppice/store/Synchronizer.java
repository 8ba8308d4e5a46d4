package dev.coppice.store;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import dev.coppice.history.StateRef;
import dev.coppice.internal.diff.Matchings;
import dev.coppice.internal.diff.PositionalKeys;
import dev.coppice.internal.history.Lens;
import dev.coppice.internal.history.Versions;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Exchanges edits between one user's history and the stored one. Only one thread at a time may call
 * {@link #sync}, while any may edit the state.
 *
 * <p><b>Invariant:</b> the user's present is the present of {@code base} plus edits that the store
 * lacks, apart from those in {@code pending}. So a merge from {@code base} applies each edit once,
 * provided that a pending commit is first taken in, or known to be lost.
 *
 * <p><b>Example.</b> The base is [a], and the user sends [a, x]. The connection drops just after
 * the commit, which stays pending. Another writer makes [A, x] of it, and the user undoes x. The
 * next sync finds the commit among the store's ancestors, so the base becomes [a, x]. From there
 * the user's [a] is a removal, and the result is [A]. From the old base, x would have stayed.
 */
final class Synchronizer<S, K, V extends @Nullable Object> {
  /** A tree that was sent, and what the store made of it. Unless confirmed, that may be lost. */
  private record Commit<K, V extends @Nullable Object>(
      Tree<K, V> sent, Saved<K, V> result, boolean isConfirmed) {}

  final StateRef<History<S>> state;
  final SavedFlag<S> savedFlag;
  private final HistoryStore<K, V> store;
  private final Lens<S, K, V> lens;
  private final Matching<? super V> matching;
  private final Function<? super Conflict<K, V>, Conflict.Resolution<K, V>> resolver;

  private Saved<K, V> base;

  /** A commit that the user's history has not taken in. */
  private @Nullable Commit<K, V> pending;

  Synchronizer(
      HistoryStore<K, V> store,
      Saved<K, V> saved,
      S initial,
      Lens<S, K, V> lens,
      Matching<? super V> matching,
      Function<? super Conflict<K, V>, Conflict.Resolution<K, V>> resolver) {
    Tree<K, V> present = saved.history().present();
    PositionalKeys.checkRoot(present, Matchings.dataOf(matching));
    this.store = store;
    this.lens = lens;
    this.matching = matching;
    this.resolver = resolver;
    base = saved;
    state = StateRef.of(History.of(lens.set(initial, present), Versions.cap(saved.history())));
    savedFlag = new SavedFlag<>(state, lens::get, present);
  }

  void sync() throws SQLException {
    try {
      if (pending != null) {
        settle(pending);
      }
      if (isBase(state.get().present())) {
        takeIn(base.history().present(), store.catchUp(base));
      } else {
        send();
      }
    } catch (TreeException e) {
      if (isStale(e)) {
        savedFlag.countAsSaved(List.of()); // Even what was saved earlier may be gone.
      }
      throw e;
    }
  }

  private boolean isBase(S version) {
    return lens.get(version).equals(base.history().present());
  }

  private void settle(Commit<K, V> commit) throws SQLException {
    if (commit.isConfirmed || store.wasStored(base, commit.result)) {
      confirm(commit.sent, commit.result);
    } else {
      pending = null;
    }
  }

  private void send() throws SQLException {
    List<Tree<?, ?>> savedBefore = savedFlag.savedTrees();
    // Once a commit is on its way, an undo back to the base is an edit that the store lacks.
    savedFlag.countAsSaved(List.of());
    Tree<K, V> sent;
    Saved<K, V> result;
    try {
      History<S> history = state.get();
      sent = lens.get(history.present());
      result =
          store.commitMerged(
              base,
              stored -> merge(stored, sent),
              latestLabel(history),
              attempt -> pending = new Commit<>(sent, attempt, /* isConfirmed= */ false));
    } catch (SQLException | RuntimeException e) {
      if (pending == null && !isStale(e)) {
        savedFlag.countAsSaved(savedBefore);
      }
      throw e;
    }
    confirm(sent, result);
  }

  /**
   * With nothing new, even an edit that the matching overlooks is stored, or the user would see it
   * undone. The merge runs all the same, to refuse a repeated id before others meet it.
   */
  @SuppressWarnings("ReferenceEquality")
  private Tree<K, V> merge(Tree<K, V> stored, Tree<K, V> sent) {
    Tree<K, V> common = base.history().present();
    Tree<K, V> merged = ThreeWay.merge(common, stored, sent, matching, resolver);
    return stored == common ? sent : merged;
  }

  private static boolean isStale(Exception failure) {
    return failure instanceof TreeException e && e.reason() == TreeException.Reason.STALE;
  }

  /** An undo has none: a menu would offer "Undo Delete" for a step whose undo deletes. */
  private @Nullable String latestLabel(History<S> history) {
    boolean isUndo = Versions.undone(history).anyMatch(this::isBase);
    return isUndo ? null : history.undoLabel().getOrNull();
  }

  /** If the resolver or the merge throws, the commit stays pending, and is not sent again. */
  private void confirm(Tree<K, V> sent, Saved<K, V> result) {
    pending = new Commit<>(sent, result, /* isConfirmed= */ true);
    takeIn(sent, result);
    pending = null;
  }

  /** Makes {@code next} the base. It has all the edits that led to {@code sent}. */
  private void takeIn(Tree<K, V> sent, Saved<K, V> next) {
    Tree<K, V> stored = next.history().present();
    if (!stored.equals(sent)) {
      // With both, the flag does not flicker as the present goes from one to the other.
      savedFlag.countAsSaved(List.of(sent, stored));
      state.update(
          history ->
              History.<S, K, V>mergeAndRebase(
                  history, lens.tree(), lens.withTree(), sent, stored, matching, resolver));
    }
    base = next;
    savedFlag.countAsSaved(List.of(stored));
  }
}
