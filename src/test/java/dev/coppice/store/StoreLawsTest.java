package dev.coppice.store;

import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import dev.coppice.testing.Picks;
import dev.coppice.testing.PlainTrees;
import dev.coppice.testing.Script;
import dev.coppice.testing.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Whatever is done to a history between two saves, it loads as it was saved. */
@StatisticsReport(onFailureOnly = true)
class StoreLawsTest {
  /** Dropping one such label is reason enough for a snapshot of a small history. */
  private static final String BULKY = "x".repeat(20_000);

  /** With few keys, ids repeat: such a history must be saved all the same. */
  private static final List<Matching<Integer>> MATCHINGS =
      List.of(
          Matching.inferred(),
          Matching.byUniqueKey(),
          Matching.<Integer>byPath().ignoringOrder().comparingValues((a, b) -> true));

  private static final List<Integer> CAPS = List.of(Integer.MAX_VALUE, 9, 4, 1, 0);

  private enum Call {
    COMMIT(3),
    COMMIT_LABELLED(4),
    COMMIT_BULKY(2),
    COMMIT_IN_GROUP(4),
    UNDO(3),
    REDO(2),
    CHECKPOINT(2),
    FORGET(1),
    RESTORE(1),
    RELOAD(2),
    CLEAR(1),
    REBASE(1),
    MAP(1),
    WITH_CAP(2),
    START_ANEW(1),
    GO_BACK(2);

    final int weight;

    Call(int weight) {
      this.weight = weight;
    }
  }

  private record Act(Call call, int number, Script<Tree<String, Integer>> script) {}

  /** Some acts and a save. Then a second store may catch up, and may even take over. */
  private record Round(List<Act> acts, boolean rewrites, boolean refreshes, boolean takesOver) {}

  private record Plan(
      int matching, int cap, List<Tree<String, Integer>> starts, List<Round> rounds) {}

  /** A model of which histories derive from one another. */
  private static final class Families {
    private final IdentityHashMap<History<?>, Object> familyOf = new IdentityHashMap<>();

    void add(History<?> parent, History<?> child) {
      familyOf.put(child, of(parent));
    }

    boolean areOne(History<?> one, History<?> other) {
      return of(one).equals(of(other));
    }

    private Object of(History<?> history) {
      return familyOf.computeIfAbsent(history, founder -> new Object());
    }
  }

  private Path folder;
  private TestDatabase database;
  private int histories;

  @BeforeProperty
  void createDatabase() throws IOException, SQLException {
    folder = Files.createTempDirectory("coppice");
    database = new TestDatabase(folder);
  }

