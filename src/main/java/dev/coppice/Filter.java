package dev.coppice;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Predicates that must all match, and are asked in the order given. Those before the first one that
 * needs a zipper are kept apart, so a node that they refuse gets no zipper. Null means no test.
 */
record Filter<K, V extends @Nullable Object>(
    @Nullable Predicate<? super Tree<K, V>> ofNode,
    @Nullable Predicate<? super Zipper<K, V>> ofZipper) {

  static <K, V extends @Nullable Object> Filter<K, V> none() {
    return new Filter<>(null, null);
  }

  Filter<K, V> and(Predicate<? super Tree<K, V>> test) {
    if (ofZipper != null) {
      return andWithZipper(at -> test.test(at.focus()));
    }
    return new Filter<K, V>(Filter.<Tree<K, V>>both(ofNode, test), null);
  }

  Filter<K, V> andWithZipper(Predicate<? super Zipper<K, V>> test) {
    return new Filter<K, V>(ofNode, Filter.<Zipper<K, V>>both(ofZipper, test));
  }

  private static <T> Predicate<? super T> both(
      @Nullable Predicate<? super T> first, Predicate<? super T> second) {
    if (first == null) {
      return second;
    }
    return (T each) -> first.test(each) && second.test(each);
  }

  boolean isNone() {
    return ofNode == null && ofZipper == null;
  }

  /** Asks only the predicates that need no zipper. */
  boolean passes(Tree<K, V> node) {
    return ofNode == null || ofNode.test(node);
  }

  boolean passes(VisitedNode<K, V, ?> visit) {
    return passes(visit.node) && (ofZipper == null || ofZipper.test(visit.zipper()));
  }
}
