package dev.coppice.internal.merge.bypath;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.diff.ConflictData.Version;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.diff.SiblingRun;
import dev.coppice.internal.diff.UnmatchedChild;
import io.vavr.control.Option;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one side of a merge did to the children of a node, by key. */
final class SideEdits<K, V extends @Nullable Object> {
  final Delta<K, V> delta;
  final Map<K, UnmatchedChild<K, V>> removed;
  final Map<K, UnmatchedChild<K, V>> added;
  final Map<K, Delta<K, V>> changed;

  /** By their first position in the base; found on demand. */
  private @Nullable NavigableMap<Integer, SiblingRun> surelyMoved;

  SideEdits(Delta<K, V> delta) {
    this.delta = delta;
    removed = byKey(delta.removed, UnmatchedChild::key);
    added = byKey(delta.added, UnmatchedChild::key);
    changed = byKey(delta.below, child -> child.before.key());
  }

  private static <K, T> Map<K, T> byKey(List<T> all, Function<T, K> key) {
    if (all.isEmpty()) {
      return Map.of();
    }
    Map<K, T> map = new LinkedHashMap<>();
    all.forEach(each -> map.put(key.apply(each), each));
    return map;
  }

  /**
   * Whether this side changed a child in a way that matters. A delta compares by key, so it can see
   * a difference between documents that save to the same data; the matching has the last word.
   */
  boolean edited(K key, MatchingData matching) {
    Delta<K, V> child = changed.get(key);
    return child != null && child.matters() && !matching.alike(child.before, child.after);
  }

  Delta<K, V> deltaOf(K key) {
    return requireNonNull(changed.get(key));
  }

  /** This side's version of a child, wherever that went. */
  Version<K, V> version(K key) {
    UnmatchedChild<K, V> gone = removed.get(key);
    if (gone != null && gone.twin != null) {
      return new Version<>(gone.twin.laterPath(), Option.some(gone.twin.subtree));
    }
    return new Version<>(delta.laterPath().child(key), delta.after.child(key));
  }

  /**
   * Whether this side, beyond doubt, moved the base's child at this position among its siblings.
   */
  boolean reordered(int index) {
    if (!delta.orderMatters) {
      return false;
    }
    if (surelyMoved == null) {
      surelyMoved =
          new TreeMap<>(byKey(SiblingRun.surelyMoved(delta.staying()), SiblingRun::before));
    }
    Map.Entry<Integer, SiblingRun> run = surelyMoved.floorEntry(index);
    return run != null && index < run.getKey() + run.getValue().length();
  }
}
