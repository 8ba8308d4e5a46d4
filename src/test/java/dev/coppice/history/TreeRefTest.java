package dev.coppice.history;

import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.testing.GcFinalization;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict;
import dev.coppice.change.Matching;
import dev.coppice.testing.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class TreeRefTest {
  private final TreeRef<String, Integer> ref = TreeRef.of(tree("r(a=0, b=0)"));
  private final List<String> events = new CopyOnWriteArrayList<>();
  private final ExecutorService pool = Executors.newCachedThreadPool();

  @AfterEach
  void stopThreads() {
    pool.shutdownNow();
  }

  private void increment(String key) {
    ref.update(tree -> tree.updateValue(path(key), value -> value + 1));
  }

  private TreeRef.Subscription log(String key) {
    return ref.watch(
        path(key), (before, after) -> events.add(before.getOrNull() + ">" + after.getOrNull()));
  }

  private void inParallel(int times, Runnable... tasks) throws Exception {
    List<Future<?>> running = new ArrayList<>();
    for (Runnable task : tasks) {
      running.add(pool.submit(() -> IntStream.range(0, times).forEach(i -> task.run())));
    }
    for (Future<?> future : running) {
      future.get();
    }
  }

  @Test
  void noUpdateIsLostAndEventsComeInOrderOneAtATime() throws Exception {
    List<Tree<String, Integer>> seen = new ArrayList<>(List.of(ref.get()));
    AtomicInteger inside = new AtomicInteger();
    ref.watch(
        ROOT,
        (before, after) -> {
          if (inside.incrementAndGet() == 1 && before.get().equals(seen.get(seen.size() - 1))) {
            seen.add(after.get());
          }
          inside.decrementAndGet();
        });
    inParallel(10_000, () -> increment("a"), () -> increment("b"));
    assertEquals(tree("r(a=10000, b=10000)"), ref.get());
    assertThat(seen).hasSize(20_001);
  }

  @Test
  void getAndUpdateHandsEachVersionToOneThread() throws Exception {
    Set<Integer> taken = ConcurrentHashMap.newKeySet();
    Runnable take =
        () ->
            taken.add(
                ref.getAndUpdate(tree -> tree.updateValue(path("a"), value -> value + 1))
                    .get(path("a"))
                    .value());
    inParallel(5000, take, take);
    assertThat(taken).hasSize(10_000).contains(0).doesNotContain(10_000);
    assertThrows(NullPointerException.class, () -> ref.getAndUpdate(tree -> null));
    assertEquals(tree("r(a=10000, b=0)"), ref.get());
  }

  @Test
  void staleEditsOfUnrelatedNodesAllMerge() throws Exception {
    Consumer<String> edit =
        key -> {
          Tree<String, Integer> base = ref.get();
          assertTrue(ref.commit(base, base.updateValue(path(key), value -> value + 1)).isRight());
        };
    inParallel(5000, () -> edit.accept("a"), () -> edit.accept("b"));
    assertEquals(tree("r(a=5000, b=5000)"), ref.get());
  }

  @Test
  void aConflictingCommitChangesNothing() {
    Tree<String, Integer> base = ref.get();
    increment("a");
    Conflict<String, Integer> conflict = ref.commit(base, tree("r(a=7, b=7)")).getLeft().get(0);
    assertEquals(
        List.of(tree("a=1"), tree("a=7")), List.of(conflict.ours().get(), conflict.theirs().get()));
    assertEquals(tree("r(a=1, b=0)"), ref.get());
  }

  @Test
  void aResolverSettlesConflictsAndIsAskedAgainAfterALostRace() {
    Tree<String, Integer> base = ref.get();
    ref.update(tree -> tree.setValue(path("a"), 1));
    Tree<String, Integer> committed =
        ref.commitResolving(
            base,
            tree("r(a=5, b=0, c)"),
            conflict -> {
              events.add(conflict.ours().get() + " " + conflict.theirs().get());
              if (events.size() == 1) {
                ref.update(tree -> tree("r(a=2, b=2)"));
              }
              return Conflict.Resolution.theirs();
            });
    assertEquals(List.of("a=1 a=5", "a=2 a=5"), events);
    assertEquals(tree("r(a=5, b=2, c)"), committed);
    assertEquals(committed, ref.get());

    assertThrows(
        IllegalStateException.class,
        () ->
            ref.commitResolving(
                base,
                tree("r(a=6, b=0, d)"),
                conflict -> {
                  throw new IllegalStateException();
                }));
    assertEquals(committed, ref.get());
  }

  @Test
  void commitResolvingUsesTheReferencesMatching() {
    Tree<String, Integer> base = tree("r(a=0, b)");
    TreeRef<String, Integer> byKey = TreeRef.of(base, Matching.byUniqueKey());
    byKey.update(tree -> tree("r(b(a=0(x)))"));
    assertEquals(
        tree("r(b(a=1(x)))"),
        byKey.commitResolving(base, tree("r(a=1, b)"), conflict -> Conflict.Resolution.ours()));
  }

  @Test
  void compareAndSetGoesByIdentityAndAFailedUpdateChangesNothing() {
    Tree<String, Integer> start = ref.get();
    assertFalse(ref.compareAndSet(tree("r(a=0, b=0)"), tree("q")));
    assertThrows(TreeException.class, () -> increment("missing"));
    assertThrows(NullPointerException.class, () -> ref.update(tree -> null));
    assertTrue(ref.compareAndSet(start, start));
    assertTrue(ref.compareAndSet(start, tree("q")));
    assertEquals(tree("q=1"), ref.update(tree -> tree.withValue(1)));
  }

  @Test
  void aWatchFiresOnlyWhenItsSubtreeIsNoLongerEqual() {
    TreeRef.Subscription subscription = log("a");
    increment("b");
    ref.update(Trees::copy);
    assertEquals(List.of(), events);
    for (String next : List.of("q(a=1)", "q", "q(a)")) {
      ref.update(tree -> tree(next));
    }
    subscription.close();
    subscription.close();
    ref.update(tree -> tree("r"));
    assertEquals(List.of("a=0>a=1", "a=1>null", "null>a"), events);
  }

  @Test
  void anUpdateMadeByAListenerIsQueued() {
    ref.watch(
        path("a"),
        (before, after) -> {
          increment("b");
          events.add("updated");
        });
    log("b");
    log("a");
    increment("a");
    assertEquals(List.of("updated", "a=0>a=1", "b=0>b=1"), events);
  }

  @Test
  void aListenerThatThrowsHarmsNothingEvenIfTheHandlerThrowsToo() throws Exception {
    ref.watch(
        ROOT,
        (before, after) -> {
          throw new AssertionError("boom");
        });
    log("a");
    Thread thread =
        new Thread(
            () -> {
              increment("a");
              increment("a");
            });
    thread.setUncaughtExceptionHandler(
        (t, failure) -> {
          events.add(failure.getMessage());
          throw new IllegalStateException();
        });
    thread.start();
    thread.join();
    assertEquals(List.of("boom", "a=0>a=1", "boom", "a=1>a=2"), events);
  }

  @Test
  void aBlockedListenerHoldsUpNoReadCommitOrClose() throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    Semaphore release = new Semaphore(0);
    TreeRef.Subscription slow =
        ref.watch(
            ROOT,
            (before, after) -> {
              entered.countDown();
              release.acquireUninterruptibly();
              events.add("slow");
            });
    Future<?> first = pool.submit(() -> increment("a"));
    entered.await();
    increment("a");
    log("a");
    increment("a");
    assertEquals(tree("r(a=3, b=0)"), ref.get());
    slow.close();
    release.release();
    first.get();
    assertEquals(List.of("slow", "a=2>a=3"), events);
  }

  @Test
  void aClosedWatchHoldsOnToNothing() {
    List<Object> heard = new ArrayList<>();
    TreeRef<String, Integer> own = TreeRef.of(tree("r=0"));
    TreeRef.Subscription subscription = own.watch(ROOT, addingTo(heard));
    own.update(tree -> tree.withValue(1));
    List<WeakReference<Object>> held =
        List.of(new WeakReference<>(heard), new WeakReference<>(own.get()));
    heard = null;
    own = null;
    subscription.close();
    held.forEach(GcFinalization::awaitClear);
    subscription.close();
  }

  private static BiConsumer<Object, Object> addingTo(List<Object> heard) {
    return (before, after) -> heard.add(after);
  }

  @Test
  void aListenerMayCloseItself() {
    AtomicReference<TreeRef.Subscription> own = new AtomicReference<>();
    own.set(
        ref.watch(
            ROOT,
            (before, after) -> {
              increment("b");
              own.get().close();
              events.add("once");
            }));
    increment("a");
    assertEquals(List.of("once"), events);
  }

  @Test
  void noDeliveryStartsAfterCloseReturns() throws Exception {
    AtomicBoolean done = new AtomicBoolean();
    Future<?> writer =
        pool.submit(
            () -> {
              while (!done.get()) {
                increment("a");
              }
            });
    for (int i = 0; i < 500; i++) {
      AtomicBoolean closed = new AtomicBoolean();
      CountDownLatch called = new CountDownLatch(1);
      TreeRef.Subscription subscription =
          ref.watch(
              ROOT,
              (before, after) -> {
                if (closed.get()) {
                  events.add("late");
                }
                called.countDown();
              });
      called.await();
      subscription.close();
      closed.set(true);
    }
    done.set(true);
    writer.get();
    assertEquals(List.of(), events);
  }

  @Test
  void closeDoesNotWaitForAListenerThatWaitsForInput() throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    Pipe pipe = Pipe.open();
    try (Pipe.SourceChannel source = pipe.source();
        Pipe.SinkChannel sink = pipe.sink()) {
      TreeRef.Subscription reading =
          ref.watch(
              ROOT,
              (before, after) -> {
                entered.countDown();
                try {
                  events.add("read " + source.read(ByteBuffer.allocate(1)));
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
      Future<?> commit = pool.submit(() -> increment("a"));
      entered.await();
      reading.close();
      sink.write(ByteBuffer.allocate(1));
      commit.get();
    }
    assertEquals(List.of("read 1"), events);
  }
}
