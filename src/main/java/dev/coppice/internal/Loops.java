package dev.coppice.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Finds where following parents leads round in a circle. */
public final class Loops {
  private Loops() {}

  /** The loops that lie above these nodes, each from child to parent. It visits each node once. */
  public static <N> List<List<N>> above(Collection<N> starts, Parents<N> parents) {
    List<List<N>> loops = new ArrayList<>();
    Set<N> visited = Collections.newSetFromMap(new IdentityHashMap<>(starts.size()));
    List<N> way = new ArrayList<>();
    for (N start : starts) {
      way.clear();
      N node = start;
      for (; node != null && visited.add(node); node = parents.of(node)) {
        way.add(node);
      }
      if (node != null && way.contains(node)) {
        loops.add(List.copyOf(way.subList(way.indexOf(node), way.size())));
      }
    }
    return loops;
  }
}
