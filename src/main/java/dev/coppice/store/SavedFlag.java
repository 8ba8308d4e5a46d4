package dev.coppice.store;

import dev.coppice.Tree;
import dev.coppice.history.History;
import dev.coppice.history.StateRef;
import dev.coppice.history.TreeRef;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Tells whether the user's present is among the trees that count as saved. The two change on
 * different threads, so it only compares a present and a list that held at the same moment.
 */
final class SavedFlag<S> {
  private record Moment<S>(S present, List<Tree<?, ?>> savedTrees) {}

  private final StateRef<History<S>> state;
  private final Function<S, Tree<?, ?>> tree;
  private final StateRef<Moment<S>> latest;

  SavedFlag(StateRef<History<S>> state, Function<S, Tree<?, ?>> tree, Tree<?, ?> saved) {
    this.state = state;
    this.tree = tree;
    latest = StateRef.of(now(List.of(saved)));
    SyncTriggers.afterEachCommit(
        state, Runnable::run, () -> latest.update(old -> now(old.savedTrees)));
  }

  private Moment<S> now(List<Tree<?, ?>> savedTrees) {
    return new Moment<>(state.get().present(), savedTrees);
  }

  List<Tree<?, ?>> savedTrees() {
    return latest.get().savedTrees;
  }

  void countAsSaved(List<Tree<?, ?>> trees) {
    latest.update(old -> now(trees));
  }

  /** It reads the state itself, since {@link #latest} may not have heard of a commit yet. */
  @SuppressWarnings("ReferenceEquality")
  boolean get() {
    Moment<S> moment;
    do {
      moment = now(savedTrees());
    } while (moment.savedTrees != savedTrees());
    return isSaved(moment);
  }

  TreeRef.Subscription observe(Executor executor, Consumer<? super Boolean> listener) {
    return latest.observe(this::isSaved, executor, listener);
  }

  private boolean isSaved(Moment<S> moment) {
    return moment.savedTrees.contains(tree.apply(moment.present));
  }
}
