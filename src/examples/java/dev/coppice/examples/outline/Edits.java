package dev.coppice.examples.outline;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import io.vavr.control.Option;
import java.util.List;

/**
 * The edits of an outline. Each gives the whole new tree, or none where it makes no sense. They
 * take one or more items, from top to bottom, of which none is inside another.
 */
final class Edits {
  private Edits() {}

  static Option<Tree<String, String>> delete(List<Zipper<String, String>> items) {
    return Option.some(items.get(0).toTree().removeAll(paths(items)));
  }

  static Option<Tree<String, String>> indent(List<Zipper<String, String>> items) {
    return commonParent(items)
        .flatMap(parent -> items.get(0).previousSibling())
        .flatMap(above -> drop(items, above, above.focus().childCount()));
  }

  static Option<Tree<String, String>> outdent(List<Zipper<String, String>> items) {
    return commonParent(items)
        .flatMap(
            parent -> parent.parent().flatMap(outer -> drop(items, outer, parent.index() + 1)));
  }

  static Option<Tree<String, String>> moveUp(List<Zipper<String, String>> items) {
    Zipper<String, String> first = items.get(0);
    return commonParent(items)
        .filter(parent -> !first.isFirst())
        .flatMap(parent -> drop(items, parent, first.index() - 1));
  }

  static Option<Tree<String, String>> moveDown(List<Zipper<String, String>> items) {
    Zipper<String, String> last = items.get(items.size() - 1);
    return commonParent(items)
        .filter(parent -> !last.isLast())
        .flatMap(parent -> drop(items, parent, last.index() + 2));
  }

  /** Puts the items before the child that is now at {@code gap}, but never inside one of them. */
  static Option<Tree<String, String>> drop(
      List<Zipper<String, String>> items, Zipper<String, String> parent, int gap) {
    List<KeyPath<String>> paths = paths(items);
    if (paths.stream().anyMatch(path -> path.relativize(parent.path()).isDefined())) {
      return Option.none();
    }
    Tree<String, String> tree = parent.toTree();
    return Option.some(
        parent
            .childAt(gap)
            .map(below -> tree.moveAllBefore(paths, below.path()))
            .getOrElse(() -> tree.moveAll(paths, parent.path())));
  }

  /** Gives an item the text and the children of the first pasted item. The others follow it. */
  static Tree<String, String> pasteOver(
      Zipper<String, String> item, List<Tree<String, String>> pasted) {
    Zipper<String, String> at = item.withValue(pasted.get(0).value());
    for (Tree<String, String> child : pasted.get(0).children()) {
      at = at.add(child);
    }
    for (Tree<String, String> next : pasted.subList(1, pasted.size())) {
      at = at.insertAfter(next).nextSibling().get();
    }
    return at.toTree();
  }

  private static Option<Zipper<String, String>> commonParent(List<Zipper<String, String>> items) {
    boolean siblings = items.stream().map(item -> item.path().parent()).distinct().count() == 1;
    return items.get(0).parent().filter(parent -> siblings);
  }

  private static List<KeyPath<String>> paths(List<Zipper<String, String>> items) {
    return items.stream().map(Zipper::path).toList();
  }
}
