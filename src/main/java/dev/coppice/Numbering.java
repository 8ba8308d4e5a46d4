package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.children.Children;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides the number of every node whose key is an {@link Ordinal}, so that no two siblings have
 * one. It leaves all other keys alone, and the caller refuses those that clash.
 *
 * <p>Invariant: a node that stays under its parent keeps its number, and a replacement takes that
 * of the node that it replaces. An arrival keeps its own unless a sibling or an earlier arrival has
 * it, and then gets a free one.
 *
 * <p>Example: unwrapping {@code a} in {@code 0=a(0=x, 1=y), 1=b} leaves {@code b} its 1. The
 * arrival {@code x} keeps 0, which is free now. The number of {@code y} is taken, so the result is
 * {@code 0=x, 2=y, 1=b}.
 */
@SuppressWarnings("ReferenceEquality") // The same instance is the same node.
final class Numbering {
  /** Most nodes have few siblings, and so need no key object of their own. */
  private static final Ordinal[] SMALL =
      IntStream.range(0, 256).mapToObj(Ordinal::new).toArray(Ordinal[]::new);

  /** Keeps the search for a free number from skipping most of the range of an {@code int}. */
  private static final int LONGEST_STRIDE = 1 << 20;

  private Numbering() {}

  static Ordinal ordinal(int number) {
    return number >= 0 && number < SMALL.length ? SMALL[number] : new Ordinal(number);
  }

  /** Numbers an array of unkeyed nodes 0, 1, 2 and so on, in place, and returns it. */
  static Object[] byPosition(Object[] nodes) {
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = numbered((Tree<?, ?>) requireNonNull(nodes[i], "a child is null"), i);
    }
    return nodes;
  }

  /** The node as it stands in the place of {@code old}. */
  static <K, V extends @Nullable Object> Tree<K, V> replacing(Tree<K, V> old, Tree<K, V> node) {
    if (node.key() == old.key()
        || !(old.key() instanceof Ordinal && node.key() instanceof Ordinal)) {
      return node;
    }
    return node.value() == old.value() && node.children == old.children
        ? old
        : node.withKey(old.key());
  }

  /**
   * Which of the nodes that take the place of {@code old} is that node or its replacement, or -1 if
   * all are arrivals.
   */
  static int indexOfHeir(Tree<?, ?> old, List<? extends Tree<?, ?>> nodes) {
    int heir = nodes.size() == 1 ? 0 : -1;
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i) == old) {
        return i;
      }
      if (heir < 0 && ChildEdits.haveOneKey(old, nodes.get(i))) {
        heir = i;
      }
    }
    return heir;
  }

  /** An arrival whose key is taken, under a free number; null if that key is no ordinal. */
  static <K, V extends @Nullable Object> @Nullable Tree<K, V> makingWay(
      Children<?> siblings, Tree<K, V> arrival) {
    return arrival.key() instanceof Ordinal
        ? numbered(arrival, free(siblings.count(), number -> has(siblings, ordinal(number))))
        : null;
  }

  /**
   * Renumbers nodes that are to join {@code siblings}, in place.
   *
   * @param stays tells by its index whether a node was under that parent before
   */
  static void settle(Children<?> siblings, Object[] nodes, IntPredicate stays) {
    if (!mayClash(siblings, nodes)) {
      return;
    }
    Set<Ordinal> given = new HashSet<>();
    boolean[] keeps = new boolean[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      keeps[i] = !(keyOf(nodes[i]) instanceof Ordinal key) || (stays.test(i) && given.add(key));
    }
    for (int i = 0; i < nodes.length; i++) {
      if (!keeps[i] && keyOf(nodes[i]) instanceof Ordinal key) {
        keeps[i] = !has(siblings, key) && given.add(key);
      }
    }
    // The new numbers only rise, so they need not be remembered.
    int next = siblings.count() + given.size();
    IntPredicate taken =
        number -> given.contains(ordinal(number)) || has(siblings, ordinal(number));
    for (int i = 0; i < nodes.length; i++) {
      if (!keeps[i]) {
        next = free(next, taken);
        nodes[i] = numbered((Tree<?, ?>) nodes[i], next++);
      }
    }
  }

  /** False if the ordinals rise and are free, as they mostly do, or if there are none. */
  private static boolean mayClash(Children<?> siblings, Object[] nodes) {
    long last = Long.MIN_VALUE;
    for (Object node : nodes) {
      if (keyOf(node) instanceof Ordinal key) {
        if (key.number() <= last || has(siblings, key)) {
          return true;
        }
        last = key.number();
      }
    }
    return false;
  }

  /**
   * A free number at or after {@code from}. Removals can leave a long run of taken numbers there,
   * so it doubles its stride until it is past the run, and then halves it.
   */
  private static int free(int from, IntPredicate taken) {
    long lastTaken = from - 1L;
    long free = from;
    for (int stride = 1;
        taken.test((int) free);
        stride = stride < LONGEST_STRIDE ? 2 * stride : 1) {
      lastTaken = free;
      free += stride;
    }
    while (free - lastTaken > 1) {
      long middle = (lastTaken + free) / 2;
      if (taken.test((int) middle)) {
        lastTaken = middle;
      } else {
        free = middle;
      }
    }
    return (int) free;
  }

  private static boolean has(Children<?> siblings, Ordinal key) {
    return siblings.count() > 0 && siblings.placeOf(key) != Children.ABSENT;
  }

  private static Object keyOf(Object node) {
    return ((Tree<?, ?>) node).key();
  }

  @SuppressWarnings("unchecked") // The node's key is an ordinal, so K admits another.
  private static <K, V extends @Nullable Object> Tree<K, V> numbered(Tree<K, V> node, int number) {
    return node.withKey((K) ordinal(number));
  }
}
