package dev.coppice.history;

import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.testing.Cases;
import dev.coppice.testing.ItemTrees;
import dev.coppice.testing.Picks;
import dev.coppice.testing.PlainTrees;
import dev.coppice.testing.Script;
import dev.coppice.testing.Trees;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** An observer gets what looking at its node would show, whenever its executor runs. */
class ObserveLawsTest {
  /** The edit, or else a copy of an earlier version. Then the executor may run. */
  private record Update(
      Script<Tree<String, Integer>> script, boolean reloads, int earlier, boolean executorRuns) {}

  private record Plan(
      Tree<String, Integer> start, KeyPath<String> path, boolean isDirect, List<Update> updates) {}

  @Provide
  Arbitrary<Plan> plans() {
    Cases<Tree<String, Integer>> trees = PlainTrees.alike();
    Arbitrary<Update> updates =
        combine(trees.scripts(1, 1), Picks.oneIn(3), Picks.any(), Picks.oneIn(3)).as(Update::new);
    return combine(trees.starts(), Picks.any(), Picks.oneIn(2), Picks.fullLists(updates, 30))
        .as(
            (start, node, isDirect, list) ->
                new Plan(start, ItemTrees.path(start, node), isDirect, list));
  }

  @Property(tries = 200)
  void aTreeRefsObserverAgreesWithLooking(@ForAll("plans") Plan plan) {
    TreeRef<String, Integer> ref = TreeRef.of(plan.start);
    Observer observer = new Observer(plan);
    ref.observe(plan.path, observer.executor(), observer.delivered::add);
    observer.checkWhile(next -> ref.update(tree -> next));
  }

  @Property(tries = 200)
  void aStateRefsObserverAgreesWithLooking(@ForAll("plans") Plan plan) {
    StateRef<Tree<String, Integer>> ref = StateRef.of(plan.start);
    Observer observer = new Observer(plan);
    ref.observe(tree -> tree.find(plan.path), observer.executor(), observer.delivered::add);
    observer.checkWhile(next -> ref.update(tree -> next));
  }

  private static final class Observer {
    final Plan plan;
    final Deque<Runnable> tasks = new ArrayDeque<>();
    final List<Option<Tree<String, Integer>>> delivered = new ArrayList<>();

    Observer(Plan plan) {
      this.plan = plan;
    }

    Executor executor() {
      return plan.isDirect ? Runnable::run : tasks::add;
    }

    void checkWhile(Consumer<Tree<String, Integer>> publish) {
      List<Tree<String, Integer>> versions = new ArrayList<>(List.of(plan.start));
      List<Option<Tree<String, Integer>>> expected = new ArrayList<>();
      expected.add(plan.start.find(plan.path));
      for (int i = 0; i < plan.updates.size(); i++) {
        Update update = plan.updates.get(i);
        Tree<String, Integer> next =
            update.reloads
                ? Trees.copy(Picks.from(versions, update.earlier))
                : update.script.applyTo(versions.get(i));
        versions.add(next);
        publish.accept(next);
        assertThat(tasks).hasSizeLessThan(2);
        if (plan.isDirect || update.executorRuns || i == plan.updates.size() - 1) {
          while (!tasks.isEmpty()) {
            tasks.remove().run();
          }
          if (!next.find(plan.path).equals(expected.get(expected.size() - 1))) {
            expected.add(next.find(plan.path));
          }
          assertEquals(expected, delivered);
        }
      }
    }
  }
}
