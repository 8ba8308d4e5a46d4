package dev.coppice.internal.pairing;

import static dev.coppice.internal.DocumentBranches.isBranch;
import static dev.coppice.internal.pairing.Alignment.NONE;
import static dev.coppice.internal.pairing.Fingerprints.combine;

import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.Gathering;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Rates how much two items resemble each other: the share of the larger one's <em>features</em>
 * that the other has too. Each node gives one feature, which is its value and the members' keys
 * that lead to it. The positions of items do not count, so an insertion into a long list changes
 * little. An item's own value is no feature if it is null, or only says its kind.
 *
 * <p>For example, {@code {u: 1, l: [a, b]}} has the features u=1, l, l/a and l/b. It shares three
 * of them with {@code {u: 2, l: [x, a, b]}}, which has five, so their resemblance is 0.6.
 */
final class Resemblance<K, V extends @Nullable Object> {
  /** The least resemblance at which one item may be an edited version of another. */
  private static final double SIMILAR = 0.5;

  /** Beyond this many meetings of equal features, no items are rated. */
  private static final long MAX_WORK = 20_000_000;

  private record Feature(long fingerprint, @Nullable Object value) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Feature feature
          && fingerprint == feature.fingerprint
          && Objects.equals(value, feature.value);
    }

    @Override
    public int hashCode() {
      return Long.hashCode(fingerprint);
    }
  }

  private record Located<K, V extends @Nullable Object>(long path, Tree<K, V> node) {}

  private record Holder(int item, int count) {}

  private record Loss(Tree<?, ?> from, int features) {}

  /** The item that resembles another most, if any does at all. */
  static final class Favourite {
    int item = NONE;
    private double score;
    private boolean isTied;

    private void consider(int candidate, double resemblance) {
      if (resemblance > score) {
        item = candidate;
        score = resemblance;
        isTied = false;
      } else if (resemblance == score) {
        isTied = true;
      }
    }

    boolean isSimilar() {
      return score >= SIMILAR;
    }

    /** Whether no other item has as good a claim as this one. */
    boolean leavesRoomFor(int candidate) {
      return item == NONE || (item == candidate && !isTied);
    }
  }

  /** The favourite of each unpaired item, by its index among the gone or the come ones. */
  record Ranking(Map<Integer, Favourite> ofGone, Map<Integer, Favourite> ofCome) {
    Favourite favouriteOfGone(int i) {
      return ofGone.computeIfAbsent(i, unrated -> new Favourite());
    }

    Favourite favouriteOfCome(int j) {
      return ofCome.computeIfAbsent(j, unrated -> new Favourite());
    }

    boolean hasNoRival(int i, int j) {
      return favouriteOfGone(i).leavesRoomFor(j) && favouriteOfCome(j).leavesRoomFor(i);
    }

    private void note(int i, int j, double resemblance) {
      favouriteOfGone(i).consider(j, resemblance);
      favouriteOfCome(j).consider(i, resemblance);
    }
  }

  private final SavedContent<K, V> content;
  private final SavedForm<K, V> form;

  /** By the later subtree, since a merge compares one base with two sides. */
  private final IdentityHashMap<Tree<K, V>, Loss> losses = new IdentityHashMap<>(4);

  Resemblance(SavedContent<K, V> content) {
    this.content = content;
    form = content.form;
  }

  /** Rates the unpaired items against each other, as far as they may be one item. */
  Ranking rank(ItemPairs<K, V> pairs, BiPredicate<Tree<K, V>, Tree<K, V>> mayBeOne) {
    Ranking ranking = new Ranking(new HashMap<>(), new HashMap<>());
    List<Integer> gone = pairs.unpairedGone();
    List<Integer> come = pairs.unpairedCome();
    if (gone.size() == 1 && come.size() == 1) {
      Tree<K, V> old = pairs.gone.get(gone.get(0));
      Tree<K, V> now = pairs.come.get(come.get(0));
      if (mayBeOne.test(old, now) && isSurelySimilar(old, now)) {
        ranking.note(gone.get(0), come.get(0), SIMILAR);
        return ranking;
      }
    }
    Map<Feature, List<Holder>> holders = new HashMap<>();
    for (int j : come) {
      featuresOf(pairs.come.get(j))
          .forEach(
              (feature, count) ->
                  holders
                      .computeIfAbsent(feature, unseen -> new ArrayList<>(1))
                      .add(new Holder(j, count)));
    }
    long work = 0;
    int[] shared = new int[pairs.come.size()];
    for (int i : gone) {
      Tree<K, V> old = pairs.gone.get(i);
      List<Integer> met = new ArrayList<>();
      for (Map.Entry<Feature, Integer> feature : featuresOf(old).entrySet()) {
        for (Holder holder : holders.getOrDefault(feature.getKey(), List.of())) {
          if (shared[holder.item] == 0) {
            met.add(holder.item);
          }
          shared[holder.item] += Math.min(holder.count, feature.getValue());
          work++;
        }
      }
      for (int j : met) {
        if (mayBeOne.test(old, pairs.come.get(j))) {
          ranking.note(i, j, (double) shared[j] / largerCount(old, pairs.come.get(j)));
        }
        shared[j] = 0;
      }
      if (work > MAX_WORK) {
        return new Ranking(new HashMap<>(), new HashMap<>());
      }
    }
    return ranking;
  }

  private int largerCount(Tree<K, V> one, Tree<K, V> other) {
    return Math.max(
        one.size() - (hasOwnFeature(one) ? 0 : 1), other.size() - (hasOwnFeature(other) ? 0 : 1));
  }

  private boolean hasOwnFeature(Tree<K, V> item) {
    return item.hasValue() && !isBranch(item.value());
  }

  /** How often the item has each feature. */
  private Map<Feature, Integer> featuresOf(Tree<K, V> item) {
    Map<Feature, Integer> features = new HashMap<>();
    Deque<Located<K, V>> pending = new ArrayDeque<>(List.of(new Located<>(0, item)));
    for (boolean counts = hasOwnFeature(item); !pending.isEmpty(); counts = true) {
      Located<K, V> at = pending.pop();
      if (counts) {
        long fingerprint = combine(at.path, content.fingerprintOfNode(at.node));
        features.merge(
            new Feature(fingerprint, form.canonical(form.valueOf(at.node))), 1, Integer::sum);
      }
      for (Tree<K, V> child : at.node.children()) {
        long step = form.holdsItems(at.node) ? -1 : Fingerprints.of(child.key());
        pending.push(new Located<>(combine(at.path, step), child));
      }
    }
    return features;
  }

  boolean areSimilar(Tree<K, V> old, Tree<K, V> now) {
    if (isSurelySimilar(old, now)) {
      return true;
    }
    Map<Feature, Integer> later = featuresOf(now);
    int shared = 0;
    for (Map.Entry<Feature, Integer> feature : featuresOf(old).entrySet()) {
      shared += Math.min(feature.getValue(), later.getOrDefault(feature.getKey(), 0));
    }
    return shared > 0 && shared >= SIMILAR * largerCount(old, now);
  }

  /** Spares the usual case, one edited item, from reading what its two versions share. */
  private boolean isSurelySimilar(Tree<K, V> old, Tree<K, V> now) {
    int kept = old.size() - (hasOwnFeature(old) ? 0 : 1) - Descent.run(mostLost(old, now));
    return kept > 0 && kept >= SIMILAR * largerCount(old, now);
  }

  /** A bound on the features that a subtree has lost. It takes children with one key for one. */
  @SuppressWarnings("ReferenceEquality") // It is these very instances that were compared.
  private Descent<Integer> mostLost(Tree<K, V> old, @Nullable Tree<K, V> now) {
    if (now == null || form.holdsItems(old) != form.holdsItems(now)) {
      return Gathering.done(old.size());
    } else if (old.isLeaf()) {
      return Gathering.done(content.sameNode(old, now) ? 0 : 1);
    }
    Loss known = losses.get(now);
    if (known != null && known.from == old) {
      return Gathering.done(known.features);
    }
    List<Tree<K, V>> changed = Turnover.between(old, now).goneFrom(old);
    return new Gathering<>(
        changed.size(),
        i -> mostLost(changed.get(i), now.child(changed.get(i).key()).getOrNull()),
        below -> {
          int lost = content.sameNode(old, now) ? 0 : 1;
          for (int each : below) {
            lost += each;
          }
          if (!changed.isEmpty()) {
            losses.put(now, new Loss(old, lost));
          }
          return lost;
        });
  }
}
