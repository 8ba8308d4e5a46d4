package dev.coppice.history;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Conflict;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import io.vavr.Tuple2;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds the current version of a tree that threads share. Any thread can read the tree, replace it
 * atomically, or listen for changes. Putting a new version in is called a <em>commit</em>.
 *
 * <pre>{@code
 * KeyPath<String> hits = KeyPath.of("hits");
 * TreeRef<String, Integer> ref = TreeRef.of(Tree.node("stats", Tree.of("hits", 0)));
 *
 * IntStream.range(0, 100)
 *     .parallel()
 *     .forEach(i -> ref.update(tree -> tree.updateValue(hits, n -> n + 1)));
 * System.out.println(ref.get()); // stats(hits=100)
 * }</pre>
 *
 * <p>A read never waits, and a commit that meets no other takes no lock. One that loses a race
 * tries again. After a few losses it gets a <em>turn</em>, during which other writers wait, so it
 * cannot starve. A turn lasts a second at most, so it causes no deadlock, and it ends before the
 * commit's listeners run.
 *
 * <p>Turns are given in the order in which they were asked for, and an interrupt does not end the
 * wait for one. A function that outlasts its turn runs again for as long as others commit in
 * between, so do such work on a snapshot, and {@link #commit} the result.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@CheckReturnValue
public final class TreeRef<K, V extends @Nullable Object> {
  /**
   * A listener's registration, from {@link TreeRef#watch}, {@link TreeRef#observe} or {@link
   * StateRef#observe}. Close it to stop the calls. Once closed, it keeps neither the listener nor
   * any state in memory.
   *
   * <pre>{@code
   * TreeRef<String, Integer> ref = TreeRef.of(Tree.of("hits", 0));
   * List<Integer> seen = new ArrayList<>();
   * try (TreeRef.Subscription subscription =
   *     ref.observe(KeyPath.root(), Runnable::run, root -> seen.add(root.get().value()))) {
   *   ref.update(tree -> tree.withValue(1));
   * }
   * ref.update(tree -> tree.withValue(2));
   * System.out.println(seen); // [0, 1]
   * }</pre>
   */
  public interface Subscription extends AutoCloseable {
    /**
     * Ends the registration; no delivery starts after this returns. To be sure of that, it waits
     * while another thread runs this listener, but not while that thread is blocked, waiting or in
     * native code, as for I/O. It may be called again, and from a listener.
     */
    @Override
    void close();
  }

  private record Commit<K, V extends @Nullable Object>(
      Tree<K, V> before, Tree<K, V> after, WatchIndex<K, V> watches) {}

  /**
   * All in one reference, so that a commit and its place in the queue are one atomic step. A commit
   * stays queued until the watches have heard of it; whoever queues the first delivers until none
   * is left. Observers need no order, so each committer signals them itself, and a slow one cannot
   * make the queue grow.
   */
  private record State<K, V extends @Nullable Object>(
      Tree<K, V> tree,
      WatchIndex<K, V> watches,
      WatchIndex<K, V> observers,
      Vector<Commit<K, V>> queue) {
    State<K, V> committing(Tree<K, V> next) {
      var queued = watches.isEmpty() ? queue : queue.append(new Commit<>(tree, next, watches));
      return new State<>(next, watches, observers, queued);
    }

    State<K, V> withWatches(WatchIndex<K, V> next) {
      return new State<>(tree, next, observers, queue);
    }

    State<K, V> withObservers(WatchIndex<K, V> next) {
      return new State<>(tree, watches, next, queue);
    }

    State<K, V> afterDelivering(int commits) {
      return new State<>(tree, watches, observers, queue.drop(commits));
    }
  }

  private final FairCell<State<K, V>> state;
  private final AtomicLong subscriptions = new AtomicLong();

  private final Matching<? super V> matching;

  private TreeRef(Tree<K, V> initial, Matching<? super V> matching) {
    this.matching = matching;
    WatchIndex<K, V> none = WatchIndex.empty();
    state = new FairCell<>(new State<>(initial, none, none, Vector.empty()));
  }

  /** A reference that holds this tree. */
  public static <K, V extends @Nullable Object> TreeRef<K, V> of(Tree<K, V> initial) {
    return of(initial, Matching.<V>inferred());
  }

  /**
   * A reference that holds this tree, and whose {@link #commit} matches nodes in this way.
   *
   * @since 1.1
   */
  public static <K, V extends @Nullable Object> TreeRef<K, V> of(
      Tree<K, V> initial, Matching<? super V> matching) {
    return new TreeRef<>(requireNonNull(initial, "initial"), requireNonNull(matching, "matching"));
  }

  /** The current tree, a snapshot that never changes. O(1). */
  public Tree<K, V> get() {
    return state.get().tree;
  }

  /**
   * Commits {@code next} if the current tree is the very instance {@code expected}. O(1), but like
   * any commit, it waits while another writer has a turn.
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean compareAndSet(Tree<K, V> expected, Tree<K, V> next) {
    requireNonNull(expected, "expected");
    requireNonNull(next, "next");
    for (State<K, V> seen = state.get(); seen.tree == expected; seen = state.get()) {
      if (next == expected) {
        return true;
      }
      if (state.compareAndSet(seen, seen.committing(next))) {
        if (!seen.watches.isEmpty() && seen.queue.isEmpty()) {
          deliverAll();
        }
        if (!seen.observers.isEmpty()) {
          seen.observers.deliver(expected, next);
        }
        return true;
      }
    }
    return false;
  }

  /**
   * Atomically commits {@code f} of the current tree, and returns that. If another thread commits
   * first, {@code f} runs again, so it should have no side effects. One that takes less than a
   * second runs at most 10 times. If it throws, nothing changes.
   */
  @CanIgnoreReturnValue
  public Tree<K, V> update(Function<? super Tree<K, V>, Tree<K, V>> f) {
    // The first try is outside the loop, where the JIT can inline f and allocates no lambda.
    Tree<K, V> next = tryUpdate(f);
    return next != null ? next : state.untilWon(() -> tryUpdate(f));
  }

  private @Nullable Tree<K, V> tryUpdate(Function<? super Tree<K, V>, Tree<K, V>> f) {
    Tree<K, V> seen = get();
    Tree<K, V> next = requireNonNull(f.apply(seen), "f returned null");
    return compareAndSet(seen, next) ? next : null;
  }

  /**
   * Like {@link #update}, and at its cost, but returns the tree that was replaced. Use it to take
   * something out of the tree so that only one thread gets it.
   *
   * @since 1.2
   */
  public Tree<K, V> getAndUpdate(Function<? super Tree<K, V>, Tree<K, V>> f) {
    return exchange(f)._1;
  }

  /**
   * Like {@link #update}, and at its cost, but returns both the tree that was replaced and the new
   * one. No other thread's commit lies between the two, so their diff is just this edit.
   *
   * <pre>{@code
   * TreeRef<String, Integer> ref = TreeRef.of(Tree.of("hits", 1));
   * System.out.println(ref.exchange(tree -> tree.withValue(2))); // (hits=1, hits=2)
   * }</pre>
   *
   * @since 2.0
   */
  public Tuple2<Tree<K, V>, Tree<K, V>> exchange(Function<? super Tree<K, V>, Tree<K, V>> f) {
    Tuple2<Tree<K, V>, Tree<K, V>> exchanged = tryExchange(f);
    return exchanged != null ? exchanged : state.untilWon(() -> tryExchange(f));
  }

  private @Nullable Tuple2<Tree<K, V>, Tree<K, V>> tryExchange(
      Function<? super Tree<K, V>, Tree<K, V>> f) {
    Tree<K, V> seen = get();
    Tree<K, V> next = requireNonNull(f.apply(seen), "f returned null");
    return compareAndSet(seen, next) ? new Tuple2<>(seen, next) : null;
  }

  /**
   * Atomically commits an edit of an earlier snapshot, by a {@link ThreeWay} merge in which the
   * current tree is "ours" and {@code edited} is "theirs". It gives the new tree or, having changed
   * nothing, the conflicts. Equal edits merge into one, so count with {@link #update} instead. Also
   * check a rule that spans nodes inside {@code update}, since two edits that keep it may merge
   * into a tree that breaks it.
   */
  public Either<List<Conflict<K, V>>, Tree<K, V>> commit(Tree<K, V> base, Tree<K, V> edited) {
    return state.untilWon(
        () -> {
          Tree<K, V> seen = get();
          Either<List<Conflict<K, V>>, Tree<K, V>> merged =
              ThreeWay.merge(base, seen, edited, matching);
          return merged.isLeft() || compareAndSet(seen, merged.get()) ? merged : null;
        });
  }

  /**
   * Like {@link #commit}, but {@code resolver} settles each conflict, and it returns the new tree.
   * The current tree is "ours" and {@code edited} is "theirs". If another thread commits first, the
   * resolver is asked again. If it throws, nothing changes.
   *
   * @throws dev.coppice.TreeException as a merge with a resolver does
   * @since 1.3
   */
  @CanIgnoreReturnValue
  public Tree<K, V> commitResolving(
      Tree<K, V> base,
      Tree<K, V> edited,
      Function<? super Conflict<K, V>, Conflict.Resolution<K, V>> resolver) {
    requireNonNull(edited, "edited");
    requireNonNull(resolver, "resolver");
    return update(current -> ThreeWay.merge(base, current, edited, matching, resolver));
  }

  /**
   * Calls {@code listener} with the subtree at {@code path} before and after each later commit that
   * leaves it unequal; none stands for a missing node. A commit makes one comparison for each
   * watched path whose node it replaced, and skips the others. Subscribing and closing are
   * logarithmic in the number of watches, for each key of the path.
   *
   * <p>Listeners run in commit order, then in the order of subscription, one at a time, on a
   * committing thread and outside any lock. A commit made while they run, by a listener too, has
   * its events queued and may return before they are delivered; the thread that is delivering
   * returns only when the queue is empty. What a listener throws goes to the thread's
   * uncaught-exception handler, and harms neither the commit nor other listeners.
   *
   * <p>A listener may thus run on another committer's thread, and cannot tell who made a change. To
   * record that, commit to a {@link History} with a label.
   */
  @CanIgnoreReturnValue
  public Subscription watch(
      KeyPath<K> path,
      BiConsumer<? super Option<Tree<K, V>>, ? super Option<Tree<K, V>>> listener) {
    requireNonNull(listener, "listener");
    ListenerGate gate = new ListenerGate();
    Watch<K, V> watch = numbered(path, (was, is) -> gate.ifOpen(() -> listener.accept(was, is)));
    state.updateOutOfTurn(s -> s.withWatches(s.watches.with(watch)));
    return new ListenerSubscription(
        gate, () -> state.updateOutOfTurn(s -> s.withWatches(s.watches.without(watch))));
  }

  /**
   * Calls {@code listener} with the subtree at {@code path} as it is now, and then with each later
   * state that is unequal to the one delivered last; none stands for a missing node. So no update
   * falls between reading and subscribing.
   *
   * <p>Deliveries run on {@code executor}, one at a time and in commit order, even on a thread
   * pool. A listener that falls behind skips to the newest state, and ends on the latest; at most
   * one task waits for it. No committer waits for the listener, unless the executor runs tasks on
   * the calling thread.
   *
   * <p>What the listener or the executor throws goes to the thread's uncaught-exception handler,
   * and harms no commit. After a rejected task, the next change tries again; but an executor that
   * silently discards a task ends the deliveries. Costs are as for {@link #watch}, with one more
   * comparison for each delivery, on the executor.
   *
   * <p>States are compared with {@link Tree#equals}, and not with the matching, so a new order of
   * children is a change too. No delivery starts after the subscription is closed.
   *
   * @since 1.2
   */
  @CanIgnoreReturnValue
  public Subscription observe(
      KeyPath<K> path, Executor executor, Consumer<? super Option<Tree<K, V>>> listener) {
    Observation<Option<Tree<K, V>>, Option<Tree<K, V>>> observation =
        new Observation<>(() -> get().find(path), node -> node, executor, listener);
    Watch<K, V> watch = numbered(path, (was, is) -> observation.signal());
    state.updateOutOfTurn(s -> s.withObservers(s.observers.with(watch)));
    return observation.start(
        () -> state.updateOutOfTurn(s -> s.withObservers(s.observers.without(watch))));
  }

  private Watch<K, V> numbered(
      KeyPath<K> path, BiConsumer<Option<Tree<K, V>>, Option<Tree<K, V>>> listener) {
    return new Watch<>(requireNonNull(path, "path"), subscriptions.getAndIncrement(), listener);
  }

  private void deliverAll() {
    Vector<Commit<K, V>> batch = state.get().queue;
    while (!batch.isEmpty()) {
      for (Commit<K, V> commit : batch) {
        commit.watches.deliver(commit.before, commit.after);
      }
      int delivered = batch.size();
      batch = state.updateOutOfTurn(s -> s.afterDelivering(delivered)).queue;
    }
  }
}
