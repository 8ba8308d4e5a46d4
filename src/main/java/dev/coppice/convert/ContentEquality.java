package dev.coppice.convert;

import static dev.coppice.convert.ListIds.isList;

import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.parsed.Scalars;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Says whether two subtrees stand for equal JSON. Numbers compare by value. The keys of a list's
 * items and the order of a map's members do not count. What the two share is skipped.
 */
final class ContentEquality {
  /** The pairs above each difference. A diff asks about each of them on its way down. */
  private final IdentityHashMap<Object, Object> knownToDiffer = new IdentityHashMap<>();

  private final BiPredicate<@Nullable Object, @Nullable Object> sameValues;

  ContentEquality() {
    sameValues = ContentEquality::sameValue;
  }

  /** Compares scalars as the matching does. */
  ContentEquality(MatchingData matching) {
    sameValues = (one, other) -> isList(one) ? isList(other) : matching.same(one, other);
  }

  boolean same(Tree<String, @Nullable Object> one, Tree<String, @Nullable Object> other) {
    return Descent.run(new Comparison(one, other));
  }

  /** Whether they are two maps, two lists or equal scalars. */
  static boolean sameValue(@Nullable Object one, @Nullable Object other) {
    return isList(one)
        ? isList(other)
        : Objects.equals(one, other) || (one != null && other != null && Scalars.same(one, other));
  }

  /** One instance for all versions of a node that differ only in their own key or value. */
  static Object childrenInstance(Tree<String, @Nullable Object> node) {
    return Children.ofView(node.children());
  }

  private final class Comparison implements Descent<Boolean> {
    private final Tree<String, @Nullable Object> one;
    private final Tree<String, @Nullable Object> other;
    private final Iterator<Tree<String, @Nullable Object>> toCompare;
    private int index;
    private boolean same;

    @SuppressWarnings("ReferenceEquality") // It is these very instances that were compared.
    Comparison(Tree<String, @Nullable Object> one, Tree<String, @Nullable Object> other) {
      this.one = one;
      this.other = other;
      same =
          one.size() == other.size()
              && one.childCount() == other.childCount()
              && sameValues.test(one.value(), other.value())
              && knownToDiffer.get(one) != other;
      toCompare = doubtfulChildren().iterator();
    }

    @SuppressWarnings("ReferenceEquality") // Shared children need no look.
    private List<Tree<String, @Nullable Object>> doubtfulChildren() {
      if (!same || childrenInstance(one) == childrenInstance(other)) {
        return List.of();
      }
      return one.value() == Kind.MAP ? UnsharedChildren.of(one, other).earlier() : one.children();
    }

    @Override
    public @Nullable Comparison next() {
      if (!same || !toCompare.hasNext()) {
        return null;
      }
      Tree<String, @Nullable Object> child = toCompare.next();
      int position = one.value() == Kind.MAP ? other.indexOf(child.key()) : index++;
      if (position < 0) {
        same = false;
        return null;
      }
      return new Comparison(child, other.childAt(position));
    }

    @Override
    public void accept(Boolean childIsSame) {
      same = childIsSame;
    }

    @Override
    public Boolean finish() {
      if (!same && !one.isLeaf()) {
        knownToDiffer.put(one, other);
      }
      return same;
    }
  }
}
