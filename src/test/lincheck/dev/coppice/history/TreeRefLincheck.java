package dev.coppice.history;

import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.ThreeWay;
import java.util.ArrayList;
import java.util.List;
import org.jetbrains.lincheck.Lincheck;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;

/** Lincheck makes an instance for each run, and switches threads at every shared access. */
public class TreeRefLincheck extends ObserverInterleavings {
  private static final KeyPath<String> A = path("a");
  private static final Tree<String, Integer> START = tree("r=0(a=0)");

  private final TreeRef<String, Integer> ref = TreeRef.of(START);

  @Operation
  public int get() {
    Tree<String, Integer> tree = ref.get();
    return 100 * tree.value() + tree.get(A).value();
  }

  @Operation
  public int update() {
    return ref.update(tree -> tree.withValue(tree.value() + 1)).value();
  }

  @Operation
  public int getAndUpdate() {
    return ref.getAndUpdate(tree -> tree.withValue(tree.value() + 1)).value();
  }

  @Operation
  public boolean compareAndSet() {
    return ref.compareAndSet(START, START.setValue(A, 1));
  }

  @Operation
  public int commit() {
    return ref.commit(START, START.setValue(A, 2)).map(Tree::value).getOrElse(-1);
  }

  @Test
  void operationsAreLinearizableAndAFewRacesMakeNobodyWait() {
    new ModelCheckingOptions()
        .iterations(8)
        .invocationsPerIteration(100)
        .actorsBefore(1)
        .actorsPerThread(2)
        .actorsAfter(1)
        .checkObstructionFreedom(true)
        // Trees are immutable, so a switch of threads inside their code shows nothing.
        .addGuarantee(
            forClasses(Tree.class.getName(), ThreeWay.class.getName()).allMethods().ignore())
        .check(TreeRefLincheck.class);
  }

  @Test
  void everyCommitIsDeliveredOnceAndInOrder() {
    Lincheck.runConcurrentTest(
        RUNS,
        () -> {
          TreeRefLincheck shared = new TreeRefLincheck();
          List<Integer> seen = new ArrayList<>();
          shared.ref.watch(ROOT, (before, after) -> seen.add(after.get().value()));
          Thread other = started(shared::update);
          shared.update();
          shared.update();
          join(other);
          assertEquals(List.of(1, 2, 3), seen);
        });
  }

  @Override
  Counter newCounter() {
    TreeRefLincheck shared = new TreeRefLincheck();
    return new Counter(
        shared::update,
        (executor, listener) ->
            shared.ref.observe(ROOT, executor, root -> listener.accept(root.get().value())));
  }
}
