package dev.coppice.internal.diff;

import dev.coppice.Tree;
import dev.coppice.internal.pairing.ItemMatcher;
import dev.coppice.internal.pairing.ItemPairs;
import dev.coppice.internal.pairing.SavedContent;
import dev.coppice.internal.pairing.Turnover;
import dev.coppice.internal.pairing.Unkeyed;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Pairs the children of a tree without keys for one diff, which takes the doubtful pairs too. */
final class ItemComparison<K, V extends @Nullable Object> {
  private final MatchingData matching;
  private final SavedContent<K, V> content;
  private final ItemMatcher<K, V> matcher;

  ItemComparison(MatchingData matching, Predicate<Tree<K, V>> hasId) {
    this.matching = matching;
    content = new SavedContent<>(new Unkeyed<>(), matching::same, /* ordersMembers= */ true);
    matcher = new ItemMatcher<>(content, hasId);
  }

  ItemPairs<K, V> pair(Tree<K, V> before, Tree<K, V> after) {
    Turnover changed = Turnover.between(before, after, this::areEqual);
    boolean leavesNoChoice = changed.gone().isEmpty() || changed.come().isEmpty();
    return leavesNoChoice
        ? new ItemPairs<>(before, after, changed, null)
        : matcher.match(before, after, changed);
  }

  /** Whether they differ in nothing but their own keys. The first test remembers its failures. */
  boolean areEqual(Tree<K, V> old, Tree<K, V> now) {
    return content.same(old, now) && matching.identical(old.withKey(now.key()), now);
  }
}
