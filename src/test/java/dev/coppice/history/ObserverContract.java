package dev.coppice.history;

import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.testing.GcFinalization;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.testing.SmallStack;
import io.vavr.control.Option;
import java.lang.ref.WeakReference;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code observe} promises on any executor, for both kinds of reference. */
@Timeout(60)
abstract class ObserverContract {
  static final KeyPath<String> A = path("a");

  /** A reference that holds a tree. */
  interface Shared<V> {
    Tree<String, V> get();

    Tree<String, V> update(UnaryOperator<Tree<String, V>> f);

    TreeRef.Subscription observe(
        KeyPath<String> path, Executor executor, Consumer<Option<Tree<String, V>>> listener);
  }

  abstract <V> Shared<V> share(Tree<String, V> initial);

  private final Shared<Integer> ref = share(tree("r(a=0, b=0)"));
  final List<Integer> seen = Collections.synchronizedList(new ArrayList<>());
  private final List<String> failures = Collections.synchronizedList(new ArrayList<>());

  /** An observer that a test leaves open may submit one more task after the pool has shut down. */
  final ExecutorService pool =
      new ThreadPoolExecutor(
          4, 4, 0, SECONDS, new LinkedBlockingQueue<>(), new ThreadPoolExecutor.DiscardPolicy());

  /** A stalled executor, until a test runs its tasks. */
  final Deque<Runnable> tasks = new ArrayDeque<>();

  private Thread.UncaughtExceptionHandler usualHandler;

