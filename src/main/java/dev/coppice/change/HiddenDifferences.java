package dev.coppice.change;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.internal.Text;
import io.vavr.control.Option;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Notes for a message whose subtrees are cut so short that unequal ones read alike. */
final class HiddenDifferences {
  /** What each of two subtrees has at the first place where they differ. */
  private record Difference(KeyPath<?> path, String one, String other) {
    String note(String oneName, String otherName) {
      String place = path.isRoot() ? "" : "at " + Changes.name(path) + ", ";
      return "; %s%s has %s where %s has %s".formatted(place, oneName, one, otherName, other);
    }
  }

  private HiddenDifferences() {}

  /** A note to append, or nothing if the brief texts of the two subtrees say it all. */
  static String between(String oneName, Tree<?, ?> one, String otherName, Tree<?, ?> other) {
    return note(hidden(Option.some(one), Option.some(other)), oneName, otherName);
  }

  /** The same for the three versions of a conflict. */
  static String among(
      Option<? extends Tree<?, ?>> base,
      Option<? extends Tree<?, ?>> ours,
      Option<? extends Tree<?, ?>> theirs) {
    Option<Difference> ourEdit = hidden(ours, base);
    Option<Difference> theirEdit = hidden(theirs, base);
    boolean sidesAreToldApart = !ourEdit.equals(theirEdit);
    return note(ourEdit, "ours", "base")
        + note(theirEdit, "theirs", "base")
        + (sidesAreToldApart ? "" : note(hidden(ours, theirs), "ours", "theirs"));
  }

  private static String note(Option<Difference> difference, String oneName, String otherName) {
    return difference.map(found -> found.note(oneName, otherName)).getOrElse("");
  }

  private static Option<Difference> hidden(
      Option<? extends Tree<?, ?>> one, Option<? extends Tree<?, ?>> other) {
    boolean isHidden =
        one.map(Changes::brief).equals(other.map(Changes::brief)) && !Objects.equals(one, other);
    return Option.when(isHidden, () -> first(one.get(), other.get()));
  }

  /** Nodes in pre-order, each with its child count, fix a tree, so unequal ones differ in these. */
  private static Difference first(Tree<?, ?> one, Tree<?, ?> other) {
    Iterator<? extends Zipper<?, ?>> ones = one.walk().zippers().iterator();
    Iterator<? extends Tree<?, ?>> others = other.walk().iterator();
    while (true) {
      Zipper<?, ?> at = ones.next();
      Tree<?, ?> node = at.focus();
      Tree<?, ?> twin = others.next();
      if (!node.key().equals(twin.key())) {
        return contrast(at.path(), "the key ", node.key(), twin.key());
      } else if (!Objects.equals(node.value(), twin.value())) {
        return contrast(at.path(), "", node.value(), twin.value());
      } else if (node.childCount() != twin.childCount()) {
        return new Difference(at.path(), children(node), children(twin));
      }
    }
  }

  private static Difference contrast(
      KeyPath<?> path, String what, @Nullable Object one, @Nullable Object other) {
    return new Difference(
        path, what + Text.quoteAgainst(one, other), what + Text.quoteAgainst(other, one));
  }

  private static String children(Tree<?, ?> node) {
    return node.childCount() + (node.childCount() == 1 ? " child" : " children");
  }
}
