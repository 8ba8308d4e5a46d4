package dev.coppice;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The key of a node that has no name of its own, as in XML, a syntax tree or a list of widgets. It
 * is an address, and never an identity.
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
