package dev.coppice.internal.diff;

import dev.coppice.Tree;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import dev.coppice.internal.children.Gap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Matches the children of two versions of a node by key, looking only where they differ. */
final class ChildComparison<K, V extends @Nullable Object> {
  final List<LoneChild<K, V>> removed = new ArrayList<>(0);
  final List<LoneChild<K, V>> added = new ArrayList<>(0);
  final List<SiblingRun> kept = new ArrayList<>(1);
  final List<Tree<K, V>> unshared = new ArrayList<>(2);

  @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
  ChildComparison(Delta<K, V> delta) {
    Children<Tree<K, V>> earlier = Children.ofView(delta.before.children());
    Children<Tree<K, V>> later = Children.ofView(delta.after.children());
    int beforeAt = 0;
    int afterAt = 0;
    for (Gap gap : Gap.between(earlier, later)) {
      SiblingRun.append(kept, beforeAt, afterAt, gap.beforeFrom() - beforeAt);
      for (Cursor<Tree<K, V>> cursor = gap.before(earlier); cursor.hasNext(); ) {
        Tree<K, V> child = cursor.next();
        if (later.placeOf(child.key()) == Children.ABSENT) {
          removed.add(new LoneChild<>(delta, false, cursor.index(), child));
        }
      }
      for (Cursor<Tree<K, V>> cursor = gap.after(later); cursor.hasNext(); ) {
        Tree<K, V> child = cursor.next();
        long place = earlier.placeOf(child.key());
        if (place == Children.ABSENT) {
          added.add(new LoneChild<>(delta, true, cursor.index(), child));
          continue;
        }
        SiblingRun.append(kept, earlier.indexAt(place), cursor.index(), 1);
        if (earlier.at(place) != child) {
          unshared.add(earlier.at(place));
          unshared.add(child);
        }
      }
      beforeAt = gap.beforeTo();
      afterAt = gap.afterTo();
    }
    SiblingRun.append(kept, beforeAt, afterAt, earlier.count() - beforeAt);
  }
}
