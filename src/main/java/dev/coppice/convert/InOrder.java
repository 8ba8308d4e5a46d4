package dev.coppice.convert;

import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Gap;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Compares two trees position by position, up to the first difference. It skips what they share.
 */
final class InOrder<V extends @Nullable Object> implements Descent<Boolean> {
  private final Tree<String, V> one;
  private final Tree<String, V> other;
  private final BiPredicate<Tree<String, V>, Tree<String, V>> test;
  private boolean passed;
  private int position;
  private int end;

  @SuppressWarnings("ReferenceEquality") // A shared subtree needs no look.
  private InOrder(
      Tree<String, V> one,
      Tree<String, V> other,
      BiPredicate<Tree<String, V>, Tree<String, V>> test) {
    this.one = one;
    this.other = other;
    this.test = test;
    passed =
        one == other
            || (one.size() == other.size()
                && one.childCount() == other.childCount()
                && test.test(one, other));
    if (passed) {
      List<Gap> gaps =
          Gap.between(Children.ofView(one.children()), Children.ofView(other.children()));
      if (!gaps.isEmpty()) {
        position = gaps.get(0).beforeFrom();
        end = gaps.get(gaps.size() - 1).beforeTo();
      }
    }
  }

  /** Whether the trees have one shape, and each two nodes at one position pass the test. */
  static <V extends @Nullable Object> boolean allMatch(
      Tree<String, V> one,
      Tree<String, V> other,
      BiPredicate<Tree<String, V>, Tree<String, V>> test) {
    return Descent.run(new InOrder<>(one, other, test));
  }

  @Override
  public @Nullable Descent<Boolean> next() {
    if (!passed || position >= end) {
      return null;
    }
    return new InOrder<>(one.childAt(position), other.childAt(position), test);
  }

  @Override
  public void accept(Boolean childPassed) {
    passed = childPassed;
    position++;
  }

  @Override
  public Boolean finish() {
    return passed;
  }
}
