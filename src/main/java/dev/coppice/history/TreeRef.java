package dev.coppice.history;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import com.google.gson.annotations.Expose;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Conflict;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import dev.coppice.internal.SerializerGuard;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The current version of a tree that threads share. It takes no locks: a read never waits, and a
 * commit that loses a race tries again.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@CheckReturnValue
public final class TreeRef<K, V extends @Nullable Object> {
  /** A listener's registration. */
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
   * stays queued until it is delivered; whoever queues the first delivers until none is left.
   */
  private record State<K, V extends @Nullable Object>(
      Tree<K, V> tree, WatchIndex<K, V> watches, Vector<Commit<K, V>> queue) {
    State<K, V> committing(Tree<K, V> next) {
      return new State<>(
          next,
          watches,
          watches.isEmpty() ? queue : queue.append(new Commit<>(tree, next, watches)));
    }
  }

  @JsonValue @Expose final SerializerGuard guard = SerializerGuard.NOT_STORABLE;
  private final AtomicReference<State<K, V>> state;
  private final AtomicLong subscriptions = new AtomicLong();

  private final Matching<? super V> matching;

  private TreeRef(Tree<K, V> initial, Matching<? super V> matching) {
    this.matching = matching;
    state = new AtomicReference<>(new State<>(initial, WatchIndex.<K, V>empty(), Vector.empty()));
  }

  /** A reference that holds this tree. */
  public static <K, V extends @Nullable Object> TreeRef<K, V> of(Tree<K, V> initial) {
    return of(initial, Matching.<V>inferred());
  }

  /** A reference that holds this tree, and whose {@link #commit} matches nodes in this way. */
  public static <K, V extends @Nullable Object> TreeRef<K, V> of(
      Tree<K, V> initial, Matching<? super V> matching) {
    return new TreeRef<>(requireNonNull(initial, "initial"), requireNonNull(matching, "matching"));
  }

  /** The current tree, a snapshot that never changes. O(1). */
  public Tree<K, V> get() {
    return current().tree;
  }

  /** Commits {@code next} if the current tree is the very instance {@code expected}. O(1). */
  @SuppressWarnings("ReferenceEquality")
  public boolean compareAndSet(Tree<K, V> expected, Tree<K, V> next) {
    requireNonNull(expected, "expected");
    requireNonNull(next, "next");
    for (State<K, V> seen = current(); seen.tree == expected; seen = current()) {
      if (next == expected) {
        return true;
      }
      if (state.compareAndSet(seen, seen.committing(next))) {
        if (!seen.watches.isEmpty() && seen.queue.isEmpty()) {
          deliverAll();
        }
        return true;
      }
    }
    return false;
  }

  /**
   * Atomically commits {@code f} of the current tree, and returns that. If another thread commits
   * first, {@code f} runs again, so it should have no side effects. If it throws, nothing changes.
   */
  @CanIgnoreReturnValue
  public Tree<K, V> update(Function<? super Tree<K, V>, Tree<K, V>> f) {
    while (true) {
      Tree<K, V> seen = get();
      Tree<K, V> next = requireNonNull(f.apply(seen), "f returned null");
      if (compareAndSet(seen, next)) {
        return next;
      }
    }
  }

  /**
   * Atomically commits an edit of an earlier snapshot, by a {@link ThreeWay} merge in which the
   * current tree is "ours" and {@code edited} is "theirs". It gives the new tree or, having changed
   * nothing, the conflicts. Equal edits merge into one, so count with {@link #update} instead.
   */
  public Either<List<Conflict<K, V>>, Tree<K, V>> commit(Tree<K, V> base, Tree<K, V> edited) {
    while (true) {
      Tree<K, V> seen = get();
      Either<List<Conflict<K, V>>, Tree<K, V>> merged =
          ThreeWay.merge(base, seen, edited, matching);
      if (merged.isLeft() || compareAndSet(seen, merged.get())) {
        return merged;
      }
    }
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
   */
  @CanIgnoreReturnValue
  public Subscription watch(
      KeyPath<K> path,
      BiConsumer<? super Option<Tree<K, V>>, ? super Option<Tree<K, V>>> listener) {
    Watch<K, V> watch =
        new Watch<>(
            requireNonNull(path, "path"),
            subscriptions.getAndIncrement(),
            requireNonNull(listener, "listener"));
    state.updateAndGet(s -> new State<>(s.tree, s.watches.with(watch), s.queue));
    return () -> {
      state.updateAndGet(s -> new State<>(s.tree, s.watches.without(watch), s.queue));
      watch.close();
    };
  }

  private void deliverAll() {
    Vector<Commit<K, V>> batch = current().queue;
    while (!batch.isEmpty()) {
      for (Commit<K, V> commit : batch) {
        commit.watches.deliver(commit.before, commit.after);
      }
      int delivered = batch.size();
      batch =
          state.updateAndGet(s -> new State<>(s.tree, s.watches, s.queue.drop(delivered))).queue;
    }
  }

  private State<K, V> current() {
    return requireNonNull(state.get());
  }
}