  @AfterProperty
  void deleteDatabase() throws IOException {
    database.close();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  @Provide
  Arbitrary<Plan> plans() {
    List<Call> calls = new ArrayList<>();
    for (Call call : Call.values()) {
      calls.addAll(Collections.nCopies(call.weight, call));
    }
    return PlainTrees.alikeOrUnique(
        trees -> {
          Arbitrary<Act> acts =
              combine(Picks.among(calls), Picks.below(120), trees.scripts(1, 3)).as(Act::new);
          Arbitrary<Round> rounds =
              combine(Picks.lists(acts, 0, 4), Picks.oneIn(40), Picks.oneIn(3), Picks.oneIn(4))
                  .as(Round::new);
          return combine(
                  Picks.below(MATCHINGS.size()),
                  Picks.among(CAPS),
                  Picks.lists(trees.starts(), 1, 4),
                  Picks.fullLists(rounds, 40))
              .as(Plan::new);
        });
  }

  @Property(tries = 24)
  @SuppressWarnings("ReferenceEquality")
  void whatLoadsEqualsWhatWasSaved(@ForAll("plans") Plan plan) throws SQLException {
    HistoryStore<String, Integer> reader = database.open();
    HistoryStore<String, Integer> store =
        HistoryStore.open(
            database.pool, Codec.strings(), TestDatabase.INTEGERS, MATCHINGS.get(plan.matching));
    List<History<Tree<String, Integer>>> all = new ArrayList<>();
    all.add(History.of(plan.starts.get(0), plan.cap));
    Families families = new Families();
    long snapshots = historiesWithALaterSnapshot();
    Saved<String, Integer> saved = store.create("h" + histories++, all.get(0)).get();
    Saved<String, Integer> follower = reader.load(saved.name()).get();
    for (int i = 0; i < plan.rounds.size(); i++) {
      Round round = plan.rounds.get(i);
      History<Tree<String, Integer>> next = saved.history();
      for (Act act : round.acts) {
        History<Tree<String, Integer>> before = next;
        next = after(act, before, plan.starts, all);
        if (act.call != Call.START_ANEW && act.call != Call.GO_BACK) {
          families.add(before, next);
        }
        all.add(next);
      }
      boolean derives = families.areOne(saved.history(), next);
      if (!derives) {
        assertRefused(store, saved, next);
      }
      boolean rewrites = round.rewrites || !derives;
      boolean migrates = rewrites && saved == follower;
      saved = (rewrites ? store.rewrite(saved, next) : store.save(saved, next)).get();
      if (migrates) {
        follower = reader.load(saved.name()).get();
      }
      assertSame(next, saved.history());
      if (round.refreshes) {
        follower = reader.refresh(follower).get();
        assertAlike(saved, follower);
        if (round.takesOver) {
          saved = follower;
        }
      }
      if (i % 8 == 7 || i == plan.rounds.size() - 1) {
        assertAlike(saved, reader.load(saved.name()).get());
      }
    }
    Statistics.label("took a snapshot")
        .collect(historiesWithALaterSnapshot() > snapshots)
        .coverage(cases -> cases.check(true).percentage(share -> share > 50));
  }

  private static void assertRefused(
      HistoryStore<String, Integer> store,
      Saved<String, Integer> last,
      History<Tree<String, Integer>> next) {
    assertThatThrownBy(() -> store.save(last, next)).hasMessageContaining("does not derive");
  }

  private long historiesWithALaterSnapshot() throws SQLException {
    return database.number("SELECT count(*) FROM coppice_histories WHERE snapshot > 1");
  }

  static void assertAlike(Saved<String, Integer> expected, Saved<String, Integer> actual) {
    assertEquals(expected.history(), actual.history(), expected.toString());
    assertEquals(expected.revision(), actual.revision());
    assertThat(actual.history().checkpoints().keySet())
        .containsExactlyElementsOf(expected.history().checkpoints().keySet());
  }

  private static History<Tree<String, Integer>> after(
      Act act,
      History<Tree<String, Integer>> history,
      List<Tree<String, Integer>> starts,
      List<History<Tree<String, Integer>>> earlier) {
    int n = act.number;
    String name = "c" + n % 4;
    Tree<String, Integer> edited = act.script.numbered(earlier.size()).applyTo(history.present());
    return switch (act.call) {
      case COMMIT -> history.commit(edited);
      case COMMIT_LABELLED -> history.commit(edited, name);
      case COMMIT_BULKY -> history.commit(edited, BULKY);
      case COMMIT_IN_GROUP -> history.commit(edited, "drag", "group");
      case UNDO -> history.undo(1 + n % 4);
      case REDO -> history.redo(1 + n % 3);
      case CHECKPOINT -> history.checkpoint(name);
      case FORGET -> history.forget(name);
      case RESTORE -> history.checkpoints().containsKey(name) ? history.restore(name) : history;
      case RELOAD -> history.commit(Trees.copy(history.present()));
      case CLEAR -> history.clear();
      case REBASE -> History.rebase(history, now -> edited, Matching.inferred());
      case MAP -> history.map(tree -> (tree.hashCode() + n) % 3 == 0 ? tree.withValue(7) : tree);
      case WITH_CAP -> history.withCap(n % 8);
      case START_ANEW -> History.of(Picks.from(starts, n), Picks.from(CAPS, n));
      case GO_BACK -> earlier.get(Math.max(0, earlier.size() - 1 - n % 8));
    };
  }
}
