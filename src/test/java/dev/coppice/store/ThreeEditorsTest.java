package dev.coppice.store;

import static dev.coppice.testing.Trees.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.Tree;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.convert.Documents;
import dev.coppice.history.History;
import dev.coppice.store.FlakyNetwork.Fault;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Three users type into one list, each with an autosave, while connections drop. */
@Timeout(120)
class ThreeEditorsTest extends DatabaseTestCase {
  private static final int STEPS = 200;
  private static final List<String> USERS = List.of("ann", "bob", "eve");
  private static final List<Fault> FAULTS =
      List.copyOf(EnumSet.complementOf(EnumSet.of(Fault.NONE)));
  private static final Documents DOCUMENTS = Documents.of();

  /** An item's text starts with its owner's name. */
  enum Shape {
    /** All append to the one list. */
    IDS {
      @Override
      Tree<String, Object> start() {
        return Tree.node("list");
      }

      @Override
      Matching<Object> matching() {
        return Matching.byUniqueKey();
      }

      @Override
      Tree<String, Object> add(Tree<String, Object> list, String user, String item) {
        return list.add(Tree.of(item, item));
      }
    },

    /** Each inserts behind a heading of their own, so that no two replace one item. */
    NO_IDS {
      @Override
      Tree<String, Object> start() {
        return DOCUMENTS.toTree(USERS.stream().map(user -> "# " + user).toList());
      }

      @Override
      Matching<Object> matching() {
        return DOCUMENTS.matching();
      }

      @Override
      Tree<String, Object> add(Tree<String, Object> list, String user, String item) {
        List<Object> items = new ArrayList<>((List<?>) DOCUMENTS.fromTree(list));
        items.add(items.indexOf("# " + user) + 1, item);
        return DOCUMENTS.toTree(items);
      }
    };

    abstract Tree<String, Object> start();

    abstract Matching<Object> matching();

    abstract Tree<String, Object> add(Tree<String, Object> list, String user, String item);
  }

  private record Page(Tree<String, Object> tree, int selection) {
    Page withTree(Tree<String, Object> next) {
      return new Page(next, selection);
    }
  }

  /** How a state holds its tree, and how it takes and shows a selection. */
  private record View<S>(
      Function<S, Tree<String, Object>> tree,
      BiFunction<S, Tree<String, Object>, S> withTree,
      BiFunction<S, Integer, S> select,
      Function<S, Integer> selection) {}

  private interface Opener<S> {
    Autosave<S> open(HistoryStore<String, Object> store, Saved<String, Object> saved);
  }

  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(9);
  private final FlakyNetwork network = new FlakyNetwork();
  private final List<Exception> failures = new CopyOnWriteArrayList<>();

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  @ParameterizedTest
  @EnumSource
  void withTrees(Shape shape) throws Exception {
    run(
        shape,
        new View<>(tree -> tree, (old, tree) -> tree, (tree, row) -> tree, tree -> 0),
        (store, saved) -> store.autosave(saved, Resolution::keepChanges));
  }

  @ParameterizedTest
  @EnumSource
  void withSelections(Shape shape) throws Exception {
    Page blank = new Page(shape.start(), 0);
    run(
        shape,
        new View<>(
            Page::tree, Page::withTree, (page, row) -> new Page(page.tree, row), Page::selection),
        (store, saved) ->
            store.autosave(saved, blank, Page::tree, Page::withTree, Resolution::keepChanges));
  }

  private <S> void run(Shape shape, View<S> view, Opener<S> opener) throws Exception {
    HistoryStore<String, Object> store =
        HistoryStore.open(
            network.to(database), Codec.strings(), TestDatabase.TEXTS_AND_KINDS, shape.matching());
    Saved<String, Object> saved = store.create("h", History.of(shape.start(), STEPS)).get();
    List<Editor<S>> editors =
        USERS.stream()
            .map(name -> new Editor<>(name, shape, view, opener.open(store, saved)))
            .toList();
    Random random = new Random(1);
    network.faults =
        () -> random.nextInt(3) > 0 ? Fault.NONE : FAULTS.get(random.nextInt(FAULTS.size()));
    for (Editor<S> editor : editors) {
      editor.autosave.start(threads, Duration.ofMillis(20), failures::add);
    }
    for (Future<?> typing : threads.invokeAll(editors)) {
      typing.get();
    }
    for (Editor<S> editor : editors) {
      editor.awaitSaved();
    }
    network.faults = () -> Fault.NONE;
    for (Editor<S> editor : editors) {
      editor.autosave.close();
    }

    assertThat(network.struck).containsAll(FAULTS);
    assertThat(failures).isNotEmpty().allMatch(failure -> failure.getMessage().equals("dropped"));
    Tree<String, Object> end = store.load("h").get().history().present();
    for (Editor<S> editor : editors) {
      editor.assertEndsOn(end);
    }
  }

