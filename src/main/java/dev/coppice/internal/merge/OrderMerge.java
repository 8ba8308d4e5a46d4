package dev.coppice.internal.merge;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.diff.CommonRun;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.SiblingRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compares the orders in which two sides have the children that both kept under a node, and
 * combines them if they flipped different pairs.
 *
 * <p>A child's position is the number of children before it, so each flip moves two children by one
 * place each. If the sides' flips differ and fit together, a child therefore ends at its position
 * in the base plus both sides' displacements. That is so exactly if those positions are distinct,
 * and the result has as many flipped pairs as the two sides together.
 *
 * <p>For example, {@code abcd} becomes {@code bacd} and {@code abdc}. The displacements are (1, -1,
 * 0, 0) and (0, 0, 1, -1), which gives {@code badc}, with 1 + 1 flips.
 *
 * <p>Children that are consecutive in all three versions count as one block, so the cost follows
 * the changes and not the width.
 */
final class OrderMerge<K, V extends @Nullable Object> {
  private final Delta<K, V> ours;

  /** Where each block starts in our version. All arrays list the blocks in the base's order. */
  private final int[] ourStarts;

  private final int[] ourRanks;
  private final int[] theirRanks;

  OrderMerge(Delta<K, V> ours, Delta<K, V> theirs) {
    this.ours = ours;
    List<CommonRun> blocks = CommonRun.of(inBaseOrder(ours), inBaseOrder(theirs));
    ourStarts = blocks.stream().mapToInt(CommonRun::ours).toArray();
    ourRanks = ranks(ourStarts);
    theirRanks = ranks(blocks.stream().mapToInt(CommonRun::theirs).toArray());
  }

  private static List<SiblingRun> inBaseOrder(Delta<?, ?> side) {
    return side.staying().stream().sorted(Comparator.comparingInt(SiblingRun::before)).toList();
  }

  private static int[] ranks(int[] positions) {
    int[] sorted = Arrays.stream(positions).sorted().toArray();
    return Arrays.stream(positions).map(each -> Arrays.binarySearch(sorted, each)).toArray();
  }

  boolean weReordered() {
    return flips(ourRanks) > 0;
  }

  /** Whether they made an order that is neither the base's nor ours. */
  boolean theirOrderIsNew() {
    return flips(theirRanks) > 0 && !Arrays.equals(ourRanks, theirRanks);
  }

  /** Our version of the node with their flips too; null if the two orders do not combine. */
  @Nullable Tree<K, V> combined() {
    int[] ranks = new int[ourRanks.length];
    Arrays.setAll(ranks, block -> ourRanks[block] + theirRanks[block] - block);
    boolean isOrder =
        Arrays.stream(ranks).filter(rank -> rank >= 0 && rank < ranks.length).distinct().count()
            == ranks.length;
    if (!isOrder || flips(ranks) != flips(ourRanks) + flips(theirRanks)) {
      return null;
    }
    return arranged(ranks);
  }

  /** Counts the pairs that are out of order. A Fenwick tree counts the ranks seen so far. */
  private static long flips(int[] ranks) {
    int[] seen = new int[ranks.length + 1];
    long flips = 0;
    for (int i = ranks.length - 1; i >= 0; i--) {
      for (int j = ranks[i]; j > 0; j -= j & -j) {
        flips += seen[j];
      }
      for (int j = ranks[i] + 1; j < seen.length; j += j & -j) {
        seen[j]++;
      }
    }
    return flips;
  }

  /** Any other child travels with the block before it, but what we appended stays last. */
  private Tree<K, V> arranged(int[] ranks) {
    int[] bounds =
        IntStream.concat(Arrays.stream(ourStarts), IntStream.of(firstAppended()))
            .sorted()
            .toArray();
    int[] byRank = new int[ranks.length];
    for (int block = 0; block < ranks.length; block++) {
      byRank[ranks[block]] = ourRanks[block];
    }
    List<SiblingRun> runs = new ArrayList<>();
    int position = bounds[0];
    for (int block : byRank) {
      SiblingRun.append(runs, bounds[block], position, bounds[block + 1] - bounds[block]);
      position += bounds[block + 1] - bounds[block];
    }
    SortedMap<Integer, Tree<K, V>> moving = new TreeMap<>();
    for (SiblingRun run : SiblingRun.fewestToMove(runs)) {
      for (int i = 0; i < run.length(); i++) {
        moving.put(run.after() + i, ours.after.childAt(run.before() + i));
      }
    }
    Tree<K, V> node = ours.after;
    for (Tree<K, V> child : moving.values()) {
      node = node.remove(KeyPath.of(child.key()));
    }
    for (Map.Entry<Integer, Tree<K, V>> child : moving.entrySet()) {
      node = node.insert(KeyPath.root(), child.getKey(), child.getValue());
    }
    return node;
  }

  private int firstAppended() {
    List<SiblingRun> staying = ours.staying();
    SiblingRun last = staying.get(staying.size() - 1);
    return last.after() + last.length();
  }
}
