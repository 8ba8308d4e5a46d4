package dev.coppice.store;

import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.Tree;
import dev.coppice.history.History;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Writers that race, and writers that die. Their data sources have no settings. */
class StoreProcessesTest extends DatabaseTestCase {
  private static final int EDITS = 25;
  private static final int CAP = 3;

  /** Long enough that every few saves replace the snapshot. */
  private static final String LABEL = "x".repeat(5_000);

  enum Write {
    SAVE,
    REWRITE
  }

  /** Writes step after step, and prints each revision once its call has returned. */
  static final class Saver {
    public static void main(String[] arguments) throws Exception {
      HistoryStore<String, Integer> store = TestDatabase.open(TestDatabase.plain(arguments[0]));
      Saved<String, Integer> saved = store.load("h").get();
      boolean rewrites = Write.valueOf(arguments[1]) == Write.REWRITE;
      while (!System.out.checkError()) {
        var next = saved.history().commit(state(saved.revision() + 1), LABEL);
        saved = (rewrites ? store.rewrite(saved, next) : store.save(saved, next)).get();
        System.out.print(saved.revision() + "\n");
      }
    }

    static Tree<String, Integer> state(long revision) {
      int n = Math.toIntExact(revision);
      return Tree.of("r", n, Tree.of("a", -n), Tree.of("k" + n, n));
    }
  }

  @Test
  void everySaveThatReturnedSurvivesAKill() throws Exception {
    kill(3, Write.SAVE);
  }

  @Test
  void aKillLeavesARewriteWholeOrUndone() throws Exception {
    kill(2, Write.REWRITE);
  }

  @ParameterizedTest
  @EnumSource
  @Tag("heavy")
  void everyWriteThatReturnedSurvivesFiftyKills(Write write) throws Exception {
    kill(50, write);
  }

  private void kill(int times, Write write) throws Exception {
    HistoryStore<String, Integer> store = TestDatabase.open(TestDatabase.plain(database.url));
    Saved<String, Integer> saved = store.create("h", History.of(Saver.state(1), CAP)).get();
    History<Tree<String, Integer>> expected = saved.history();
    Random random = new Random(times);
    for (int i = 0; i < times; i++) {
      Process saver = database.launch(Saver.class, write.name());
      long returned;
      try (BufferedReader lines = saver.inputReader(UTF_8)) {
        String line = lines.readLine();
        assertThat(line).as(Files.readString(database.errors())).isNotNull();
        Thread.sleep(random.nextInt(100));
        assertThat(saver.isAlive()).as(Files.readString(database.errors())).isTrue();
        saver.toHandle().destroyForcibly();
        saver.waitFor();
        returned = Long.parseLong(lines.lines().reduce(line, (earlier, later) -> later));
      } finally {
        saver.destroyForcibly();
      }
      // A server may still be at the dead one's commit; a write waits for that.
      assertThat(store.save(saved, saved.history())).isEmpty();
      Saved<String, Integer> found = store.load("h").get();
      assertThat(found.revision()).isBetween(returned, returned + 1);
      for (long revision = saved.revision() + 1; revision <= found.revision(); revision++) {
        expected = expected.commit(Saver.state(revision), LABEL);
      }
      assertEquals(expected, found.history());
      saved = found;
    }
  }

  /** Two writers, which start when the test says so. */
  static final class Writers {
    public static void main(String[] arguments) throws Exception {
      HistoryStore<String, Integer> store = TestDatabase.open(TestDatabase.plain(arguments[0]));
      System.out.println("ready");
      if (System.in.read() >= 0) {
        inParallel(List.of(() -> write(store, "c"), () -> write(store, "d")));
      }
    }

    static Object write(HistoryStore<String, Integer> store, String who) throws SQLException {
      Saved<String, Integer> saved = store.load("h").get();
      for (int i = 0; i < EDITS; i++) {
        Tree<String, Integer> edited =
            saved.history().present().add(path("all"), Tree.of(who + i, i));
        saved = store.commit(saved, edited, LABEL).get();
        assertThat(store.load("h").get().history().present().contains(path("all/" + who + i)))
            .isTrue();
      }
      return saved;
    }
  }

  @Test
  void fourWritersInTwoProcessesLoseNoEdit() throws Exception {
    HistoryStore<String, Integer> store = TestDatabase.open(TestDatabase.plain(database.url));
    assertThat(store.create("h", History.of(tree("r(all)"), CAP))).isNotEmpty();
    Process others = database.launch(Writers.class);
    try {
      assertEquals("ready", others.inputReader(UTF_8).readLine());
      others.getOutputStream().write(1);
      others.getOutputStream().flush();
      inParallel(List.of(() -> Writers.write(store, "a"), () -> Writers.write(store, "b")));
      assertEquals(0, others.waitFor(), Files.readString(database.errors()));
    } finally {
      others.destroyForcibly();
    }
    Saved<String, Integer> saved = store.load("h").get();
    assertEquals(1 + 4 * EDITS, saved.revision());
    assertEquals(4 * EDITS, saved.history().present().get(path("all")).childCount());
  }

  @Test
  void writersThatDoNotWaitForTheLockAreRetried() throws Exception {
    HistoryStore<String, Integer> store =
        TestDatabase.open(
            database.with(
                "busy_timeout=0&synchronous=off&transaction_mode=IMMEDIATE",
                "options=-c%20default_transaction_isolation%3Dserializable"));
    assertThat(store.create("h", History.of(tree("r(all)"), CAP))).isNotEmpty();
    inParallel(List.of(() -> Writers.write(store, "a"), () -> Writers.write(store, "b")));
    assertEquals(1 + 2 * EDITS, store.load("h").get().revision());
  }

  @Test
  void allWhoOpenAnEmptyDatabaseAtOnceSucceedAndOneCreatesTheName(@TempDir Path folder)
      throws Exception {
    for (int round = 0; round < 5; round++) {
      try (TestDatabase empty = new TestDatabase(folder)) {
        DataSource source = TestDatabase.plain(empty.url);
        CyclicBarrier start = new CyclicBarrier(3);
        Callable<Boolean> opener =
            () -> {
              start.await();
              return TestDatabase.open(source).create("h", History.of(tree("r"))).isDefined();
            };
        assertThat(inParallel(Collections.nCopies(3, opener)))
            .containsExactlyInAnyOrder(true, false, false);
      }
    }
  }

  private static <T> List<T> inParallel(List<Callable<T>> tasks) throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result : threads.invokeAll(tasks)) {
        results.add(result.get());
      }
      return results;
    } finally {
      threads.shutdown();
    }
  }
}
