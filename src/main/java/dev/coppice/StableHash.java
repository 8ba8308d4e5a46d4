package dev.coppice;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The hash of a key or a value. The own hash of an enum constant or an array is its identity, which
 * differs from one JVM to the next, so these are hashed by name and by content.
 */
final class StableHash {
  /** An array may contain itself, so only this many levels are read. */
  private static final int ARRAY_LEVELS = 8;

  /** The hashes of the arrays at this level. One that stands at many places is read once. */
  private final IdentityHashMap<Object, Integer> known = new IdentityHashMap<>(2);

  private final int level;
  private @Nullable StableHash nextLevel;

  private StableHash(int level) {
    this.level = level;
  }

  static int of(@Nullable Object object) {
    if (object == null) {
      return 0;
    } else if (object instanceof Enum<?> constant) {
      return constant.name().hashCode();
    } else if (!object.getClass().isArray()) {
      return object.hashCode();
    } else if (object instanceof Object[] array) {
      return new StableHash(1).ofElements(array);
    }
    // This finds the overload for the array's primitive type.
    return Arrays.deepHashCode(new Object[] {object});
  }

  private int ofElements(@Nullable Object[] array) {
    int hash = 1;
    for (Object element : array) {
      hash = 31 * hash + ofElement(element);
    }
    return hash;
  }

  private int ofElement(@Nullable Object element) {
    if (element == null || !element.getClass().isArray()) {
      return of(element);
    } else if (level == ARRAY_LEVELS) {
      return 0;
    }
    return known.computeIfAbsent(element, this::ofInnerArray);
  }

  private int ofInnerArray(Object inner) {
    if (!(inner instanceof Object[] array)) {
      return of(inner);
    }
    if (nextLevel == null) {
      nextLevel = new StableHash(level + 1);
    }
    return nextLevel.ofElements(array);
  }
}
