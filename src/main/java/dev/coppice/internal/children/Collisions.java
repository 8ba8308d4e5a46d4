package dev.coppice.internal.children;

import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.TreeMap;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Chunk ids of the keys whose hash the index already holds for another key. Among the keys of one
 * hash, those of one comparable class are found in O(log n), and all others by a scan.
 */
final class Collisions {
  static final Collisions EMPTY = new Collisions(HashMap.empty());

  private record Filed(Object key, int id) {}

  /** For each hash code and class, the keys in order. Keys that tie share a list. */
  private final Map<Integer, Map<Class<?>, Map<Object, List<Filed>>>> byHash;

  private Collisions(Map<Integer, Map<Class<?>, Map<Object, List<Filed>>>> byHash) {
    this.byHash = byHash;
  }

  int get(Object key) {
    Filed filed = this == EMPTY ? null : find(key);
    return filed == null ? HashIndex.NONE : filed.id;
  }

  private @Nullable Filed find(Object key) {
    // Keys of unlike classes may be equal, as two kinds of List are, so look in every class.
    for (var ofClass : byHash.getOrElse(key.hashCode(), HashMap.empty())) {
      Iterable<List<Filed>> candidates =
          ofClass._1 == key.getClass() ? ofClass._2.get(key) : ofClass._2.valuesIterator();
      for (List<Filed> ties : candidates) {
        for (Filed filed : ties) {
          if (key.equals(filed.key)) {
            return filed;
          }
        }
      }
    }
    return null;
  }

  Collisions add(Object key, int id) {
    return withTies(key, ties(key).prepend(new Filed(key, id)));
  }

  Collisions remove(Object key) {
    Filed filed = find(key);
    return filed == null ? this : withTies(filed.key, ties(filed.key).remove(filed));
  }

  private List<Filed> ties(Object key) {
    return ofClass(key).getOrElse(key, List.empty());
  }

  private Map<Object, List<Filed>> ofClass(Object key) {
    return byHash
        .getOrElse(key.hashCode(), HashMap.empty())
        .get(key.getClass())
        .getOrElse(() -> TreeMap.empty(ORDER.get(key.getClass())));
  }

  private Collisions withTies(Object key, List<Filed> ties) {
    var ofClass = ties.isEmpty() ? ofClass(key).remove(key) : ofClass(key).put(key, ties);
    var ofHash = byHash.getOrElse(key.hashCode(), HashMap.empty());
    ofHash =
        ofClass.isEmpty() ? ofHash.remove(key.getClass()) : ofHash.put(key.getClass(), ofClass);
    var all = ofHash.isEmpty() ? byHash.remove(key.hashCode()) : byHash.put(key.hashCode(), ofHash);
    return all.isEmpty() ? EMPTY : new Collisions(all);
  }

  /** The natural order of a class whose instances surely compare; else one in which all tie. */
  private static final ClassValue<Comparator<Object>> ORDER =
      new ClassValue<>() {
        @Override
        @SuppressWarnings("unchecked") // comparesToItself has checked it.
        protected Comparator<Object> computeValue(Class<?> type) {
          return comparesToItself(type)
              ? (a, b) -> ((Comparable<Object>) a).compareTo(b)
              : Comparator.comparingInt(unused -> 0);
        }
      };

  private static boolean comparesToItself(Class<?> type) {
    // A generic class, such as a tuple, compares only if its parts happen to.
    return Comparable.class.isAssignableFrom(type)
        && type.getTypeParameters().length == 0
        && List.of(type.getMethods())
            .filter(each -> each.getName().equals("compareTo") && each.getParameterCount() == 1)
            .map(each -> each.getParameterTypes()[0])
            .exists(other -> other != Object.class && other.isAssignableFrom(type));
  }
}
