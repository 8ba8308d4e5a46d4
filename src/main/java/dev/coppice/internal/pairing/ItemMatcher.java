package dev.coppice.internal.pairing;

import static dev.coppice.internal.SmallLists.all;
import static dev.coppice.internal.SmallLists.where;
import static dev.coppice.internal.pairing.Alignment.NONE;

import dev.coppice.Tree;
import dev.coppice.internal.pairing.ItemPairs.Evidence;
import dev.coppice.internal.pairing.Resemblance.Favourite;
import dev.coppice.internal.pairing.Resemblance.Ranking;
import io.vavr.Lazy;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Says which item of a list each item of its next version was. Nothing else decides that.
 *
 * <p>Invariant: the pairs depend only on the data of the two lists, never on their keys or on what
 * they share, and two different items are a sure pair only by an id, or if each resembles the other
 * more than any other changed item does. Items are paired by equal content, then by id, then by
 * resemblance, and last by their places.
 *
 * <pre>
 * earlier    a  b  {u: 1, v: 1}  c  d  f
 * later      b  {u: 1, v: 2}  c  e  f  a
 * </pre>
 *
 * <p>Here b, c and f line up. Of the rest, a is equal and the maps are similar, so those are sure
 * pairs too. That leaves d and e behind c, where one has replaced the other.
 */
public final class ItemMatcher<K, V extends @Nullable Object> {
  /** Unpaired items that agree in a trait. */
  private record Group(List<Integer> gone, List<Integer> come) {
    boolean isOnePair() {
      return gone.size() == 1 && come.size() == 1;
    }
  }

  private interface Trait {
    /** Null leaves the item with this index out. */
    @Nullable Object of(int index);
  }

  private final SavedForm<K, V> form;
  private final SavedContent<K, V> content;
  private final Resemblance<K, V> resemblance;
  private final Predicate<Tree<K, V>> hasGlobalId;

  /** An item with a global id is paired only with its equal. The caller follows it by that id. */
  public ItemMatcher(SavedContent<K, V> content, Predicate<Tree<K, V>> hasGlobalId) {
    this.content = content;
    this.hasGlobalId = hasGlobalId;
    form = content.form;
    resemblance = new Resemblance<>(content);
  }

  /**
   * If the items that {@code changed} lists have ids, or are one item in its place, no other is
   * read.
   */
  public ItemPairs<K, V> match(Tree<K, V> earlier, Tree<K, V> later, Turnover changed) {
    ItemId<K, V> sharedId = form.sharedId(earlier, List.of(later));
    ItemPairs<K, V> pairs = new ItemPairs<>(earlier, later, changed, sharedId);
    if (sharedId != null) {
      withOneId(pairs, sharedId).forEach(group -> pairInOrder(pairs, group, Evidence.SURE));
      pairEqualButForId(pairs, sharedId);
      return pairs;
    } else if (all(pairs.gone, hasGlobalId) && all(pairs.come, hasGlobalId)) {
      return pairs;
    }
    boolean isOneInItsPlace = changed.gone().size() == 1 && changed.gone().equals(changed.come());
    return pairWithoutSharedId(
        isOneInItsPlace || earlier.isLeaf() || later.isLeaf() ? pairs : aligned(earlier, later));
  }

  private ItemPairs<K, V> pairWithoutSharedId(ItemPairs<K, V> pairs) {
    List<Group> repeated = pairEqual(pairs);
    pairs.setAside(hasGlobalId);
    for (ItemId<K, V> id : form.ids()) {
      pairById(pairs, id);
    }
    for (ItemId<K, V> id : form.ids()) {
      pairEqualButForId(pairs, id);
    }
    if (!pairs.isComplete()) {
      Ranking ranking = resemblance.rank(pairs, this::mayBeOne);
      pairSimilar(pairs, ranking, repeated);
      pairByPlace(pairs, ranking);
      repeated.forEach(group -> pairs.shareLookAlike(group.gone));
    }
    return pairs;
  }

  /** Pairs the equal items that line up. Those that are one instance simply stay. */
  @SuppressWarnings("ReferenceEquality")
  private ItemPairs<K, V> aligned(Tree<K, V> earlier, Tree<K, V> later) {
    List<Tree<K, V>> before = new ArrayList<>(earlier.children());
    List<Tree<K, V>> after = new ArrayList<>(later.children());
    int[] matches = matchesAroundGlobalIds(before, after);
    if (matches == null) {
      matches = new Alignment<>(before, after, content::of).matches();
    }
    List<Integer> gone = new ArrayList<>();
    List<Integer> come = new ArrayList<>();
    Map<Integer, Integer> copies = new HashMap<>();
    int next = 0;
    for (int i = 0; i < matches.length; i++) {
      if (matches[i] == NONE) {
        gone.add(i);
        continue;
      }
      Turnover.addRange(come, next, matches[i]);
      next = matches[i] + 1;
      if (before.get(i) != after.get(matches[i])) {
        copies.put(gone.size(), come.size());
        gone.add(i);
        come.add(matches[i]);
      }
    }
    Turnover.addRange(come, next, later.childCount());
    ItemPairs<K, V> pairs = new ItemPairs<>(earlier, later, new Turnover(gone, come), null);
    copies.forEach((i, j) -> pairs.pair(i, j, Evidence.SURE));
    return pairs;
  }

