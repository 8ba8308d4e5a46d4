package dev.coppice;

import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;

/** The sources above the one that is being unfolded, or their ids, as a stack. */
final class Ancestors {
  /** Scanning so many instances is faster than giving each source an identity hash. */
  private static final int SCANNED_INSTANCES = 16;

  private final Object[] scanned;
  private final Set<Object> hashed;
  private int count;

  private Ancestors(int scannedCount, Set<Object> hashed) {
    scanned = new Object[scannedCount];
    this.hashed = hashed;
  }

  static Ancestors byInstance() {
    return new Ancestors(SCANNED_INSTANCES, Collections.newSetFromMap(new IdentityHashMap<>(0)));
  }

  static Ancestors byEquals() {
    return new Ancestors(0, new HashSet<>());
  }

  boolean contains(Object id) {
    for (int i = Math.min(count, scanned.length) - 1; i >= 0; i--) {
      if (scanned[i] == id) {
        return true;
      }
    }
    return count > scanned.length && hashed.contains(id);
  }

  void push(Object id) {
    if (count < scanned.length) {
      scanned[count] = id;
    } else {
      hashed.add(id);
    }
    count++;
  }

  /** Takes off the last one pushed, which must be {@code id}. */
  void pop(Object id) {
    count--;
    if (count >= scanned.length) {
      hashed.remove(id);
    }
  }
}
