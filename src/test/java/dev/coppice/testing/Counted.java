package dev.coppice.testing;

import java.util.concurrent.atomic.LongAdder;

/** A key or value that counts how often it is looked at. */
public record Counted(int id, int hash, LongAdder looks) implements Comparable<Counted> {
  @Override
  public boolean equals(Object other) {
    looks.increment();
    return other instanceof Counted counted && counted.id == id;
  }

  @Override
  public int hashCode() {
    looks.increment();
    return hash;
  }

  @Override
  public int compareTo(Counted other) {
    looks.increment();
    return Integer.compare(id, other.id);
  }

  @Override
  public String toString() {
    return "#" + id;
  }
}