  /**
   * If the lists differ only in items with global ids, the others keep their order, as they do
   * where the lists share them. Null if the lists differ in more.
   */
  private int @Nullable [] matchesAroundGlobalIds(List<Tree<K, V>> before, List<Tree<K, V>> after) {
    int[] matches = new int[before.size()];
    for (int i = 0, j = 0; i < before.size() || j < after.size(); ) {
      Tree<K, V> old = i < before.size() ? before.get(i) : null;
      Tree<K, V> now = j < after.size() ? after.get(j) : null;
      if (old != null && now != null && content.same(old, now)) {
        matches[i++] = j++;
      } else if (old != null && hasGlobalId.test(old)) {
        matches[i++] = NONE;
      } else if (now != null && hasGlobalId.test(now)) {
        j++;
      } else {
        return null;
      }
    }
    return matches;
  }

  /** What is equal and did not line up has moved, or is repeated. Gives the repeated groups. */
  private List<Group> pairEqual(ItemPairs<K, V> pairs) {
    Trait ofGone = i -> content.of(pairs.gone.get(i));
    Trait ofCome = j -> content.of(pairs.come.get(j));
    List<Group> equal = groups(pairs, ofGone, ofCome);
    where(equal, Group::isOnePair).forEach(group -> pairInOrder(pairs, group, Evidence.SURE));
    List<Group> repeated = where(equal, group -> !group.isOnePair());
    if (!repeated.isEmpty()) {
      int[] goneIn = pairs.stretchesOfGone();
      int[] comeIn = pairs.stretchesOfCome();
      groups(
              pairs,
              i -> Arrays.asList(goneIn[i], ofGone.of(i)),
              j -> Arrays.asList(comeIn[j], ofCome.of(j)))
          .forEach(group -> pairInOrder(pairs, group, Evidence.REPEATED));
      groups(pairs, ofGone, ofCome).forEach(group -> pairInOrder(pairs, group, Evidence.REPEATED));
    }
    return repeated;
  }

  /** Pairs two items by an id, unless a preferred one differs, or an unchanged item has it too. */
  private void pairById(ItemPairs<K, V> pairs, ItemId<K, V> id) {
    Lazy<List<Set<Object>>> repeated =
        Lazy.of(() -> List.of(id.repeatedIn(pairs.earlier), id.repeatedIn(pairs.later)));
    for (Group group : withOneId(pairs, id)) {
      Tree<K, V> old = pairs.gone.get(group.gone.get(0));
      Tree<K, V> now = pairs.come.get(group.come.get(0));
      // Resemblance is asked first, since it reads no other item.
      if (mayBeOne(old, now)
          && (resemblance.areSimilar(old, now)
              || repeated.get().stream().noneMatch(ids -> ids.contains(id.of(old))))) {
        pairInOrder(pairs, group, Evidence.SURE);
      }
    }
  }

  private List<Group> withOneId(ItemPairs<K, V> pairs, ItemId<K, V> id) {
    return where(
        groups(pairs, i -> id.of(pairs.gone.get(i)), j -> id.of(pairs.come.get(j))),
        Group::isOnePair);
  }

  /** An item that differs only in its id may have been given that id, or may be another item. */
  private void pairEqualButForId(ItemPairs<K, V> pairs, ItemId<K, V> id) {
    for (Group group :
        groups(pairs, i -> rest(pairs.gone.get(i), id), j -> rest(pairs.come.get(j), id))) {
      if (group.isOnePair()) {
        pairInOrder(pairs, group, Evidence.GUESSED);
      }
    }
  }

  private @Nullable Object rest(Tree<K, V> item, ItemId<K, V> id) {
    Tree<K, V> rest = id.of(item) == null ? null : id.without(item);
    return rest == null || rest.isLeaf() ? null : content.of(rest);
  }

