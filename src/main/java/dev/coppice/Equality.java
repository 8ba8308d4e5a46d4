package dev.coppice;

import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import dev.coppice.internal.children.Gap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;

/** Structural equality and the hash that goes with it. */
@SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
final class Equality {
  /** Children still to compare, pair by pair. */
  private record Stretch(Cursor<? extends Tree<?, ?>> ours, Cursor<? extends Tree<?, ?>> theirs) {}

  private Equality() {}

  static boolean equal(Tree<?, ?> ours, Tree<?, ?> theirs) {
    return ours == theirs || (nodesMatch(ours, theirs) && childrenMatch(ours, theirs, 0));
  }

  /** Recursion allocates nothing. The loop below gets only what is too deep or too wide for it. */
  private static boolean childrenMatch(Tree<?, ?> ours, Tree<?, ?> theirs, int depth) {
    if (ours.children == theirs.children) {
      return true;
    } else if (depth == Descent.STACK_DEPTH || ours.children.isChunked()) {
      return descendantsMatch(ours, theirs);
    }
    for (int i = 0; i < ours.childCount(); i++) {
      Tree<?, ?> our = ours.childAt(i);
      Tree<?, ?> their = theirs.childAt(i);
      if (our != their && !(nodesMatch(our, their) && childrenMatch(our, their, depth + 1))) {
        return false;
      }
    }
    return true;
  }

  private static boolean nodesMatch(Tree<?, ?> ours, Tree<?, ?> theirs) {
    return ours.size() == theirs.size()
        && ours.childCount() == theirs.childCount()
        && ours.key().equals(theirs.key())
        && Objects.equals(ours.value(), theirs.value());
  }

  private static boolean descendantsMatch(Tree<?, ?> ourRoot, Tree<?, ?> theirRoot) {
    Deque<Stretch> pending = new ArrayDeque<>();
    boolean equal = pushChildren(ourRoot.children, theirRoot.children, pending);
    while (equal && !pending.isEmpty()) {
      equal = siblingsMatch(pending.pop(), pending);
    }
    return equal;
  }

  /** Compares a stretch up to the first pair whose children must be compared, and pushes those. */
  private static boolean siblingsMatch(Stretch stretch, Deque<Stretch> pending) {
    while (stretch.ours.hasNext()) {
      Tree<?, ?> ours = stretch.ours.next();
      Tree<?, ?> theirs = stretch.theirs.next();
      if (ours == theirs) {
        continue;
      }
      if (!nodesMatch(ours, theirs)) {
        return false;
      }
      if (ours.children != theirs.children) {
        if (stretch.ours.hasNext()) {
          pending.push(stretch);
        }
        return pushChildren(ours.children, theirs.children, pending);
      }
    }
    return true;
  }

  /** False if a shared child has shifted: keys are unique, so the two lists then differ. */
  private static boolean pushChildren(
      Children<? extends Tree<?, ?>> ours,
      Children<? extends Tree<?, ?>> theirs,
      Deque<Stretch> pending) {
    if (!ours.isChunked() || !theirs.isChunked()) {
      pending.push(new Stretch(new Cursor<>(ours), new Cursor<>(theirs)));
      return true;
    }
    for (Gap gap : Gap.between(ours, theirs)) {
      if (gap.beforeFrom() != gap.afterFrom() || gap.beforeTo() != gap.afterTo()) {
        return false;
      }
      pending.push(new Stretch(gap.before(ours), gap.after(theirs)));
    }
    return true;
  }

  /** Nodes in pre-order, each with its child count, fix the whole shape. */
  static int hash(Tree<?, ?> tree) {
    return withDescendants(withNode(1, tree), tree, 0);
  }

  /** Recursion takes a third less time than a walk, which gets only what lies too deep. */
  private static int withDescendants(int before, Tree<?, ?> node, int depth) {
    if (depth == Descent.STACK_DEPTH) {
      return node.walk().withoutRoot().fold(before, Equality::withNode);
    }
    int hash = before;
    for (Tree<?, ?> child : node.children()) {
      hash = withNode(hash, child);
      if (!child.isLeaf()) {
        hash = withDescendants(hash, child, depth + 1);
      }
    }
    return hash;
  }

  private static int withNode(int hash, Tree<?, ?> node) {
    int own = (StableHash.of(node.key()) * 31 + StableHash.of(node.value())) * 31;
    return hash * 0x9E3779B1 + own + node.childCount();
  }
}
