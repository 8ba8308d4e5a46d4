package dev.coppice.change;

import dev.coppice.Tree;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Gap;
import dev.coppice.internal.diff.IdReader;
import dev.coppice.internal.diff.MatchingData.Ids;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares the ids of two equal trees, node by node. A value's equals may overlook its id. */
final class IdEquality {
  private IdEquality() {}

  static <K, V extends @Nullable Object, L, W extends @Nullable Object> boolean equal(
      Tree<K, V> ourRoot, Ids ourIds, Tree<L, W> theirRoot, Ids theirIds) {
    IdReader<K, V> ourReader = new IdReader<>(ourRoot, ourIds);
    IdReader<L, W> theirReader = new IdReader<>(theirRoot, theirIds);
    // A shared node has one id only if one function reads it.
    boolean skipsShared = ourIds.equals(theirIds);
    Deque<Tree<K, V>> ours = new ArrayDeque<>(List.of(ourRoot));
    Deque<Tree<L, W>> theirs = new ArrayDeque<>(List.of(theirRoot));
    while (!ours.isEmpty()) {
      Tree<K, V> our = ours.pop();
      Tree<L, W> their = theirs.pop();
      if (!Objects.equals(ourReader.idOf(our), theirReader.idOf(their))) {
        return false;
      }
      Children<Tree<K, V>> ourChildren = Children.ofView(our.children());
      Children<Tree<L, W>> theirChildren = Children.ofView(their.children());
      Gap all = new Gap(0, our.childCount(), 0, their.childCount());
      for (Gap gap : skipsShared ? Gap.between(ourChildren, theirChildren) : List.of(all)) {
        gap.before(ourChildren).forEachRemaining(ours::push);
        gap.after(theirChildren).forEachRemaining(theirs::push);
      }
    }
    return true;
  }
}
