package dev.coppice.change;

import dev.coppice.Tree;
import dev.coppice.internal.Children;
import dev.coppice.internal.Cursor;
import dev.coppice.internal.Gap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Matches the children of two versions of a node by key, looking only where they differ. */
final class Matching<K, V extends @Nullable Object> {
  final List<End<K, V>> removed = new ArrayList<>(0);
  final List<End<K, V>> added = new ArrayList<>(0);
  final List<Run> kept = new ArrayList<>(1);
  final List<Tree<K, V>> unshared = new ArrayList<>(2);

  @SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
  Matching(Delta<K, V> delta) {
    Children<Tree<K, V>> earlier = Containers.of(delta.before);
    Children<Tree<K, V>> later = Containers.of(delta.after);
    int beforeAt = 0;
    int afterAt = 0;
    for (Gap gap : Gap.between(earlier, later)) {
      Run.append(kept, beforeAt, afterAt, gap.beforeFrom() - beforeAt);
      for (Cursor<Tree<K, V>> cursor = gap.before(earlier); cursor.hasNext(); ) {
        Tree<K, V> child = cursor.next();
        if (later.placeOf(child.key()) == Children.ABSENT) {
          removed.add(new End<>(delta, false, cursor.index(), child));
        }
      }
      for (Cursor<Tree<K, V>> cursor = gap.after(later); cursor.hasNext(); ) {
        Tree<K, V> child = cursor.next();
        long place = earlier.placeOf(child.key());
        if (place == Children.ABSENT) {
          added.add(new End<>(delta, true, cursor.index(), child));
          continue;
        }
        Run.append(kept, earlier.indexAt(place), cursor.index(), 1);
        if (earlier.at(place) != child) {
          unshared.add(earlier.at(place));
          unshared.add(child);
        }
      }
      beforeAt = gap.beforeTo();
      afterAt = gap.afterTo();
    }
    Run.append(kept, beforeAt, afterAt, earlier.count() - beforeAt);
  }
}
