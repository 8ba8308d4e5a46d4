package dev.coppice.store;

import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import dev.coppice.history.StateRef;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The manual's autosave, with a typing thread and a saving thread for each of two users. */
@Timeout(120)
class TwoEditorsTest extends DatabaseTestCase {
  private static final int STEPS = 300;
  private static final Matching<Integer> BY_KEY = Matching.byUniqueKey();
  private static final KeyPath<String> ITEMS = path("items");
  private static final Tree<String, Integer> START = tree("r(items, ann=0, bob=0)");

  private final ExecutorService threads = Executors.newCachedThreadPool();

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  /** Both add items to one list. Each also has a counter, and edits only their own items. */
  private static final class Editor {
    final String name;
    final HistoryStore<String, Integer> store;
    final StateRef<History<Tree<String, Integer>>> state = StateRef.of(History.of(START));
    final AtomicInteger overtakenSaves = new AtomicInteger();

    /** A permit for each save that begins, so that the typing spreads over many saves. */
    final Semaphore saves = new Semaphore(0);

    /** The history that this user would have made alone. */
    History<Tree<String, Integer>> alone = History.of(START);

    Saved<String, Integer> saved;

    Editor(String name, HistoryStore<String, Integer> store) throws SQLException {
      this.name = name;
      this.store = store;
      saved = store.load("h").get();
    }

    Editor type() throws InterruptedException {
      Random random = new Random(name.hashCode());
      for (int step = 1; step <= STEPS; step++) {
        if (step % 3 == 0) {
          saves.drainPermits();
          saves.acquire();
        }
        UnaryOperator<History<Tree<String, Integer>>> action = action(random, step);
        alone = action.apply(alone);
        state.update(action);
      }
      return this;
    }

    private UnaryOperator<History<Tree<String, Integer>>> action(Random random, int step) {
      List<Tree<String, Integer>> own = alone.present().get(ITEMS).children();
      int kind = own.isEmpty() ? 0 : random.nextInt(10);
      if (kind < 4) {
        return history -> history.edit(tree -> tree.add(ITEMS, Tree.of(name + step, step)));
      }
      KeyPath<String> item = ITEMS.child(own.get(random.nextInt(own.size())).key());
      return switch (kind) {
        case 4 -> history -> history.edit(tree -> tree.setValue(item, step));
        case 5 -> history -> history.edit(tree -> tree.remove(item));
        case 6 -> history -> history.edit(tree -> tree.setValue(path(name), step));
        case 7 -> History::redo;
        default -> History::undo;
      };
    }

    @SuppressWarnings("ReferenceEquality")
    void save() throws SQLException {
      Tree<String, Integer> sent = state.get().present();
      saves.release();
      Saved<String, Integer> next =
          store.commitResolving(saved, sent, name, conflict -> fail(conflict.toString()));
      if (state.get().present() != sent) {
        overtakenSaves.incrementAndGet();
      }
      Tree<String, Integer> stored = next.history().present();
      state.update(
          history ->
              History.mergeAndRebase(
                  history, sent, stored, BY_KEY, conflict -> fail(conflict.toString())));
      saved = next;
    }

    Editor saveDuring(Future<?> typing) throws SQLException {
      while (!typing.isDone()) {
        save();
      }
      return this;
    }

    /** This user's counter and items. Their order is left out, as both insert into one list. */
    List<String> partOf(Tree<String, Integer> tree) {
      return tree.walk().select(node -> node.key().startsWith(name)).stream()
          .map(Tree::toString)
          .sorted()
          .toList();
    }
  }

  @Test
  void nothingTypedIsLostAndEachUndoesOnlyTheirOwnEdits() throws Exception {
    HistoryStore<String, Integer> store =
        HistoryStore.open(database.pool, Codec.strings(), TestDatabase.INTEGERS, BY_KEY);
    assertThat(store.create("h", History.of(START, 20))).isNotEmpty();
    Editor ann = new Editor("ann", store);
    Editor bob = new Editor("bob", store);
    List<Future<Editor>> work = new ArrayList<>();
    for (Editor editor : List.of(ann, bob)) {
      Future<Editor> typing = threads.submit(editor::type);
      work.add(threads.submit(() -> editor.saveDuring(typing)));
      work.add(typing);
    }
    for (Future<Editor> each : work) {
      each.get();
    }
    ann.save();
    bob.save();
    ann.save();

    Tree<String, Integer> end = store.load("h").get().history().present();
    assertThat(ann.overtakenSaves.get() + bob.overtakenSaves.get()).isPositive();
    assertEndsOn(end, ann, bob);
    assertEndsOn(end, bob, ann);
  }

  /** In every version, the user's part is as it would be alone, and the other's as at the end. */
  private static void assertEndsOn(Tree<String, Integer> end, Editor user, Editor other) {
    History<Tree<String, Integer>> history = user.state.get();
    assertEquals(end, history.present());
    assertEquals(user.alone.undoCount(), history.undoCount());
    assertEquals(user.alone.redoCount(), history.redoCount());
    for (int back = 0; back <= history.undoCount(); back++) {
      Tree<String, Integer> version = history.undo(back).present();
      assertEquals(user.partOf(user.alone.undo(back).present()), user.partOf(version));
      assertEquals(other.partOf(end), other.partOf(version));
    }
  }
}
