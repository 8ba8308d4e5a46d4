package dev.coppice.change;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.Zipper;
import dev.coppice.change.Change.Added;
import dev.coppice.change.Change.Moved;
import dev.coppice.change.Change.Removed;
import dev.coppice.change.Change.Renamed;
import dev.coppice.change.Change.ValueChanged;
import dev.coppice.internal.Text;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks and applies changes. One zipper goes from each change to the next by the shortest way, so
 * changes near each other rebuild their ancestors once.
 */
final class Applier<K, V extends @Nullable Object> {
  private Zipper<K, V> zipper;

  /** The zipper's path, as the changes spell it: their paths share prefixes, and compare fast. */
  private KeyPath<K> at = KeyPath.root();

  private int done;

  Applier(Tree<K, V> tree) {
    zipper = tree.zipper();
  }

  Tree<K, V> apply(Iterable<Change<K, V>> changes) {
    for (Change<K, V> change : changes) {
      if (change instanceof Added<K, V> added) {
        insert(added.parent(), added.index(), added.subtree());
      } else if (change instanceof Removed<K, V> removed) {
        remove(removed);
      } else if (change instanceof ValueChanged<K, V> changed) {
        setValue(changed);
      } else if (change instanceof Renamed<K, V> renamed) {
        rename(renamed);
      } else {
        Moved<K, V> moved = (Moved<K, V>) change;
        insert(moved.newParent(), moved.toIndex(), takeOut(moved.path(), moved.fromIndex()));
      }
      done++;
    }
    return zipper.toTree();
  }

  private void insert(KeyPath<K> parent, int index, Tree<K, V> subtree) {
    goTo(parent);
    checkFree(parent.child(subtree.key()), zipper);
    int count = zipper.focus().childCount();
    if (index > count) {
      throw stale(parent, "at least " + index + " children", count);
    }
    zipper = zipper.insert(index, subtree);
  }

  private void remove(Removed<K, V> change) {
    KeyPath<K> path = change.path();
    Tree<K, V> found = takeOut(path, change.index());
    if (!found.equals(change.subtree())) {
      String note = HiddenDifferences.between("the change", change.subtree(), "the tree", found);
      throw stale(path, Changes.brief(change.subtree()), Changes.brief(found) + note);
    }
  }

  private Tree<K, V> takeOut(KeyPath<K> path, int index) {
    goTo(path);
    if (zipper.index() != index) {
      throw stale(path, "position " + index, zipper.index());
    }
    Tree<K, V> subtree = zipper.focus();
    zipper = zipper.remove();
    at = path.parent().get();
    return subtree;
  }

  private void setValue(ValueChanged<K, V> change) {
    goTo(change.path());
    if (!Objects.equals(zipper.value(), change.before())) {
      throw unequal("the value ", change.before(), zipper.value());
    }
    zipper = zipper.withValue(change.after());
  }

  private void rename(Renamed<K, V> change) {
    goTo(change.path());
    if (!zipper.key().equals(change.before())) {
      throw unequal("the key ", change.before(), zipper.key());
    }
    at = Changes.destination(change);
    if (!zipper.isRoot() && !change.after().equals(change.before())) {
      checkFree(at, zipper.parent().get());
    }
    zipper = zipper.rename(change.after());
  }

  private void checkFree(KeyPath<K> path, Zipper<K, V> parent) {
    Tree<K, V> found = parent.focus().child(path.last().get()).getOrNull();
    if (found != null) {
      throw stale(path, "no node", Changes.brief(found));
    }
  }

  private void goTo(KeyPath<K> path) {
    KeyPath<K> common = path.commonAncestor(at);
    while (zipper.depth() > common.length()) {
      zipper = zipper.parent().get();
    }
    KeyPath<K> wayDown = common.relativize(path).get();
    zipper = zipper.find(wayDown).getOrElseThrow(() -> stale(path, "a node", "none"));
    at = path;
  }

  private TreeException unequal(String what, @Nullable Object expected, @Nullable Object found) {
    String wanted = Text.quoteAgainst(expected, found);
    String actual = Text.quoteAgainst(found, expected);
    if (String.valueOf(expected).equals(String.valueOf(found))) {
      actual = "an unequal " + actual;
    }
    return stale(at, what + wanted, actual);
  }

  private TreeException stale(KeyPath<K> path, String expected, Object found) {
    String message =
        "change %s is stale at %s: expected %s, found %s"
            .formatted(done, Changes.name(path), expected, found);
    return new TreeException(TreeException.Reason.STALE, path, message);
  }
}