  private static final class Editor<S> implements Callable<Void> {
    final String name;
    final Shape shape;
    final View<S> view;
    final Autosave<S> autosave;

    /** The history that this user would have made alone. */
    History<S> alone;

    Editor(String name, Shape shape, View<S> view, Autosave<S> autosave) {
      this.name = name;
      this.shape = shape;
      this.view = view;
      this.autosave = autosave;
      alone = autosave.state().get();
    }

    @Override
    public Void call() throws InterruptedException {
      Random random = new Random(name.hashCode());
      for (int step = 1; step <= STEPS; step++) {
        int row = step;
        UnaryOperator<History<S>> action = action(random, name + step);
        UnaryOperator<History<S>> clickAndAct =
            history -> action.apply(history.amend(state -> view.select.apply(state, row)));
        alone = clickAndAct.apply(alone);
        autosave.state().update(clickAndAct);
        // So the typing spreads over many saves, and overtakes some of them.
        if (step % 10 == 0) {
          awaitSaved();
        }
        Thread.sleep(random.nextInt(8));
      }
      return null;
    }

    void awaitSaved() throws InterruptedException {
      while (!autosave.isSaved()) {
        Thread.sleep(1);
      }
    }

    private UnaryOperator<History<S>> action(Random random, String fresh) {
      List<Object> own = itemsOf(name, view.tree.apply(alone.present()));
      int kind = own.isEmpty() ? 0 : random.nextInt(10);
      if (kind < 3) {
        return edit(list -> shape.add(list, name, fresh));
      }
      Object item = own.get(random.nextInt(own.size()));
      return switch (kind) {
        case 3, 4 -> edit(list -> list.setValue(path(keyOf(item, list)), fresh));
        case 5, 6 -> edit(list -> list.remove(path(keyOf(item, list))));
        case 7 -> History::redo;
        default -> History::undo;
      };
    }

    private UnaryOperator<History<S>> edit(UnaryOperator<Tree<String, Object>> f) {
      return history ->
          history.edit(name, state -> view.withTree.apply(state, f.apply(view.tree.apply(state))));
    }

    private static String keyOf(Object item, Tree<String, Object> list) {
      return list.children().stream()
          .filter(child -> child.value().equals(item))
          .findFirst()
          .orElseThrow()
          .key();
    }

    private static List<Object> itemsOf(String user, Tree<String, Object> list) {
      Stream<Object> items = list.children().stream().map(Tree::value);
      return items.filter(item -> item.toString().startsWith(user)).toList();
    }

    /** In every version, the user's part is as it would be alone, and the others' as at the end. */
    void assertEndsOn(Tree<String, Object> end) throws SQLException {
      autosave.sync();
      assertTrue(autosave.isSaved());
      History<S> history = autosave.state().get();
      assertEquals(end, view.tree.apply(history.present()));
      assertEquals(alone.undoCount(), history.undoCount());
      assertEquals(alone.redoCount(), history.redoCount());
      for (int back = 0; back <= history.undoCount() + history.redoCount(); back++) {
        S expected = alone.redo(STEPS).undo(back).present();
        S version = history.redo(STEPS).undo(back).present();
        assertEquals(view.selection.apply(expected), view.selection.apply(version));
        for (String user : USERS) {
          assertEquals(
              itemsOf(user, user.equals(name) ? view.tree.apply(expected) : end),
              itemsOf(user, view.tree.apply(version)));
        }
      }
    }
  }
}
