package dev.coppice.history;

import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.endOfChain;
import static dev.coppice.testing.Trees.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.testing.Choices;
import dev.coppice.testing.Chronicle;
import dev.coppice.testing.Counted;
import dev.coppice.testing.PlainTrees;
import dev.coppice.testing.SmallStack;
import dev.coppice.testing.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;

class WatchIndexTest {
  private static final int MANY = 10_000;

  private final LongAdder looks = new LongAdder();
  private final List<Object> calls = new ArrayList<>();

  private Counted counted(int id) {
    return new Counted(id, id, looks);
  }

  private long looksOf(Runnable work) {
    looks.reset();
    work.run();
    return looks.sum();
  }

  private record Watcher(int number, KeyPath<String> path, TreeRef.Subscription subscription) {}

  @Provide
  Arbitrary<Chronicle<Tree<String, Integer>>> timelines() {
    return PlainTrees.alike().timelines(40, 6);
  }

  @Provide
  Arbitrary<Choices> choices() {
    return Choices.upTo(200);
  }

  @Tag("layout")
  @Property(tries = 60)
  void theCallsAreThoseOfAskingEveryWatcherInTurn(
      @ForAll("timelines") Chronicle<Tree<String, Integer>> timeline,
      @ForAll("choices") Choices choices) {
    TreeRef<String, Integer> ref = TreeRef.of(timeline.versions().get(0));
    List<Watcher> watchers = new ArrayList<>();
    for (int step = 1; step < timeline.versions().size(); step++) {
      Tree<String, Integer> before = ref.get();
      Tree<String, Integer> edited = timeline.versions().get(step);
      Tree<String, Integer> after = step % 7 == 0 ? Trees.copy(edited) : edited;
      for (int i = 0; i < 8; i++) {
        int number = 8 * step + i;
        KeyPath<String> path = PlainTrees.path(i % 2 == 0 ? before : after, choices.pick());
        watchers.add(
            new Watcher(
                number, path, ref.watch(path, (was, is) -> calls.add(List.of(number, was, is)))));
      }
      watchers.remove(choices.below(watchers.size())).subscription.close();
      calls.clear();
      ref.update(tree -> after);
      assertEquals(
          watchers.stream()
              .filter(each -> !before.find(each.path).equals(after.find(each.path)))
              .map(each -> List.of(each.number, before.find(each.path), after.find(each.path)))
              .toList(),
          calls);
    }
  }

  @Test
  void updatingSubscribingAndClosingLookAtFewOfManyWatchedKeys() {
    TreeRef<Counted, Integer> ref =
        TreeRef.of(
            Tree.ofAll(
                counted(-1),
                0,
                IntStream.range(0, MANY).mapToObj(i -> Tree.of(counted(i), 0)).toList()));
    for (int i = 0; i < MANY; i++) {
      int id = i;
      ref.watch(KeyPath.of(counted(id)), (before, after) -> calls.add(id));
    }
    KeyPath<Counted> path = KeyPath.of(counted(5000));
    assertThat(looksOf(() -> ref.update(tree -> tree.setValue(path, 1)))).isLessThan(50);
    assertThat(looksOf(() -> ref.update(tree -> tree.remove(path)))).isLessThan(300);
    assertThat(looksOf(() -> ref.watch(path, (before, after) -> {}).close())).isLessThan(50);
    assertEquals(List.of(5000, 5000), calls);
  }

  @Test
  void manyWatchersOfOnePathShareOneComparison() {
    TreeRef<String, Counted> ref = TreeRef.of(Tree.of("r", counted(0)));
    List<TreeRef.Subscription> subscriptions =
        IntStream.range(0, MANY)
            .mapToObj(i -> ref.watch(ROOT, (before, after) -> calls.add(i)))
            .toList();
    IntStream.range(0, MANY).filter(i -> i % 3 > 0).forEach(i -> subscriptions.get(i).close());
    assertEquals(1, looksOf(() -> ref.update(tree -> tree.withValue(counted(1)))));
    assertEquals(IntStream.range(0, MANY).filter(i -> i % 3 == 0).boxed().toList(), calls);
  }

  @Test
  void closingTheLastWatchLeavesNothing() {
    Watch<String, Integer> upper = new Watch<>(path("a"), 0, (before, after) -> {});
    Watch<String, Integer> lower = new Watch<>(path("a/b/c"), 1, (before, after) -> {});
    WatchIndex<String, Integer> both = WatchIndex.<String, Integer>empty().with(upper).with(lower);
    assertFalse(both.without(upper).without(upper).isEmpty());
    assertFalse(both.without(lower).without(lower).isEmpty());
    assertTrue(both.without(upper).without(lower).isEmpty());
  }

  @Test
  void aValueThatCannotBeComparedHidesNoOtherChange() throws InterruptedException {
    record Broken() {
      @Override
      public boolean equals(Object other) {
        throw new IllegalStateException("broken");
      }

      @Override
      public int hashCode() {
        return 0;
      }
    }
    TreeRef<String, Object> ref = TreeRef.of(Tree.of("r", new Broken(), Tree.of("a", 0)));
    ref.watch(ROOT, (before, after) -> calls.add("root"));
    ref.watch(path("a"), (before, after) -> calls.add("a"));
    Thread thread =
        new Thread(() -> ref.update(tree -> tree.withValue(new Broken()).setValue(path("a"), 1)));
    thread.setUncaughtExceptionHandler((t, failure) -> calls.add(failure.getMessage()));
    thread.start();
    thread.join();
    assertEquals(List.of("broken", "a"), calls);
  }

  @Test
  void aDeepPathNeedsNoStack() {
    KeyPath<String> end = endOfChain(50_000);
    TreeRef<String, Integer> ref = TreeRef.of(chain(50_000));
    SmallStack.call(
        () -> {
          TreeRef.Subscription subscription =
              ref.watch(end, (before, after) -> calls.add(after.get().value()));
          ref.update(tree -> tree.setValue(end, -1));
          subscription.close();
          return ref.update(tree -> tree.setValue(end, -2));
        });
    assertEquals(List.of(-1), calls);
  }
}
