package dev.coppice;

import dev.coppice.TreeException.Reason;
import dev.coppice.internal.Text;
import java.util.List;

/** The exceptions that edits throw, so that each is worded once. */
final class Refusals {
  private Refusals() {}

  /**
   * The first {@code found} keys of the path lead to a node, keyed {@code lastFound}, which lacks
   * the next.
   */
  static TreeException noSuchPath(KeyPath<?> path, int found, Object lastFound) {
    List<?> keys = path.keys();
    String message =
        "no child " + Text.quote(keys.get(found)) + " under " + Text.path(keys.subList(0, found));
    boolean namesRoot = found == 0 && keys.get(0).equals(lastFound);
    String hint = namesRoot ? " (a path leaves out the root's own key)" : "";
    return new TreeException(Reason.NO_SUCH_PATH, path, message + hint);
  }

  static <K> TreeException duplicateKey(KeyPath<K> parent, K parentKey, K key) {
    String message = Text.duplicateKey(parent.keys(), parentKey, key);
    return new TreeException(Reason.DUPLICATE_KEY, parent.child(key), message);
  }

  static TreeException badIndex(KeyPath<?> parent, int index, int greatest) {
    String message = "index " + index + " is outside 0.." + greatest + " under " + name(parent);
    return new TreeException(Reason.BAD_INDEX, parent, message);
  }

  static TreeException root(String verb) {
    return new TreeException(Reason.ROOT, KeyPath.root(), "cannot " + verb + " the root");
  }

  static TreeException moveBelowItself(KeyPath<?> path, KeyPath<?> newParent) {
    String message =
        "cannot move " + name(path) + " under " + name(newParent) + ", which is in its own subtree";
    return new TreeException(Reason.CYCLE, path, message);
  }

  static TreeException ownAncestor(KeyPath<?> path) {
    return new TreeException(
        Reason.CYCLE, path, "the source of " + name(path) + " is its own ancestor");
  }

  static TreeException unlikeRoots(Object ours, Object theirs) {
    String message =
        "cannot merge root "
            + Text.quoteAgainst(theirs, ours)
            + " into root "
            + Text.quoteAgainst(ours, theirs);
    return new TreeException(Reason.KEY_MISMATCH, KeyPath.root(), message);
  }

  static TreeException blendsLists(KeyPath<?> path) {
    String message =
        "cannot merge a document's list at "
            + name(path)
            + " by its keys, which mean something else in the other tree; use Documents.overlay";
    return new TreeException(Reason.BAD_INPUT, path, message);
  }

  static TreeException blendsUnkeyed(KeyPath<?> path) {
    String message =
        "cannot merge the children of "
            + name(path)
            + " by their ordinals, which mean something else in the other tree; use ThreeWay.merge"
            + " with the version that both came from, or withChildren to join the two lists";
    return new TreeException(Reason.BAD_INPUT, path, message);
  }

  static TreeException treeAsValue(Object key) {
    return badInput(
        "the value of "
            + Text.quote(key)
            + " is a Tree. If that is meant as a child, use Tree.node; for a tree of trees, use Tree.ofAll");
  }

  static TreeException treeAsUnkeyedValue() {
    return badInput(
        "the value given to Tree.unkeyed is a Tree. If that is meant as a child, put a value or null before it;"
            + " for a tree of trees, use Tree.ofAll");
  }

  static TreeException tooLarge(KeyPath<?> path, long size) {
    String message =
        "at " + name(path) + ": " + size + " nodes, but a tree holds at most " + Integer.MAX_VALUE;
    return new TreeException(Reason.TOO_LARGE, path, message);
  }

  /** For input that is wrong at no particular path. */
  static TreeException badInput(String message) {
    return new TreeException(Reason.BAD_INPUT, KeyPath.root(), message);
  }

  private static String name(KeyPath<?> path) {
    return Text.path(path.keys());
  }
}