  @BeforeEach
  void catchFailures() {
    usualHandler = Thread.getDefaultUncaughtExceptionHandler();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> failures.add(failure.getMessage()));
  }

  @AfterEach
  void noOtherFailureWasReported() {
    pool.shutdownNow();
    Thread.setDefaultUncaughtExceptionHandler(usualHandler);
    assertEquals(List.of(), failures);
  }

  void assertReported(String... messages) {
    assertEquals(List.of(messages), failures);
    failures.clear();
  }

  private void increment(int times) {
    for (int i = 0; i < times; i++) {
      ref.update(tree -> tree.updateValue(A, value -> value + 1));
    }
  }

  private TreeRef.Subscription observe(Executor executor, IntConsumer then) {
    return ref.observe(
        A,
        executor,
        node -> {
          seen.add(node.get().value());
          then.accept(node.get().value());
        });
  }

  void runTasks() {
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void deliveriesComeInOrderOneAtATimeAndEndOnTheLatest(boolean direct) throws Exception {
    AtomicInteger inside = new AtomicInteger();
    CountDownLatch latest = new CountDownLatch(1);
    observe(
        direct ? Runnable::run : pool,
        value -> {
          assertEquals(1, inside.incrementAndGet());
          LockSupport.parkNanos(1);
          inside.decrementAndGet();
          if (value == 20_000) {
            latest.countDown();
          }
        });
    Future<?> other = pool.submit(() -> increment(10_000));
    increment(10_000);
    other.get();
    latest.await();
    assertThat(seen).startsWith(0).endsWith(20_000).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void noUpdateFallsBetweenReadingAndSubscribing() throws Exception {
    for (int i = 1; i <= 2000; i++) {
      Future<?> commit = pool.submit(() -> increment(1));
      TreeRef.Subscription subscription = observe(Runnable::run, value -> {});
      commit.get();
      subscription.close();
      assertEquals(i, seen.get(seen.size() - 1));
    }
  }

  @Test
  void aStalledExecutorHoldsOneTaskAndNoSkippedState() {
    observe(tasks::add, value -> {});
    increment(1);
    WeakReference<Object> skipped = new WeakReference<>(ref.get().get(A));
    increment(9999);
    GcFinalization.awaitClear(skipped);
    assertThat(tasks).hasSize(1);
    assertEquals(List.of(), seen);
    runTasks();
    assertEquals(List.of(0, 10_000), seen);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBlockedListenerHoldsUpNoOtherCommitterAndNoSkippedState(boolean direct) throws Exception {
    Semaphore entered = new Semaphore(0);
    Semaphore release = new Semaphore(0);
    Future<?> subscribing =
        pool.submit(
            () ->
                observe(
                    direct ? Runnable::run : pool,
                    value -> {
                      entered.release();
                      release.acquireUninterruptibly();
                    }));
    entered.acquire();
    increment(1);
    WeakReference<Object> skipped = new WeakReference<>(ref.get().get(A));
    increment(99);
    GcFinalization.awaitClear(skipped);
    release.release(2);
    entered.acquire();
    subscribing.get();
    assertEquals(List.of(0, 100), seen);
  }

  @Test
  void otherTasksGetTheirTurnBetweenDeliveries() {
    observe(tasks::add, value -> increment(value < 5 ? 1 : 0));
    tasks.remove().run();
    assertEquals(List.of(0, 1), seen);
    tasks.remove().run();
    assertEquals(List.of(0, 1, 2), seen);
  }

  @Test
  void aListenerThatCommitsOnADirectExecutorNeedsNoStack() {
    SmallStack.call(() -> observe(Runnable::run, value -> increment(value < 20_000 ? 1 : 0)));
    assertEquals(IntStream.rangeClosed(0, 20_000).boxed().toList(), seen);
  }

  private Executor rejectingWhile(AtomicBoolean full) {
    return task -> {
      if (full.get()) {
        throw new RejectedExecutionException("full");
      }
      tasks.add(task);
    };
  }

  @Test
  void afterARejectedTaskTheNextChangeTriesAgain() {
    AtomicBoolean full = new AtomicBoolean(true);
    observe(rejectingWhile(full), value -> {});
    for (int round = 0; round < 2; round++) {
      full.set(true);
      increment(1);
      full.set(false);
      increment(1);
      runTasks();
    }
    assertEquals(List.of(0, 2, 4), seen);
    assertReported("full", "full", "full");
  }

  @Test
  void aTaskThatIsRunningFinishesTheWorkThatWasRejected() {
    AtomicBoolean full = new AtomicBoolean();
    observe(rejectingWhile(full), value -> increment(value < 2 ? 1 : 0));
    full.set(true);
    runTasks();
    assertEquals(List.of(0, 1, 2), seen);
    assertReported("full");
  }

  @Test
  void anExecutorThatThrowsAndYetRunsTheTaskDoublesNothing() {
    observe(
        task -> {
          tasks.add(task);
          throw new OutOfMemoryError("no thread");
        },
        value -> {});
    runTasks();
    assertEquals(List.of(), seen);
    observe(
        task -> {
          task.run();
          throw new IllegalStateException("late");
        },
        value -> {});
    increment(1);
    assertEquals(List.of(0, 1), seen);
    assertReported("no thread", "late", "no thread", "late");
  }

  @Test
  void aListenerThatThrowsHarmsNothing() {
    observe(
        Runnable::run,
        value -> {
          throw new AssertionError("at " + value);
        });
    observe(Runnable::run, value -> {});
    increment(1);
    assertEquals(List.of(0, 0, 1, 1), seen);
    assertReported("at 0", "at 1");
  }

  @Test
  void aValueWhoseEqualsThrowsIsReportedAndLaterStatesStillArrive() {
    List<Integer> broken =
        new AbstractList<>() {
          @Override
          public Integer get(int index) {
            throw new IllegalStateException("unreadable");
          }

          @Override
          public int size() {
            return 1;
          }
        };
    Shared<List<Integer>> lists = share(Tree.of("r", List.of(0)));
    lists.observe(KeyPath.root(), tasks::add, node -> seen.add(node.get().value().size()));
    runTasks();
    lists.update(tree -> Tree.of("r", broken));
    runTasks();
    assertReported("unreadable");
    lists.update(tree -> Tree.of("r", List.of()));
    runTasks();
    assertEquals(List.of(1, 0), seen);
  }

  @Test
  void aClosedSubscriptionHoldsOnToNothing() {
    List<WeakReference<Object>> held = new ArrayList<>();
    TreeRef.Subscription subscription = subscribeOnlyWeaklyHolding(held);
    subscription.close();
    held.forEach(GcFinalization::awaitClear);
    subscription.close();
  }

  private TreeRef.Subscription subscribeOnlyWeaklyHolding(List<WeakReference<Object>> held) {
    Shared<Integer> own = share(tree("r(a=0)"));
    List<Object> heard = new ArrayList<>();
    held.add(new WeakReference<>(heard));
    held.add(new WeakReference<>(own.get().get(A)));
    return own.observe(A, Runnable::run, heard::add);
  }

  @Test
  void aReferenceLetsGoOfAClosedListener() {
    List<Object> heard = new ArrayList<>();
    WeakReference<Object> held = new WeakReference<>(heard);
    ref.observe(A, Runnable::run, heard::add).close();
    heard = null;
    GcFinalization.awaitClear(held);
  }

  @Test
  void aTaskThatWasWaitingAtCloseDeliversNothing() {
    TreeRef.Subscription subscription = observe(tasks::add, value -> {});
    subscription.close();
    subscription.close();
    runTasks();
    increment(1);
    assertThat(tasks).isEmpty();
    assertEquals(List.of(), seen);
  }

  @Test
  void aListenerMayCloseItselfAndThenSubmitsNoMore() {
    List<TreeRef.Subscription> own = new ArrayList<>();
    own.add(
        observe(
            tasks::add,
            value -> {
              increment(1);
              own.get(0).close();
            }));
    tasks.remove().run();
    assertThat(tasks).isEmpty();
    assertEquals(List.of(0), seen);
  }

  @Test
  void noDeliveryStartsAfterCloseReturns() throws Exception {
    for (int i = 0; i < 500; i++) {
      AtomicBoolean closed = new AtomicBoolean();
      TreeRef.Subscription subscription =
          ref.observe(A, pool, node -> assertEquals(false, closed.get(), "late"));
      increment(i % 20);
      subscription.close();
      closed.set(true);
    }
    pool.shutdown();
    assertTrue(pool.awaitTermination(30, SECONDS));
  }
}
