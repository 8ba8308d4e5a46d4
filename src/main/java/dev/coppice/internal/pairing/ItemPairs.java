package dev.coppice.internal.pairing;

import static dev.coppice.internal.pairing.Alignment.NONE;

import dev.coppice.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which of the items that are gone from a list each item that has come was. Here <i>i</i> is an
 * index into {@link #gone}, and <i>j</i> one into {@link #come}. The list's other items have stayed
 * as they were.
 */
public final class ItemPairs<K, V extends @Nullable Object> {
  /** Why two items were paired. */
  public enum Evidence {
    /** They have one id, or one content, or resemble each other more than any other item does. */
    SURE,
    /** They are equal, but so are others, and any of those may have been this one. */
    REPEATED,
    /** One took the other's place, and no other item has a better claim. */
    REPLACED,
    /** One may be the other, but it has a rival, has also moved, or has another id. */
    GUESSED
  }

  final Tree<K, V> earlier;
  final Tree<K, V> later;
  public final Turnover turnover;
  public final List<Tree<K, V>> gone;
  public final List<Tree<K, V>> come;

  /** An id that each item has to itself in both versions, if there is one. */
  public final @Nullable ItemId<K, V> sharedId;

  /** From each gone item without a sure pair to the come item that it may have become, if any. */
  public final Map<Integer, Integer> lookAlikes = new HashMap<>();

  private final int[] predecessors;
  private final @Nullable Evidence[] evidence;
  private final BitSet settledGone = new BitSet();
  private final BitSet settledCome = new BitSet();

  /** No item is paired yet. */
  public ItemPairs(
      Tree<K, V> earlier, Tree<K, V> later, Turnover turnover, @Nullable ItemId<K, V> sharedId) {
    this.earlier = earlier;
    this.later = later;
    this.turnover = turnover;
    this.sharedId = sharedId;
    gone = turnover.goneFrom(earlier);
    come = turnover.comeIn(later);
    predecessors = new int[come.size()];
    Arrays.fill(predecessors, NONE);
    evidence = new Evidence[come.size()];
  }

  /** The index of the gone item, or {@link Alignment#NONE}. */
  public int predecessorOf(int j) {
    return predecessors[j];
  }

  /** Null for an item without a predecessor. */
  public @Nullable Evidence evidenceOf(int j) {
    return evidence[j];
  }

  void pair(int i, int j, Evidence why) {
    predecessors[j] = i;
    evidence[j] = why;
    settledGone.set(i);
    settledCome.set(j);
    if (why == Evidence.SURE) {
      lookAlikes.remove(i);
    } else if (why == Evidence.GUESSED) {
      lookAlikes.putIfAbsent(i, j);
    }
  }

  /** Whatever one of these equal items may have become, any other of them may have. */
  void shareLookAlike(List<Integer> equalGone) {
    equalGone.stream()
        .map(lookAlikes::get)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(j -> equalGone.forEach(i -> lookAlikes.putIfAbsent(i, j)));
  }

  /** Keeps items out of all further pairs. */
  void setAside(Predicate<Tree<K, V>> test) {
    unpairedGone().forEach(i -> settledGone.set(i, test.test(gone.get(i))));
    unpairedCome().forEach(j -> settledCome.set(j, test.test(come.get(j))));
  }

  /** Whether no further pair can be made. */
  boolean isComplete() {
    return settledGone.cardinality() == gone.size() || settledCome.cardinality() == come.size();
  }

  boolean areUnpaired(int i, int j) {
    return !settledGone.get(i) && !settledCome.get(j);
  }

  List<Integer> unpairedGone() {
    return clearBits(settledGone, gone.size());
  }

  List<Integer> unpairedCome() {
    return clearBits(settledCome, come.size());
  }

  private static List<Integer> clearBits(BitSet bits, int size) {
    List<Integer> clear = new ArrayList<>(size - bits.cardinality());
    for (int bit = bits.nextClearBit(0); bit < size; bit = bits.nextClearBit(bit + 1)) {
      clear.add(bit);
    }
    return clear;
  }

  /**
   * The unpaired items behind one that stayed or is paired form a <em>stretch</em>. It is named by
   * the earlier position of that item, or by -1 at the start of the list.
   */
  int[] stretchesOfGone() {
    BitSet paired = new BitSet();
    for (int i : predecessors) {
      if (i != NONE) {
        paired.set(i);
      }
    }
    int[] stretches = new int[gone.size()];
    for (int i = 0; i < stretches.length; i++) {
      int before = turnover.gone().get(i) - 1;
      boolean continues = i > 0 && turnover.gone().get(i - 1) == before && !paired.get(i - 1);
      stretches[i] = continues ? stretches[i - 1] : before;
    }
    return stretches;
  }

  int[] stretchesOfCome() {
    int[] stretches = new int[come.size()];
    int passed = 0;
    for (int j = 0; j < stretches.length; j++) {
      int before = turnover.come().get(j) - 1;
      if (j > 0 && turnover.come().get(j - 1) == before) {
        int i = predecessors[j - 1];
        stretches[j] = i == NONE ? stretches[j - 1] : turnover.gone().get(i);
      } else {
        // The item before it stayed, and has so many others before it that stayed.
        int stayers = before - j;
        while (passed < gone.size() && turnover.gone().get(passed) <= stayers + passed) {
          passed++;
        }
        stretches[j] = stayers + passed;
      }
    }
    return stretches;
  }
}
