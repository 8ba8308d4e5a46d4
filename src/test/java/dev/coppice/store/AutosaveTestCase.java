package dev.coppice.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import java.sql.SQLException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** A store with the history "plan", whose codec refuses one text. */
@Timeout(120)
abstract class AutosaveTestCase extends DatabaseTestCase {
  static final String UNSTORABLE = "unstorable";
  static final Codec<String> PICKY = TestDatabase.viaText(AutosaveTestCase::storable, text -> text);

  final ScheduledExecutorService threads = Executors.newScheduledThreadPool(2);
  final FlakyNetwork network = new FlakyNetwork();
  HistoryStore<String, String> store;

  @BeforeEach
  void openStore() throws SQLException {
    store = HistoryStore.open(network.to(database), Codec.strings(), PICKY, Matching.byUniqueKey());
    startAfresh();
  }

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  private static String storable(String text) {
    if (text.equals(UNSTORABLE)) {
      throw new IllegalArgumentException(text);
    }
    return text;
  }

  void startAfresh() throws SQLException {
    store.delete("plan");
    assertThat(store.create("plan", History.of(Tree.node("plan", Tree.of("a", "1")), 3)))
        .isNotEmpty();
  }

  Saved<String, String> load() throws SQLException {
    return store.load("plan").get();
  }

  String stored() throws SQLException {
    return load().history().present().toString();
  }

  Autosave<Tree<String, String>> open() throws SQLException {
    return store.autosave(load(), Resolution::keepChanges);
  }

  static <S> void edit(Autosave<S> user, UnaryOperator<S> f) {
    user.state().update(history -> history.edit(f));
  }

  static String present(Autosave<?> user) {
    return user.state().get().present().toString();
  }

  void anotherSaves(UnaryOperator<Tree<String, String>> f) throws SQLException {
    try (var other = open()) {
      edit(other, f);
    }
  }
}
