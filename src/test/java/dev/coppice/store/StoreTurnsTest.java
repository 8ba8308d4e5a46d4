package dev.coppice.store;

import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Threads that share a store on one SQLite file. A closed gate makes the codec slow. */
@Timeout(120)
class StoreTurnsTest extends DatabaseTestCase {
  private final Semaphore gate = new Semaphore(0);
  private final List<Thread> threads = new ArrayList<>();
  private HistoryStore<String, Integer> store;
  private Saved<String, Integer> saved;

  @BeforeEach
  void openAStoreWithAGate() throws SQLException {
    assumeFalse(TestDatabase.IS_POSTGRES);
    Codec<Integer> slow =
        TestDatabase.viaText(
            value -> {
              gate.acquireUninterruptibly();
              gate.release();
              return value.toString();
            },
            Integer::valueOf);
    store = HistoryStore.open(database.pool, Codec.strings(), slow, Matching.byPath());
    saved = store.create("h", History.of(tree("r"))).get();
  }

  @AfterEach
  void endTheThreads() throws InterruptedException {
    gate.release();
    for (Thread thread : threads) {
      thread.join();
    }
  }

  /** Returns when the call waits, at the gate or for its turn. */
  private <T> FutureTask<T> startAndLetWait(Callable<T> call) throws InterruptedException {
    FutureTask<T> task = new FutureTask<>(call);
    Thread thread = new Thread(task);
    threads.add(thread);
    thread.start();
    while (!task.isDone() && !isParkedBy(thread, Semaphore.class, ReentrantLock.class)) {
      Thread.sleep(1);
    }
    return task;
  }

  private static boolean isParkedBy(Thread thread, Class<?>... kinds) {
    Object blocker = LockSupport.getBlocker(thread);
    return blocker != null && List.of(kinds).contains(blocker.getClass().getNestHost());
  }

  private Callable<Saved<String, Integer>> adding(int number) {
    Tree<String, Integer> edited =
        saved.history().present().add(path(""), Tree.of("k" + number, number));
    return () -> store.commit(saved, edited, "add").get();
  }

  @Test
  void sixtyFourWritersGoInTheOrderOfArrivalAndHoldUpNoReader() throws Exception {
    List<FutureTask<Saved<String, Integer>>> writers = new ArrayList<>();
    for (int i = 0; i < 64; i++) {
      writers.add(startAndLetWait(adding(i)));
    }
    assertEquals(1, database.pool.getHikariPoolMXBean().getActiveConnections());
    assertEquals(1, store.load("h").get().revision());
    gate.release();
    for (int i = 0; i < 64; i++) {
      assertEquals(i + 2, writers.get(i).get().revision());
    }
    assertThat(store.load("h").get().history().present().children())
        .extracting(Tree::value)
        .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 64).boxed().toList());
  }

  @Test
  void aWriterWhoComesAgainGoesToTheBack() throws Exception {
    var eager = startAndLetWait(() -> List.of(adding(1).call(), adding(2).call()));
    var other = startAndLetWait(adding(3));
    gate.release();
    assertThat(eager.get()).extracting(Saved::revision).containsExactly(2L, 4L);
    assertEquals(3, other.get().revision());
  }

  @Test
  void anInterruptEndsAWaitButStopsNoCallThatNeedNotWait() throws Exception {
    var first = startAndLetWait(adding(1));
    var second = startAndLetWait(adding(2));
    threads.get(1).interrupt();
    assertThatThrownBy(second::get).hasMessageContaining("interrupted while waiting");
    gate.release();
    assertEquals(2, first.get().revision());

    HistoryStore<String, Integer> unpooled = TestDatabase.open(impatient());
    Thread.currentThread().interrupt();
    try {
      assertThat(unpooled.delete("h")).isTrue();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private DataSource impatient() {
    return database.with("busy_timeout=0&synchronous=off", "");
  }

  @Test
  void aFileThatStaysBusyEndsInATimeout() throws SQLException {
    Transactions transactions = new Transactions(impatient(), Duration.ofMillis(50));
    try (Connection other = impatient().getConnection()) {
      SqlDialect.execute(other, "BEGIN EXCLUSIVE");
      assertThatThrownBy(() -> transactions.read(Tables::names))
          .isInstanceOf(SQLTimeoutException.class);
      assertThatThrownBy(() -> transactions.write(tables -> tables.delete("h")))
          .isInstanceOf(SQLTimeoutException.class);
    }
    assertThat(transactions.read(Tables::names)).containsExactly("h");
  }

  @Test
  void timeInAQueueThatMovesUsesUpNoPatience() throws Exception {
    Duration patience = Duration.ofSeconds(1);
    Transactions transactions = new Transactions(impatient(), patience);
    assertThat(transactions.read(Tables::exist)).isTrue();
    var slow =
        startAndLetWait(
            () ->
                transactions.write(
                    tables -> {
                      gate.acquireUninterruptibly();
                      return "slow";
                    }));
    List<String> outcomes = new ArrayList<>(List.of("busy", "done"));
    var next =
        startAndLetWait(
            () ->
                transactions.write(
                    tables -> {
                      String outcome = outcomes.remove(0);
                      if (outcome.equals("busy")) {
                        throw new SQLException(outcome, null, 5);
                      }
                      return outcome;
                    }));
    Thread.sleep(patience.toMillis() + 10);
    gate.release();
    assertEquals("slow", slow.get());
    assertEquals("done", next.get());
  }
}
