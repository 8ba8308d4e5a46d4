package dev.coppice.convert;

import dev.coppice.Tree;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Gap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The children of two versions of a node, without those that both are known to share. */
record UnsharedChildren(
    List<Tree<String, @Nullable Object>> earlier, List<Tree<String, @Nullable Object>> later) {

  static UnsharedChildren of(
      Tree<String, @Nullable Object> before, Tree<String, @Nullable Object> after) {
    Children<Tree<String, @Nullable Object>> old = Children.ofView(before.children());
    Children<Tree<String, @Nullable Object>> now = Children.ofView(after.children());
    UnsharedChildren unshared = new UnsharedChildren(new ArrayList<>(), new ArrayList<>());
    for (Gap gap : Gap.between(old, now)) {
      gap.before(old).forEachRemaining(unshared.earlier::add);
      gap.after(now).forEachRemaining(unshared.later::add);
    }
    return unshared;
  }
}
