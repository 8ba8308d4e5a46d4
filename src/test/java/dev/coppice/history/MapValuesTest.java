package dev.coppice.history;

import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.wide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import com.sun.management.ThreadMXBean;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Patch;
import dev.coppice.testing.Cases;
import dev.coppice.testing.Chronicle;
import dev.coppice.testing.Picks;
import dev.coppice.testing.PlainTrees;
import dev.coppice.testing.SmallStack;
import dev.coppice.testing.Trees;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MapValuesTest {
  private static <V> List<Tree<String, V>> versions(History<Tree<String, V>> history) {
    List<Tree<String, V>> versions = new ArrayList<>(history.checkpoints().values());
    History<Tree<String, V>> oldest = history.undo(history.undoCount());
    for (int i = 0; i <= oldest.redoCount(); i++) {
      versions.add(oldest.redo(i).present());
    }
    return versions;
  }

  private static <V> int distinctNodes(History<Tree<String, V>> history) {
    Set<Object> nodes = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Tree<String, V>> pending = versions(history);
    while (!pending.isEmpty()) {
      Tree<String, V> node = pending.remove(pending.size() - 1);
      if (nodes.add(node)) {
        pending.addAll(node.children());
      }
    }
    return nodes.size();
  }

  @Provide
  Arbitrary<Chronicle<Tree<String, Integer>>> timelines() {
    Cases<Tree<String, Integer>> trees = PlainTrees.alike();
    Arbitrary<Tree<String, Integer>> starts =
        Picks.mixEvenly(List.of(trees.starts(), Picks.below(600).map(Trees::wide)));
    return new Cases<>(starts, trees.edits()).timelines(16, 5);
  }

  @Tag("layout")
  @Property(tries = 60)
  void itIsMapWithTheSharingKept(
      @ForAll("timelines") Chronicle<Tree<String, Integer>> timeline,
      @ForAll @IntRange(max = 2) int undone) {
    List<Tree<String, Integer>> versions = timeline.versions();
    History<Tree<String, Integer>> history = History.of(versions.get(0), 6).checkpoint("first");
    for (int step = 1; step < versions.size(); step++) {
      history = history.commit(versions.get(step), "step " + step);
    }
    history = history.undo(undone);

    History<Tree<String, String>> mapped = History.mapValues(history, value -> "v" + value);
    assertEquals(history.map(tree -> tree.mapValues(value -> "v" + value)), mapped);
    assertEquals(distinctNodes(history), distinctNodes(mapped));
    Tree<String, String> present = mapped.present();
    present.children().forEach(child -> assertSame(child, present.child(child.key()).get()));
  }

  @Test
  void aHundredStepsCostOnePassAndWhatEachChanged() {
    Random random = new Random(1);
    History<Tree<String, Integer>> history = History.of(bushy(10, 5));
    for (int step = 1; step <= 100; step++) {
      KeyPath<String> leaf = KeyPath.ofAll(random.ints(5, 0, 10).mapToObj(i -> "k" + i).toList());
      history = history.commit(history.present().setValue(leaf, -step));
    }
    AtomicInteger calls = new AtomicInteger();
    History<Tree<String, Integer>> mapped =
        History.mapValues(history, value -> calls.incrementAndGet());
    assertEquals(111_111 + 100, calls.get());
    assertEquals(111_111 + 100 * 6, distinctNodes(mapped));
  }

  /** Even one array of the children for each step would take 40 MB. */
  @Test
  void stepsInsideAWideNodeCostNoPassOverIt() {
    History<Tree<String, Integer>> start = History.of(wide(20_000));
    History<Tree<String, Integer>> history = start;
    for (int step = 0; step < 500; step++) {
      Tree<String, Integer> without = history.present().remove(path("k" + step * 37));
      history = history.commit(without.insert(KeyPath.root(), step * 29, Tree.of("n" + step, 1)));
    }
    assertThat(bytesToMap(history) - bytesToMap(start)).isLessThan(5_000_000);
  }

  private static long bytesToMap(History<Tree<String, Integer>> history) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertEquals(history.undoCount(), History.mapValues(history, Long::valueOf).undoCount());
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  @Test
  void valuesWithoutEqualsDifferOnlyWhereAStepChangedThem() {
    History<Tree<String, Integer>> history =
        History.of(tree("r=0(a=1(b=2))")).edit(tree -> tree.setValue(path("a/b"), 3));
    History<Tree<String, int[]>> arrays = History.mapValues(history, value -> new int[] {value});
    assertThat(Patch.between(arrays.undo().present(), arrays.present()).changes()).hasSize(1);
  }

  @Test
  void whatComesOutTheSameIsTheSameInstance() {
    Tree<String, Integer> first = tree("r=0(a=1)").add(wide(600).withKey("w"));
    Tree<String, Integer> mapped =
        History.mapValues(History.of(first.setValue(path("a"), -1)), v -> v < 0 ? null : v)
            .present();
    assertEquals(first.setValue(path("a"), null), mapped);
    assertSame(first.get(path("w")), mapped.get(path("w")));
  }

  @Test
  void anOpenGroupStaysOpen() {
    var history = History.of(tree("r=0")).commit(tree("r=1"), "drag", "group");
    var mapped = History.mapValues(history, value -> value * 2);
    assertEquals(1, mapped.commit(tree("r=4"), "drag", "group").undoCount());
  }

  @Test
  void depthCostsNoStack() {
    History<Tree<String, Integer>> deep = History.of(chain(20_000));
    assertEquals(
        deep.present().mapValues(value -> -value),
        SmallStack.call(() -> History.mapValues(deep, value -> -value).present()));
  }
}