  /**
   * An item that seems to have moved as well may be another one, and so may one of several equals.
   */
  private void pairSimilar(ItemPairs<K, V> pairs, Ranking ranking, List<Group> repeated) {
    BitSet hasEquals = new BitSet();
    repeated.forEach(group -> group.gone.forEach(hasEquals::set));
    int[] goneIn = pairs.stretchesOfGone();
    int[] comeIn = pairs.stretchesOfCome();
    for (int i : pairs.unpairedGone()) {
      Favourite best = ranking.favouriteOfGone(i);
      if (best.isSimilar()) {
        pairs.lookAlikes.put(i, best.item);
        if (ranking.hasNoRival(i, best.item)) {
          Evidence inPlace = hasEquals.get(i) ? Evidence.REPLACED : Evidence.SURE;
          pairs.pair(i, best.item, goneIn[i] == comeIn[best.item] ? inPlace : Evidence.GUESSED);
        }
      }
    }
  }

  /**
   * In a stretch that has kept its length, each item is taken for the one that was in its place. In
   * any other, an item may have been rewritten beside one that came or went.
   */
  private void pairByPlace(ItemPairs<K, V> pairs, Ranking ranking) {
    if (pairs.isComplete()) {
      return;
    }

    int[] goneIn = pairs.stretchesOfGone();
    int[] comeIn = pairs.stretchesOfCome();
    for (Group stretch : groups(pairs, i -> goneIn[i], j -> comeIn[j])) {
      if (stretch.gone.size() == stretch.come.size()) {
        for (int k = 0; k < stretch.gone.size(); k++) {
          int i = stretch.gone.get(k);
          int j = stretch.come.get(k);
          if (mayBeOne(pairs.gone.get(i), pairs.come.get(j))) {
            pairs.pair(i, j, ranking.hasNoRival(i, j) ? Evidence.REPLACED : Evidence.GUESSED);
          }
        }
      } else {
        for (int i : stretch.gone) {
          int j = ranking.favouriteOfGone(i).item;
          if (j != NONE && comeIn[j] == goneIn[i] && pairs.areUnpaired(i, j)) {
            pairs.pair(i, j, Evidence.GUESSED);
          }
        }
      }
    }
    Trait ofGone = i -> membersIn(goneIn[i], pairs.gone.get(i));
    Trait ofCome = j -> membersIn(comeIn[j], pairs.come.get(j));
    groups(pairs, ofGone, ofCome).forEach(group -> pairInOrder(pairs, group, Evidence.GUESSED));
  }

  /** The keys of an item's members, and its ids, within a stretch; null if it has no members. */
  private @Nullable Object membersIn(int stretch, Tree<K, V> item) {
    if (item.isLeaf() || form.holdsItems(item)) {
      return null;
    }
    List<Object> trait = new ArrayList<>();
    form.ids().forEach(id -> trait.add(Option.of(id.of(item))));
    trait.add(item.children().stream().map(Tree::key).collect(Collectors.toSet()));
    trait.add(stretch);
    return trait;
  }

  /** Whether neither their names nor the first id that both have tell two items apart. */
  public boolean mayBeOne(Tree<K, V> one, Tree<K, V> other) {
    if (!Objects.equals(form.nameOf(one), form.nameOf(other))) {
      return false;
    }
    for (ItemId<K, V> id : form.ids()) {
      Object first = id.of(one);
      Object second = first == null ? null : id.of(other);
      if (second != null) {
        return second.equals(first);
      }
    }
    return true;
  }

  private static void pairInOrder(ItemPairs<?, ?> pairs, Group group, Evidence why) {
    for (int k = 0; k < Math.min(group.gone.size(), group.come.size()); k++) {
      pairs.pair(group.gone.get(k), group.come.get(k), why);
    }
  }

  /** The groups that have both gone and come items. Of one item each, nothing is hashed. */
  private static List<Group> groups(ItemPairs<?, ?> pairs, Trait ofGone, Trait ofCome) {
    if (pairs.isComplete()) {
      return List.of();
    }
    Group all = new Group(pairs.unpairedGone(), pairs.unpairedCome());
    if (all.isOnePair()) {
      Object trait = ofGone.of(all.gone.get(0));
      return trait != null && trait.equals(ofCome.of(all.come.get(0))) ? List.of(all) : List.of();
    }
    Map<@Nullable Object, Group> groups = new LinkedHashMap<>();
    for (int i : all.gone) {
      groups
          .computeIfAbsent(
              ofGone.of(i), unseen -> new Group(new ArrayList<>(1), new ArrayList<>(1)))
          .gone
          .add(i);
    }
    groups.remove(null);
    for (int j : all.come) {
      Group group = groups.get(ofCome.of(j));
      if (group != null) {
        group.come.add(j);
      }
    }
    return groups.values().stream().filter(group -> !group.come.isEmpty()).toList();
  }
}
