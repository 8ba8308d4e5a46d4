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
  private final BreadthFirst<K, V, ?> traversal;

  Levels(WalkPlan<K, V> plan) {
    super(Long.MAX_VALUE, ORDERED | NONNULL | IMMUTABLE);
    traversal = new BreadthFirst<>(plan.run());
  }

  @Override
  public boolean tryAdvance(Consumer<? super List<Tree<K, V>>> action) {
    List<Tree<K, V>> level = new ArrayList<>();
    int depth = 0;
    while (traversal.findSiblings() && (level.isEmpty() || traversal.depthOfSiblings() == depth)) {
      if (traversal.meetNextSibling()) {
        depth = traversal.depth();
        level.add(traversal.node());
      }
    }
    if (level.isEmpty()) {
      return false;
    }
    action.accept(Collections.unmodifiableList(level));
    return true;
  }
}
