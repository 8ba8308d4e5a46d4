package dev.coppice.internal.documents;

import static dev.coppice.internal.DocumentBranches.isList;
import static dev.coppice.internal.DocumentBranches.isListWithIds;
import static dev.coppice.internal.DocumentBranches.isMap;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import java.util.Iterator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays the entries of one map, or the items of one list with ids, over those of another. */
public final class Overlay implements Descent<Tree<String, @Nullable Object>> {
  private final KeyPath<String> path;
  private final ListIds ids;
  private final Iterator<Tree<String, @Nullable Object>> uppers;

  /** Null for maps, where a key means the same in both layers. */
  private final @Nullable OverlayItems items;

  private Tree<String, @Nullable Object> merged;

  private Overlay(
      KeyPath<String> path,
      Tree<String, @Nullable Object> lower,
      Tree<String, @Nullable Object> upper,
      ListIds ids) {
    this.path = path;
    this.ids = ids;
    uppers = upper.children().iterator();
    items = isMap(lower.value()) ? null : new OverlayItems(lower);
    merged = lower;
  }

  public static Tree<String, @Nullable Object> of(
      Tree<String, @Nullable Object> lower, Tree<String, @Nullable Object> upper, ListIds ids) {
    if (upper.isLeaf() && !upper.hasValue()) {
      return lower; // A parser gives null for a file that is empty, or holds only comments.
    }
    return merges(lower, upper, ids)
        ? Descent.run(new Overlay(KeyPath.root(), lower, upper, ids))
        : upper.withKey(lower.key());
  }

  private static boolean merges(
      Tree<String, @Nullable Object> lower, Tree<String, @Nullable Object> upper, ListIds ids) {
    if (!isList(lower.value()) || !isList(upper.value())) {
      return isMap(lower.value()) && isMap(upper.value());
    }
    Predicate<Tree<String, @Nullable Object>> hasId =
        (Tree<String, @Nullable Object> item) -> !ids.heldBy(item).isEmpty();
    return Stream.of(lower, upper).allMatch(list -> list.children().stream().anyMatch(hasId))
        && (isListWithIds(upper.value())
            || isListWithIds(lower.value())
            || Stream.of(lower, upper).anyMatch(list -> list.children().stream().allMatch(hasId)));
  }

  @Override
  public @Nullable Descent<Tree<String, @Nullable Object>> next() {
    while (uppers.hasNext()) {
      Tree<String, @Nullable Object> upper = uppers.next();
      String key = items == null ? upper.key() : items.keyBelow(ids.heldBy(upper), path);
      upper = upper.withKey(key == null ? ListIds.spareKey(merged, merged.childCount()) : key);
      Tree<String, @Nullable Object> lower = merged.child(upper.key()).getOrNull();
      if (lower == null) {
        merged = merged.add(upper);
      } else if (merges(lower, upper, ids)) {
        return new Overlay(path.child(lower.key()), lower, upper, ids);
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
    return items == null || items.foundAllByKey() ? merged : ids.rekeyed(merged);
  }
}
