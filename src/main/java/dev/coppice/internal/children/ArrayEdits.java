package dev.coppice.internal.children;

import java.util.Arrays;

/**
 * Copies of small arrays with one change. They start with {@code copyOf}, for which the JIT leaves
 * out the collector's write barriers.
 */
final class ArrayEdits {
  private ArrayEdits() {}

  static Object[] replaced(Object[] array, int index, Object element) {
    Object[] copy = Arrays.copyOf(array, array.length, Object[].class);
    copy[index] = element;
    return copy;
  }

  static Object[] inserted(Object[] array, int index, Object element) {
    Object[] copy = Arrays.copyOf(array, array.length + 1, Object[].class);
    System.arraycopy(array, index, copy, index + 1, array.length - index);
    copy[index] = element;
    return copy;
  }

  static Object[] removed(Object[] array, int index) {
    Object[] copy = Arrays.copyOf(array, array.length - 1, Object[].class);
    System.arraycopy(array, index + 1, copy, index, copy.length - index);
    return copy;
  }

  /** Puts {@code elements} in place of {@code length} elements from {@code from} on. */
  static <T> T[] spliced(T[] array, int from, int length, T[] elements) {
    T[] copy = Arrays.copyOf(array, array.length - length + elements.length);
    System.arraycopy(elements, 0, copy, from, elements.length);
    System.arraycopy(
        array, from + length, copy, from + elements.length, array.length - from - length);
    return copy;
  }

  static int[] spliced(int[] array, int from, int length, int[] elements) {
    int[] copy = Arrays.copyOf(array, array.length - length + elements.length);
    System.arraycopy(elements, 0, copy, from, elements.length);
    System.arraycopy(
        array, from + length, copy, from + elements.length, array.length - from - length);
    return copy;
  }
}
