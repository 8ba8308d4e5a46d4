package dev.coppice.internal.identity;

import dev.coppice.Tree;
import dev.coppice.internal.pairing.Turnover;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What one version did to one node. A {@link Tracer} fills it in. */
final class Revision<K, V extends @Nullable Object> {
  final Lineage<K, V> lineage;
  final Tree<K, V> node;

  /** Which children differ from those in the node's last version. Null unless it is open. */
  @Nullable Turnover turnover;

  /** The lineages of those that have come, by their position. */
  final SortedMap<Integer, Lineage<K, V>> arrivals = new TreeMap<>();

  /** The gone items that may live on as other items, with the positions of those. */
  final Map<Lineage<K, V>, Integer> heirs = new HashMap<>();

  Revision(Lineage<K, V> lineage, Tree<K, V> node) {
    this.lineage = lineage;
    this.node = node;
  }
}
