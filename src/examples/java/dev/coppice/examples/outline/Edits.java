package dev.coppice.examples.outline;

import dev.coppice.Tree;
import dev.coppice.Zipper;
import io.vavr.control.Option;

/** The edits of an outline. Each gives the whole new tree, or none where it makes no sense. */
final class Edits {
  private Edits() {}

  static Option<Tree<String, String>> delete(Zipper<String, String> item) {
    return Option.some(item.remove().toTree());
  }

  static Option<Tree<String, String>> indent(Zipper<String, String> item) {
    return item.previousSibling().map(above -> item.toTree().move(item.path(), above.path()));
  }

  static Option<Tree<String, String>> outdent(Zipper<String, String> item) {
    Zipper<String, String> parent = item.parent().get();
    return parent.parent().flatMap(outer -> drop(item, outer, parent.index() + 1));
  }

  static Option<Tree<String, String>> moveUp(Zipper<String, String> item) {
    return item.previousSibling().flatMap(above -> drop(item, item.parent().get(), above.index()));
  }

  static Option<Tree<String, String>> moveDown(Zipper<String, String> item) {
    return item.nextSibling().flatMap(Edits::moveUp);
  }

  /** Puts an item before the child that is now at {@code gap}, but never inside itself. */
  static Option<Tree<String, String>> drop(
      Zipper<String, String> item, Zipper<String, String> parent, int gap) {
    boolean leavesAGap = parent.child(item.key()).isDefined() && item.index() < gap;
    return Option.when(
        item.path().relativize(parent.path()).isEmpty(),
        () -> item.toTree().move(item.path(), parent.path(), leavesAGap ? gap - 1 : gap));
  }
}
