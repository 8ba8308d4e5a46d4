package dev.coppice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Spliterators;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The reported nodes of a breadth-first walk, one depth at a time. */
final class Levels<K, V extends @Nullable Object>
    extends Spliterators.AbstractSpliterator<List<Tree<K, V>>> {
  private final Traversal<K, V, ?> traversal;

  /** Whether the traversal stands at a node, which no level has taken yet. */
  private boolean more;

  Levels(WalkPlan<K, V> plan) {
    super(Long.MAX_VALUE, ORDERED | NONNULL | IMMUTABLE);
    traversal = new Traversal<>(plan.in(Order.LEVEL).run().start());
    more = traversal.step();
  }

  @Override
  public boolean tryAdvance(Consumer<? super List<Tree<K, V>>> action) {
    List<Tree<K, V>> level = new ArrayList<>();
    int depth = 0;
    while (more && (level.isEmpty() || traversal.current().depth == depth)) {
      if (traversal.current().isReported()) {
        depth = traversal.current().depth;
        level.add(traversal.current().node);
      }
      more = traversal.step();
    }
    if (level.isEmpty()) {
      return false;
    }
    action.accept(Collections.unmodifiableList(level));
    return true;
  }
}
