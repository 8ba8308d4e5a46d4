package dev.coppice.history;

import static dev.coppice.testing.Trees.tree;
import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.testing.EqualsTester;
import com.google.common.testing.GcFinalization;
import com.sun.management.ThreadMXBean;
import dev.coppice.Tree;
import dev.coppice.testing.Picks;
import dev.coppice.testing.SmallStack;
import dev.coppice.testing.Streams;
import io.vavr.control.Option;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private record Step(int state, String label) {}

  /** Two plain stacks. */
  private static final class Model {
    final Deque<Step> undo = new ArrayDeque<>();
    final Deque<Step> redo = new ArrayDeque<>();
    final Map<String, Integer> checkpoints = new LinkedHashMap<>();
    int present;
    Object group;

    void commit(int next, String label, Object nextGroup, int cap) {
      if (next == present) {
        return;
      }
      if (nextGroup == null || !nextGroup.equals(group)) {
        undo.push(new Step(present, label));
        if (undo.size() > cap) {
          undo.removeLast();
        }
      }
      redo.clear();
      group = nextGroup;
      present = next;
    }

    void shrinkTo(int cap) {
      while (undo.size() + redo.size() > cap) {
        (undo.isEmpty() ? redo : undo).removeLast();
      }
      if (undo.isEmpty()) {
        group = null;
      }
    }

    void cancel(Object named) {
      if (named.equals(group) && !undo.isEmpty()) {
        present = undo.pop().state;
        group = null;
      }
    }

    static List<Option<String>> labels(Deque<Step> steps) {
      return steps.stream().map(step -> Option.of(step.label)).toList();
    }

    void travel(Deque<Step> from, Deque<Step> to, int steps) {
      for (int i = 0; i < steps && !from.isEmpty(); i++) {
        Step step = from.pop();
        to.push(new Step(present, step.label));
        present = step.state;
        group = null;
      }
    }
  }

  private enum Call {
    EDIT,
    EDIT_WITH_LABEL,
    COMMIT_IN_GROUP,
    UNDO,
    REDO,
    CHECKPOINT,
    FORGET,
    END_GROUP,
    CANCEL_GROUP,
    WITH_CAP,
    RESTORE
  }

  private record Command(Call call, int number, String name, int cap) {}

  @Provide
  Arbitrary<List<Command>> commands() {
    List<Call> calls = new ArrayList<>(List.of(Call.values()));
    calls.addAll(List.of(Call.COMMIT_IN_GROUP, Call.COMMIT_IN_GROUP, Call.UNDO, Call.CANCEL_GROUP));
    Arbitrary<String> names = Picks.among(List.of("name0", "name1", "name2"));
    return Picks.lists(
        combine(Picks.among(calls), Picks.below(4), names, Picks.below(7)).as(Command::new),
        0,
        160);
  }

  @Property(tries = 300)
  void itAgreesWithTwoStacks(
      @ForAll("commands") List<Command> commands, @ForAll @IntRange(max = 8) int limit) {
    int cap = limit == 8 ? Integer.MAX_VALUE : limit;
    History<Integer> history = limit == 8 ? History.of(0) : History.of(0, cap);
    Model model = new Model();
    for (int i = 0; i < commands.size(); i++) {
      Command command = commands.get(i);
      int n = command.number;
      String name = command.name;
      switch (command.call) {
        case EDIT -> {
          history = history.edit(state -> state + n);
          model.commit(model.present + n, null, null, cap);
        }
        case EDIT_WITH_LABEL -> {
          history = history.edit(name, state -> n);
          model.commit(n, name, null, cap);
        }
        case COMMIT_IN_GROUP -> {
          history = history.commit(n, name, List.of(i / 8));
          model.commit(n, name, i / 8, cap);
        }
        case UNDO -> {
          history = n == 1 ? history.undo() : history.undo(n);
          model.travel(model.undo, model.redo, n);
        }
        case REDO -> {
          history = n == 1 ? history.redo() : history.redo(n);
          model.travel(model.redo, model.undo, n);
        }
        case CHECKPOINT -> {
          history = history.checkpoint(name);
          model.checkpoints.put(name, model.present);
        }
        case FORGET -> {
          history = history.forget(name);
          model.checkpoints.remove(name);
        }
        case END_GROUP -> {
          history = history.endGroup();
          model.group = null;
        }
        case CANCEL_GROUP -> {
          history = history.cancelGroup(List.of(i / 8));
          model.cancel(i / 8);
        }
        case WITH_CAP -> {
          int before = cap;
          cap = command.cap;
          history = history.withCap(cap);
          if (cap != before) {
            model.shrinkTo(cap);
          }
        }
        case RESTORE -> {
          if (model.checkpoints.containsKey(name)) {
            history = history.restore(name);
            model.commit(model.checkpoints.get(name), name, null, cap);
          }
        }
      }
      assertEquals(model.present, history.present());
      assertEquals(model.undo.size(), history.undoCount());
      assertEquals(model.redo.size(), history.redoCount());
      assertEquals(!model.undo.isEmpty(), history.canUndo());
      assertEquals(!model.redo.isEmpty(), history.canRedo());
      assertEquals(
          model.undo.isEmpty() ? null : model.undo.peek().label, history.undoLabel().getOrNull());
      assertEquals(
          model.redo.isEmpty() ? null : model.redo.peek().label, history.redoLabel().getOrNull());
      assertEquals(Model.labels(model.undo), history.undoLabels());
      assertEquals(Model.labels(model.redo), history.redoLabels());
      assertThat(history.checkpoints()).containsExactlyEntriesOf(model.checkpoints);
    }
    assertEquals(history, Streams.roundTrip(history));
  }

  @Test
  void anEqualStateIsTakenButIsNoStep() {
    History<Tree<String, Integer>> history =
        History.of(tree("r")).commit(tree("r=1")).commit(tree("r=2")).undo();
    Tree<String, Integer> equal = tree("r=1");
    History<Tree<String, Integer>> after = history.commit(equal);
    assertSame(equal, after.present());
    assertEquals(1, after.undoCount());
    assertEquals(tree("r=2"), after.redo().present());
    assertSame(after, after.commit(equal));
  }

  @Test
  void aCheckpointOutlivesTheCap() {
    History<Integer> history = History.of(0, 2).checkpoint("start");
    for (int i = 1; i <= 5; i++) {
      history = history.commit(i);
    }
    assertEquals(2, history.undoCount());
    assertEquals(3, history.undo(99).present());
    assertEquals(0, history.restore("start").present());
    assertEquals(5, history.restore("start").undo().present());
  }

  /** Copying the other names at each call would allocate some 64 times as much. */
  @Test
  void forgettingOrReplacingACheckpointDoesNotCopyTheOthers() {
    assertThat(bytesToReplaceAndForget(16_000)).isLessThan(20 * bytesToReplaceAndForget(2_000));
  }

  private static long bytesToReplaceAndForget(int count) {
    History<Integer> history = History.of(0, 0);
    for (int i = 0; i < count; i++) {
      history = history.checkpoint("c" + i);
    }
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < count; i++) {
      history = history.commit(i).checkpoint("c" + (count - 1)).forget("c" + i);
    }
    assertThat(history.checkpoints()).isEmpty();
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  @Test
  void aNewCapDropsTheOldestStepsAndThenTheFurthest() {
    History<String> history =
        History.of("a").commit("b", "B").commit("c", "C").commit("d", "D").commit("e", "E").undo(2);
    assertEquals(
        History.of("b", 3).commit("c", "C").commit("d", "D").commit("e", "E").undo(2),
        history.withCap(3));
    assertEquals(History.of("c", 1).commit("d", "D").undo(), history.withCap(1));
    assertEquals(history, history.withCap(4).withCap(Integer.MAX_VALUE));
    assertThat(assertThrows(IllegalArgumentException.class, () -> history.withCap(-1)))
        .hasMessage("maxUndo is negative: -1");
  }

  @Test
  void aCappedHistoryLetsEveryOlderStateBeCollected() {
    List<WeakReference<Object>> states = new ArrayList<>();
    History<Object> history = History.of("start", 40);
    for (int i = 0; i < 100; i++) {
      history = history.commit(new Object());
      states.add(new WeakReference<>(history.present()));
    }
    GcFinalization.awaitClear(states.get(58));
    assertThat(states.subList(0, 59)).allMatch(state -> state.get() == null);
    assertSame(states.get(59).get(), history.undo(40).present());
  }

  @Test
  void theLabelsOfALongHistoryNeedNoStackAndCannotBeChanged() {
    int steps = 20_000;
    History<Integer> history = History.of(0);
    for (int i = 1; i <= 2 * steps; i++) {
      history = history.commit(i, "to " + i);
    }
    History<Integer> halfway = history.undo(steps);
    List<Option<String>> back = SmallStack.call(halfway::undoLabels);
    List<Option<String>> forward = SmallStack.call(halfway::redoLabels);
    assertThat(back).hasSize(steps).startsWith(Option.of("to 20000")).endsWith(Option.of("to 1"));
    assertThat(forward).hasSize(steps).startsWith(Option.of("to 20001"));
    assertThrows(UnsupportedOperationException.class, back::clear);
    assertThrows(UnsupportedOperationException.class, forward::clear);
  }

  @Test
  void badArgumentsAreNamed() {
    History<Integer> history = History.of(0);
    assertThat(assertThrows(IllegalArgumentException.class, () -> history.restore("x")))
        .hasMessage("no checkpoint \"x\"");
    assertThrows(IllegalArgumentException.class, () -> History.of(0, -1));
    assertThrows(IllegalArgumentException.class, () -> history.undo(-1));
    assertThrows(IllegalArgumentException.class, () -> history.redo(-1));
    assertThrows(NullPointerException.class, () -> history.edit(state -> null));
    assertSame(history, history.undo().redo().forget("x"));
  }

  @Test
  void historiesAreValues() {
    new EqualsTester()
        .addEqualityGroup(History.of(1, 1).commit(2), History.of(0, 1).commit(1).commit(2))
        .addEqualityGroup(History.of(1).commit(2))
        .addEqualityGroup(History.of(0).commit(2))
        .addEqualityGroup(
            History.of(1).commit(2, "label"), History.of(1).commit(2, "label", "group"))
        .addEqualityGroup(History.of(1).commit(2).undo())
        .addEqualityGroup(History.of(1).commit(2).checkpoint("c"))
        .testEquals();
    assertEquals("History(1 to undo, 0 to redo, at 2)", History.of(1).commit(2).toString());
  }

  @Test
  void clearKeepsThePresentTheCapAndTheCheckpoints() {
    History<String> history =
        History.of("a", 2).checkpoint("start").commit("b").commit("c", "type", "g");
    History<String> cleared = history.undo().clear();
    assertEquals(History.of("b", 2), cleared.forget("start"));
    assertEquals(Map.of("start", "a"), cleared.checkpoints());
    assertSame(cleared, cleared.clear());
    assertEquals("c", history.clear().commit("d", "type", "g").undo().present());
  }

  @Test
  void mapKeepsEveryStepAndSeesEachStateOnce() {
    History<String> history =
        History.of("a", 3).checkpoint("start").commit("bb", "one").commit("ccc").undo();
    List<String> seen = new ArrayList<>();
    assertEquals(
        History.of(1, 3).checkpoint("start").commit(2, "one").commit(3).undo(),
        history.map(state -> seen.add(state) ? state.length() : 0));
    assertThat(seen).containsExactlyInAnyOrder("a", "bb", "ccc");
    assertEquals(2, history.map(state -> 0).redo().undoCount());
    assertEquals(
        2, history.commit("d", "type", "g").map(String::length).commit(9, "type", "g").undoCount());
    assertThrows(NullPointerException.class, () -> history.map(state -> null));
  }
}
