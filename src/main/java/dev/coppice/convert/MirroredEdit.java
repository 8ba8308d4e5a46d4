package dev.coppice.convert;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Gap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Repeats the change from one version of a node to the next on an <em>image</em> of the first: a
 * node that has one child for each of its children, at the same position but under any key.
 */
final class MirroredEdit {
  final Tree<String, @Nullable Object> earlier;
  final Tree<String, @Nullable Object> later;
  final Tree<String, @Nullable Object> image;

  /** The children that the earlier version has where the two differ, and their images' keys. */
  final List<Tree<String, @Nullable Object>> gone = new ArrayList<>();

  final List<String> goneImageKeys = new ArrayList<>();

  /** The children that the later version has there. The caller makes their images. */
  final List<Tree<String, @Nullable Object>> come = new ArrayList<>();

  private final List<Gap> gaps;

  private MirroredEdit(
      Tree<String, @Nullable Object> earlier,
      Tree<String, @Nullable Object> later,
      Tree<String, @Nullable Object> image,
      List<Gap> gaps) {
    this.earlier = earlier;
    this.later = later;
    this.image = image;
    this.gaps = gaps;
    for (Gap gap : gaps) {
      gap.before(childrenOf(earlier)).forEachRemaining(gone::add);
      gap.before(childrenOf(image)).forEachRemaining(child -> goneImageKeys.add(child.key()));
      gap.after(childrenOf(later)).forEachRemaining(come::add);
    }
  }

  /** Leaves out the children that both versions share, and so costs only the change. */
  static MirroredEdit ofChanges(
      Tree<String, @Nullable Object> earlier,
      Tree<String, @Nullable Object> later,
      Tree<String, @Nullable Object> image) {
    List<Gap> gaps = Gap.between(childrenOf(earlier), childrenOf(later));
    return new MirroredEdit(earlier, later, image, gaps);
  }

  static MirroredEdit ofAllChildren(
      Tree<String, @Nullable Object> earlier,
      Tree<String, @Nullable Object> later,
      Tree<String, @Nullable Object> image) {
    return new MirroredEdit(earlier, later, image, wholeGap(earlier, later));
  }

  /** The same change, with no child left out. */
  MirroredEdit withAllChildren() {
    return gaps.equals(wholeGap(earlier, later)) ? this : ofAllChildren(earlier, later, image);
  }

  private static List<Gap> wholeGap(Tree<String, ?> earlier, Tree<String, ?> later) {
    return List.of(new Gap(0, earlier.childCount(), 0, later.childCount()));
  }

  private static Children<Tree<String, @Nullable Object>> childrenOf(
      Tree<String, @Nullable Object> node) {
    return Children.ofView(node.children());
  }

  /** Whether as many children come as go, at each place where the versions differ. */
  boolean keepsAllPositions() {
    return gaps.stream().allMatch(gap -> gap.beforeTo() == gap.afterTo());
  }

  /** The image of the later version, given those of the children that came. */
  Tree<String, @Nullable Object> apply(List<Tree<String, @Nullable Object>> images) {
    if (gone.size() * 2 >= image.childCount()) {
      return image.withChildren(allChildren(images));
    }
    Tree<String, @Nullable Object> edited = image;
    for (String key : goneImageKeys) {
      edited = edited.remove(KeyPath.of(key));
    }
    int next = 0;
    for (Gap gap : gaps) {
      for (int position = gap.afterFrom(); position < gap.afterTo(); position++) {
        edited = edited.insert(KeyPath.root(), position, images.get(next++));
      }
    }
    return edited;
  }

  /** The children that {@link #apply} would give. Here their keys may repeat. */
  List<Tree<String, @Nullable Object>> allChildren(List<Tree<String, @Nullable Object>> images) {
    List<Tree<String, @Nullable Object>> children = new ArrayList<>();
    int copied = 0;
    int taken = 0;
    for (Gap gap : gaps) {
      int count = gap.afterTo() - gap.afterFrom();
      children.addAll(image.children().subList(copied, gap.beforeFrom()));
      children.addAll(images.subList(taken, taken + count));
      copied = gap.beforeTo();
      taken += count;
    }
    children.addAll(image.children().subList(copied, image.childCount()));
    return children;
  }
}
