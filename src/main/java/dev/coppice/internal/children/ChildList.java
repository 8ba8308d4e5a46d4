package dev.coppice.internal.children;

import dev.coppice.internal.Keyed;
import java.util.AbstractList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A container seen as an unmodifiable list. Searches go by key, so they are O(log w). */
final class ChildList<E extends Keyed> extends AbstractList<E> implements RandomAccess {
  final Children<E> children;

  ChildList(Children<E> children) {
    this.children = children;
  }

  @Override
  public int size() {
    return children.count;
  }

  @Override
  public E get(int index) {
    return children.get(Objects.checkIndex(index, children.count));
  }

  @Override
  public Iterator<E> iterator() {
    return new Cursor<>(children);
  }

  @Override
  public Object[] toArray() {
    return children.toArray();
  }

  @Override
  public Spliterator<E> spliterator() {
    return Spliterators.spliterator(
        this, Spliterator.ORDERED | Spliterator.IMMUTABLE | Spliterator.NONNULL);
  }

  @Override
  public int indexOf(@Nullable Object item) {
    long place = item instanceof Keyed keyed ? children.placeOf(keyed.key()) : Children.ABSENT;
    return place != Children.ABSENT && children.at(place).equals(item)
        ? children.indexAt(place)
        : -1;
  }

  @Override
  public int lastIndexOf(@Nullable Object item) {
    return indexOf(item);
  }

  @Override
  public boolean contains(@Nullable Object item) {
    return indexOf(item) >= 0;
  }

  // AbstractList lets these pass when they would change nothing, which hides a caller's mistake.

  @Override
  public void clear() {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean remove(@Nullable Object item) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean addAll(Collection<? extends E> items) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean removeAll(Collection<?> items) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean retainAll(Collection<?> items) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void replaceAll(UnaryOperator<E> operator) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void sort(@Nullable Comparator<? super E> order) {
    throw new UnsupportedOperationException();
  }
}
