package dev.coppice.change;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Change.Added;
import dev.coppice.change.Change.Moved;
import dev.coppice.change.Change.Removed;
import dev.coppice.change.Change.Renamed;
import dev.coppice.change.Change.ValueChanged;
import dev.coppice.internal.Text;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** What can be said of one change without a tree. */
final class Changes {
  private static final int MAX_SUBTREE_TEXT = 80;

  private Changes() {}

  static <K, V extends @Nullable Object> Change<K, V> invert(Change<K, V> change) {
    if (change instanceof Added<K, V> c) {
      return new Removed<>(c.parent(), c.index(), c.subtree());
    } else if (change instanceof Removed<K, V> c) {
      return new Added<>(c.parent(), c.index(), c.subtree());
    } else if (change instanceof ValueChanged<K, V> c) {
      return new ValueChanged<>(c.path(), c.after(), c.before());
    } else if (change instanceof Renamed<K, V> c) {
      return new Renamed<>(destination(c), c.after(), c.before());
    }
    Moved<K, V> c = (Moved<K, V>) change;
    return new Moved<>(destination(c), c.toIndex(), c.path().parent().get(), c.fromIndex());
  }

  /** Where the node at {@code path} is after the change; none if it was removed. */
  static <K, V extends @Nullable Object> Option<KeyPath<K>> track(
      Change<K, V> change, KeyPath<K> path) {
    if (change instanceof Removed<K, V> c) {
      boolean inside = c.path().relativize(path).isDefined();
      return inside ? Option.none() : Option.some(path);
    } else if (change instanceof Renamed<K, V> c) {
      return Option.some(c.path().relativize(path).map(destination(c)::resolve).getOrElse(path));
    } else if (change instanceof Moved<K, V> c) {
      return Option.some(c.path().relativize(path).map(destination(c)::resolve).getOrElse(path));
    }
    return Option.some(path);
  }

  static <K, V extends @Nullable Object> String describe(Change<K, V> change) {
    if (change instanceof Added<K, V> c) {
      return "add " + brief(c.subtree()) + " to " + name(c.parent()) + " at " + c.index();
    } else if (change instanceof Removed<K, V> c) {
      return "remove " + brief(c.subtree()) + " from " + name(c.parent()) + " at " + c.index();
    } else if (change instanceof ValueChanged<K, V> c) {
      return "set " + name(c.path()) + fromAndTo(c.before(), c.after());
    } else if (change instanceof Renamed<K, V> c) {
      return Text.isCutInPath(c.before())
          ? "rename " + name(c.path()) + fromAndTo(c.before(), c.after())
          : "rename " + name(c.path()) + " to " + Text.quote(c.after());
    }
    Moved<K, V> c = (Moved<K, V>) change;
    return "move %s at %s to %s at %s"
        .formatted(name(c.path()), c.fromIndex(), name(c.newParent()), c.toIndex());
  }

  private static String fromAndTo(@Nullable Object before, @Nullable Object after) {
    return " from " + Text.quoteAgainst(before, after) + " to " + Text.quoteAgainst(after, before);
  }

  static String name(KeyPath<?> path) {
    return Text.path(path.keys());
  }

  static String brief(Tree<?, ?> subtree) {
    return Text.line(subtree, MAX_SUBTREE_TEXT);
  }

  static <K> KeyPath<K> destination(Renamed<K, ?> change) {
    return change.path().parent().map(p -> p.child(change.after())).getOrElse(change.path());
  }

  private static <K> KeyPath<K> destination(Moved<K, ?> change) {
    return change.newParent().child(change.path().last().get());
  }
}
