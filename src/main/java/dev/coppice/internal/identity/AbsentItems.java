package dev.coppice.internal.identity;

import dev.coppice.Tree;
import dev.coppice.internal.pairing.ItemId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The items that a list lacks at present, but that its next version may have: those that left it,
 * and those that the leading change added. So if the user removed {@code b} and somebody else added
 * it again, undo does not give a second {@code b}.
 */
final class AbsentItems<K, V extends @Nullable Object> {
  private record Absentee<K, V extends @Nullable Object>(Lineage<K, V> lineage, Tree<K, V> node) {}

  private final Identities<K, V> identities;

  /** An item that has come back may still be listed. */
  private final Map<Object, Deque<Absentee<K, V>>> byIdOrContent = new HashMap<>();

  private final Set<Lineage<K, V>> absent = new HashSet<>();

  AbsentItems(Identities<K, V> identities) {
    this.identities = identities;
  }

  void add(Lineage<K, V> lineage, Tree<K, V> node) {
    absent.add(lineage);
    for (Object trait : identities.traitsOf(node)) {
      byIdOrContent
          .computeIfAbsent(trait, unseen -> new ArrayDeque<>(1))
          .add(new Absentee<>(lineage, node));
    }
  }

  /** Takes back a certain item, and says whether it was absent. */
  boolean take(Lineage<K, V> lineage) {
    return absent.remove(lineage);
  }

  /** Takes back an item with this one's id or, if it has none, its content. */
  @Nullable Lineage<K, V> takeLike(Tree<K, V> item, @Nullable ItemId<K, V> sharedId) {
    for (Object trait : absent.isEmpty() ? List.of() : identities.traitsOf(item)) {
      Iterator<Absentee<K, V>> candidates =
          byIdOrContent.getOrDefault(trait, new ArrayDeque<>(0)).iterator();
      while (candidates.hasNext()) {
        Absentee<K, V> old = candidates.next();
        if (!absent.contains(old.lineage)) {
          candidates.remove();
        } else if (areOne(old.node, item, sharedId)) {
          absent.remove(old.lineage);
          return old.lineage;
        }
      }
    }
    return null;
  }

  private boolean areOne(Tree<K, V> old, Tree<K, V> item, @Nullable ItemId<K, V> sharedId) {
    Object oldId = sharedId == null ? null : sharedId.of(old);
    if (sharedId != null && oldId != null) {
      return oldId.equals(sharedId.of(item));
    }
    return identities.matcher.mayBeOne(old, item);
  }
}
