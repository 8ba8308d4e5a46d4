package dev.coppice.store;

import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.endOfChain;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.unshared;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Conflict;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import dev.coppice.testing.Samples;
import dev.coppice.testing.SmallStack;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryStoreTest extends DatabaseTestCase {
  private static final Tree<String, Integer> START = tree("r(a=0, b=0)");

  /** Dropping one such label is reason enough for a snapshot of a small history. */
  private static final String BULKY = "x".repeat(20_000);

  @Test
  void repeatedIdsDoNotSpoilASave() throws SQLException {
    HistoryStore<String, Integer> store =
        HistoryStore.open(
            database.pool, Codec.strings(), TestDatabase.INTEGERS, Matching.byUniqueKey());
    Tree<String, Integer> nested = tree("r(a(b(a(a))))");
    Saved<String, Integer> saved = store.create("h", History.of(nested)).get();
    saved = store.save(saved, saved.history().commit(nested.unwrap(path("a")))).get();
    saved = store.save(saved, saved.history().commit(tree("r(x(y), y)"))).get();
    StoreLawsTest.assertAlike(saved, store.load("h").get());
  }

  @Test
  void namesAreCreatedListedAndDeleted() throws SQLException {
    HistoryStore<String, Integer> store = database.open();
    assertThat(store.load("b")).isEmpty();
    assertEquals(1, store.create("b", Samples.HISTORY).get().revision());
    assertThat(store.create("a", History.of(START))).isNotEmpty();
    assertThat(store.create("b", History.of(START))).isEmpty();
    assertThat(store.names()).containsExactly("a", "b");
    assertThat(store.delete("a")).isTrue();
    assertThat(store.delete("a")).isFalse();
    assertThat(store.names()).containsExactly("b");
    assertEquals(Samples.HISTORY, store.load("b").get().history());
    assertThat(store.delete("b")).isTrue();
    assertEquals(0, database.contentBytes());
  }

  @Test
  void aSaveThatComesSecondIsRefused() throws SQLException {
    HistoryStore<String, Integer> store = database.open();
    Saved<String, Integer> first = store.create("h", History.of(START)).get();
    assertEquals(1, store.save(first, first.history()).get().revision());
    assertSame(first, store.refresh(first).get());
    Saved<String, Integer> second = store.save(first, first.history().commit(tree("r"))).get();
    assertThat(store.save(first, first.history().commit(tree("q")))).isEmpty();
    assertThat(store.save(first, first.history())).isEmpty();
    StoreLawsTest.assertAlike(second, store.refresh(first).get());
    assertThat(second).hasToString("Saved(\"h\", revision 2, History(1 to undo, 0 to redo, at r))");
  }

  @Test
  void aSavedFromBeforeADeleteStaysStale() throws SQLException {
    HistoryStore<String, Integer> store = database.open();
    Saved<String, Integer> old = store.create("h", History.of(START)).get();
    store.delete("h");
    for (boolean createdAgain : List.of(false, true)) {
      if (createdAgain) {
        assertEquals(old.revision(), store.create("h", old.history()).get().revision());
      }
      assertThat(store.refresh(old)).isEmpty();
      assertThat(store.save(old, old.history().commit(tree("r")))).isEmpty();
      TreeException stale =
          assertThrows(TreeException.class, () -> store.commit(old, tree("r"), "edit"));
      assertEquals(TreeException.Reason.STALE, stale.reason());
    }
  }

  @Test
  void commitMergesWithWhatOthersSaved() throws SQLException {
    HistoryStore<String, Integer> store =
        HistoryStore.open(
            database.pool, Codec.strings(), TestDatabase.INTEGERS, Matching.byUniqueKey());
    Saved<String, Integer> base = store.create("h", History.of(tree("r(a(x=1), b)"))).get();
    assertThat(store.commit(base, tree("r(a, b(x=1))"), "move").isRight()).isTrue();
    Saved<String, Integer> both = store.commit(base, tree("r(a(x=2), b)"), "set").get();
    assertEquals(
        base.history().commit(tree("r(a, b(x=1))"), "move").commit(tree("r(a, b(x=2))"), "set"),
        both.history());
    assertThat(store.commit(base, tree("r(a(x=3), b)"), "clash").getLeft())
        .extracting(Conflict::kind)
        .containsExactly(Conflict.Kind.VALUE);
    StoreLawsTest.assertAlike(both, store.commit(base, tree("r(a(x=2), b)"), "again").get());
    StoreLawsTest.assertAlike(both, store.load("h").get());
  }

  @Test
  void commitResolvingSettlesConflictsInOneStep() throws SQLException {
    HistoryStore<String, Integer> store = database.open();
    Saved<String, Integer> first = store.create("h", History.of(START)).get();
    Saved<String, Integer> second = store.commit(first, tree("r(a=1, b=1)"), "theirs").get();
    Tree<String, Integer> edited = tree("r(a=2, b=0, c)");

    IllegalStateException undecided = new IllegalStateException();
    assertThatThrownBy(
            () ->
                store.commitResolving(
                    first,
                    edited,
                    "mine",
                    conflict -> {
                      throw undecided;
                    }))
        .isSameAs(undecided);
    assertSame(second, store.refresh(second).get());

    Saved<String, Integer> kept =
        store.commitResolving(first, tree("r(a=2, b=0)"), "mine", conflict -> Resolution.ours());
    StoreLawsTest.assertAlike(second, kept);
    Saved<String, Integer> won =
        store.commitResolving(first, edited, "mine", conflict -> Resolution.theirs());
    assertEquals(second.history().commit(tree("r(a=2, b=1, c)"), "mine"), won.history());
    StoreLawsTest.assertAlike(won, store.load("h").get());

    store.delete("h");
    assertThatThrownBy(() -> store.commitResolving(won, edited, "late", c -> Resolution.ours()))
        .hasMessageContaining("was deleted after revision 3");
  }

  @Test
  void aGroupGoesOnAfterASaveButNotIntoAnothersStep() throws SQLException {
    HistoryStore<String, Integer> store = database.open();
    Saved<String, Integer> saved = store.create("h", History.of(START)).get();
    for (int i = 1; i <= 3; i++) {
      saved = store.save(saved, saved.history().commit(START.withValue(i), "drag", "g")).get();
      saved = store.refresh(saved).get();
      saved = store.commit(saved, saved.history().present(), "nothing").get();
    }
    assertEquals(
        History.of(START).commit(START.withValue(3), "drag"), store.load("h").get().history());
    assertThat(store.commit(saved, tree("r=3"), "theirs").isRight()).isTrue();
    assertEquals(3, store.refresh(saved).get().history().commit(START, "drag", "g").undoCount());
  }

  @Test
  void loadedVersionsShareStructure() throws SQLException {
    HistoryStore<String, Integer> store = database.open();
    Saved<String, Integer> saved = store.create("h", Samples.edits(30, 5)).get();
    assertThat(store.commit(saved, saved.history().present().withValue(1), "e").isRight()).isTrue();
    History<Tree<String, Integer>> loaded = store.load("h").get().history();
    assertEquals(1, unshared(loaded.undo().present(), loaded.present()));
    assertEquals(4, unshared(loaded.undo(3).present(), loaded.undo(2).present()));
    assertSame(loaded.undo().present(), loaded.checkpoints().get("at 30"));
    assertThat(unshared(loaded.present(), loaded.checkpoints().get("at 10"))).isLessThan(60);
  }

  @Test
  void valuesNeedNoEqualsEvenForAReaderWhoFellFarBehind() throws SQLException {
    Codec<StringBuilder> builders =
        TestDatabase.viaText(StringBuilder::toString, StringBuilder::new);
    HistoryStore<String, StringBuilder> store =
        HistoryStore.open(database.pool, Codec.strings(), builders, Matching.inferred());
    Tree<String, StringBuilder> start =
        bushy(3, 3).mapValues(n -> n % 5 == 0 ? null : new StringBuilder("v" + n));
    Saved<String, StringBuilder> writer = store.create("h", History.of(start, 2)).get();
    Saved<String, StringBuilder> behind = store.load("h").get();
    for (int i = 0; i < 12; i++) {
      Tree<String, StringBuilder> next = start.setValue(path("k0"), new StringBuilder("w" + i));
      writer = store.commit(writer, next.remove(path("k2/k1")), BULKY).get();
    }
    assertThat(database.number("SELECT min(revision) FROM coppice_changes WHERE revision > 0"))
        .isGreaterThan(2);
    Tree<String, StringBuilder> known = behind.history().present();
    History<Tree<String, StringBuilder>> caughtUp = store.refresh(behind).get().history();
    assertEquals(asText(writer.history()), asText(caughtUp));
    assertEquals(3, unshared(known, caughtUp.present()));
    Saved<String, StringBuilder> merged =
        store.commit(behind, known.setValue(path("k1"), new StringBuilder("late")), "e").get();
    assertEquals(asText(merged.history()), asText(store.load("h").get().history()));
  }

  private static History<Tree<String, String>> asText(History<Tree<String, StringBuilder>> of) {
    return of.map(tree -> tree.mapValues(String::valueOf));
  }

  @Test
  void depthCostsNoStack() {
    Tree<String, Integer> deep = chain(20_000);
    History<Tree<String, Integer>> first = History.of(deep);
    History<Tree<String, Integer>> next =
        first.commit(deep.setValue(endOfChain(20_000), -1)).commit(tree("r"));
    assertEquals(
        next,
        SmallStack.call(
            () -> {
              HistoryStore<String, Integer> store = database.open();
              assertThat(store.save(store.create("h", first).get(), next)).isNotEmpty();
              return store.load("h").get().history();
            }));
  }

  @Test
  void textStaysText() throws SQLException {
    HistoryStore<String, Integer> store = database.open();
    List<String> names =
        List.of("", " ", "007", "7", "a", "A", "%", "'; DROP TABLE x; --", "🌳", "樹".repeat(500));
    for (String name : names) {
      String odd = name + "\0\uD800?\uDC00\uFFFD\uD7FF";
      Saved<String, Integer> saved = store.create(name, History.of(START)).get();
      saved = store.save(saved, saved.history().commit(Tree.of(odd, 1), odd).checkpoint(odd)).get();
      StoreLawsTest.assertAlike(saved, store.load(name).get());
    }
    assertThat(store.names()).containsExactlyInAnyOrderElementsOf(names);
    for (String name : List.of("a\0b", "a\uD800", "\uDC00", "x".repeat(501))) {
      assertThatThrownBy(() -> store.create(name, History.of(START)))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("the name");
      assertThrows(IllegalArgumentException.class, () -> store.load(name));
      assertThrows(IllegalArgumentException.class, () -> store.delete(name));
    }
  }

  @Test
  void stringsAreUtf8() throws IOException {
    assertThat(Codec.strings().encode("é\0🌳")).isEqualTo("é\0🌳".getBytes(UTF_8));
    assertThat(Codec.strings().encode("\uD800")).containsExactly(0xED, 0xA0, 0x80);
    assertThrows(IOException.class, () -> Codec.strings().decode(new byte[] {'a', (byte) 0xFF}));
  }
}
