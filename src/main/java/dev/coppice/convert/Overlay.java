package dev.coppice.convert;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.internal.Descent;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays the entries of one map, or the items of one list with ids, over those of another. */
final class Overlay implements Descent<Tree<String, @Nullable Object>> {
  private final ListIds ids;
  private final Iterator<Tree<String, @Nullable Object>> uppers;
  private Tree<String, @Nullable Object> merged;

  private Overlay(
      Tree<String, @Nullable Object> lower, Tree<String, @Nullable Object> upper, ListIds ids) {
    this.ids = ids;
    uppers = upper.children().iterator();
    merged = lower;
  }

  static Tree<String, @Nullable Object> of(
      Tree<String, @Nullable Object> lower, Tree<String, @Nullable Object> upper, ListIds ids) {
    return merges(lower, upper, ids)
        ? Descent.run(new Overlay(lower, upper, ids))
        : upper.withKey(lower.key());
  }

  private static boolean merges(Tree<?, ?> lower, Tree<?, ?> upper, ListIds ids) {
    if (lower.value() == Kind.LIST_BY_ID && upper.value() == Kind.LIST_BY_ID) {
      return !upper.isLeaf() && ids.keyedAlike(List.of(lower, upper));
    }
    return lower.value() == Kind.MAP && upper.value() == Kind.MAP;
  }

  @Override
  public @Nullable Descent<Tree<String, @Nullable Object>> next() {
    while (uppers.hasNext()) {
      Tree<String, @Nullable Object> upper = uppers.next();
      Tree<String, @Nullable Object> lower = merged.child(upper.key()).getOrNull();
      if (lower == null) {
        merged = merged.add(upper);
      } else if (merges(lower, upper, ids)) {
        return new Overlay(lower, upper, ids);
      } else {
        accept(upper);
      }
    }
    return null;
  }

  @Override
  public void accept(Tree<String, @Nullable Object> child) {
    merged = merged.replace(KeyPath.of(child.key()), child);
  }

  @Override
  public Tree<String, @Nullable Object> finish() {
    return merged;
  }
}
