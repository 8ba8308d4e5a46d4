package dev.coppice;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The key of a node that has no name of its own, as in XML, a syntax tree or a list of widgets. It
 * is an address, and never an identity: diff, merge and undo match such nodes by their content.
 *
 * <pre>{@code
 * Tree<Ordinal, String> list = Tree.unkeyed("ul", Tree.unkeyed("tea"), Tree.unkeyed("jam"));
 * Tree<Ordinal, String> more = list.insert(KeyPath.root(), 0, Tree.unkeyed("egg"));
 *
 * System.out.println(more);                              // 0=ul(2=egg, 0=tea, 1=jam)
 * System.out.println(more.child(new Ordinal(0)).get());  // 0=tea
 * }</pre>
 *
 * <p>{@link Tree#unkeyed(Object, Iterable) Tree.unkeyed} and {@link Tree#unfoldIndexed} number each
 * node's children 0, 1, 2 and so on. After an edit, a number is no longer a position.
 *
 * <p>An ordinal does not clash. In every factory and edit of a tree or a zipper:
 *
 * <ul>
 *   <li>a node that was already under a parent keeps its number;
 *   <li>a replacement takes the number of the node that it replaces;
 *   <li>any other arrival keeps its number if that is free, and otherwise gets a free one, so find
 *       it by its position. That costs O(log w) look-ups, and mostly one.
 * </ul>
 *
 * <p>The overloads that fuse still fuse nodes with one number. {@code rename}, {@code moveTo},
 * {@code Patch.apply} and the readers of stored data refuse a number that is taken.
 *
 * <p>In Coppice's JSON, an ordinal is a plain number.
 *
 * @param number tells the node from its siblings
 * @since 2.0
 */
public record Ordinal(int number) implements Comparable<Ordinal>, Serializable {
  /** Compares the numbers. */
  @Override
  public int compareTo(Ordinal other) {
    return Integer.compare(number, other.number);
  }

  /** Whether {@code other} is an ordinal with this number. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ordinal ordinal && number == ordinal.number;
  }

  /** The number, so that it is the same in every JVM. */
  @Override
  public int hashCode() {
    return number;
  }

  /** The number. */
  @Override
  public String toString() {
    return Integer.toString(number);
  }
}
