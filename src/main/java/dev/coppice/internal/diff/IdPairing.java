package dev.coppice.internal.diff;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Text;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Pairs departures and arrivals by id, and compares each pair, which may turn up more of them.
 *
 * <p>A child without a partner is opened, since nodes may have moved into or out of it. But it may
 * itself be a huge subtree whose partner lies hidden under a new or removed node. So the two trees
 * take turns, one node at a time and breadth first, and the search inside a child is taken back
 * when its partner shows up. The waste in one tree is then about the useful work in the other.
 */
final class IdPairing<K, V extends @Nullable Object> {
  /** Where one id was seen. */
  private final class Sighting {
    @Nullable UnmatchedChild<K, V> departure;
    @Nullable UnmatchedChild<K, V> arrival;
    @Nullable Delta<K, V> difference;

    @Nullable UnmatchedChild<K, V> in(boolean later) {
      return later ? arrival : departure;
    }
  }

  private record Search<K, V extends @Nullable Object>(
      UnmatchedChild<K, V> within, Cursor<Tree<K, V>> children) {}

  private final MatchingData matching;
  private final IdReader<K, V> earlierIds;
  private final IdReader<K, V> laterIds;

  /** Stands for every id that kept its parent and key. */
  private final Sighting stayed = new Sighting();

  private final Map<Object, Sighting> sightings = new HashMap<>();
  private final List<Sighting> pairs = new ArrayList<>();
  private final Deque<Search<K, V>> earlierSearches = new ArrayDeque<>();
  private final Deque<Search<K, V>> laterSearches = new ArrayDeque<>();

  IdPairing(Tree<K, V> before, Tree<K, V> after, MatchingData matching, MatchingData.Ids ids) {
    this.matching = matching;
    earlierIds = new IdReader<>(before, ids);
    laterIds = new IdReader<>(after, ids);
  }

  /** Whether two children with one key, under one node, have one id or none. */
  boolean areOneNode(Tree<K, V> old, Tree<K, V> now) {
    Object id = earlierIds.idOf(old);
    Object laterId = old.value() == now.value() ? id : laterIds.idOf(now);
    if (id == null || !id.equals(laterId)) {
      return id == null && laterId == null;
    }
    if (sightings.put(id, stayed) != null) {
      throw repeated(id);
    }
    return true;
  }

  void pairUp(Delta<K, V> root) {
    seeAll(root);
    boolean later = true;
    for (int compared = 0; ; later = !later) {
      for (; compared < pairs.size(); compared++) {
        Sighting pair = pairs.get(compared);
        Tree<K, V> old = requireNonNull(pair.departure).subtree;
        pair.difference = Delta.compare(old, requireNonNull(pair.arrival).subtree, matching, this);
        seeAll(pair.difference);
      }
      if (earlierSearches.isEmpty() && laterSearches.isEmpty()) {
        break;
      }
      searchOneNode(later ? laterSearches : earlierSearches);
    }
    pairs.forEach(this::link);
  }

  private void seeAll(Delta<K, V> top) {
    for (Delta<K, V> delta : top.preOrder(false)) {
      delta.removed.forEach(this::see);
      delta.added.forEach(this::see);
    }
  }

  private void searchOneNode(Deque<Search<K, V>> searches) {
    Search<K, V> search = searches.poll();
    while (search != null && search.within.inside == null) {
      search = searches.poll();
    }
    if (search != null) {
      Delta<K, V> parent = search.within.inside();
      Tree<K, V> node = search.children.next();
      UnmatchedChild<K, V> child =
          new UnmatchedChild<>(parent, search.within.added, search.children.index(), node);
      parent.unmatched(child.added).add(child);
      if (search.children.hasNext()) {
        searches.add(search);
      }
      see(child);
    }
  }

  private void see(UnmatchedChild<K, V> child) {
    Object id = (child.added ? laterIds : earlierIds).idOf(child.subtree);
    child.id = id;
    if (id != null && pairs(child, id)) {
      return;
    }
    child.inside = Delta.ofOneVersion(child.subtree, child.added);
    if (!child.subtree.isLeaf()) {
      Cursor<Tree<K, V>> children = new Cursor<>(Children.ofView(child.subtree.children()));
      (child.added ? laterSearches : earlierSearches).add(new Search<>(child, children));
    }
  }

  /** Files a child, and tells whether its partner is known. */
  @SuppressWarnings("ReferenceEquality") // What was taken back may be seen again, but nothing else.
  private boolean pairs(UnmatchedChild<K, V> child, Object id) {
    Sighting sighting = sightings.computeIfAbsent(id, unused -> new Sighting());
    UnmatchedChild<K, V> seen = sighting.in(child.added);
    if (sighting == stayed
        || (seen != null && !(seen.takenBack && seen.subtree == child.subtree))) {
      throw repeated(id);
    }
    if (child.added) {
      sighting.arrival = child;
    } else {
      sighting.departure = child;
    }
    UnmatchedChild<K, V> partner = sighting.in(!child.added);
    if (partner != null && seen == null) {
      takeBackSearch(partner);
      pairs.add(sighting);
    }
    return partner != null;
  }

  /** Pairs that it found hold; the comparison will come upon their children again. */
  private void takeBackSearch(UnmatchedChild<K, V> top) {
    Deque<UnmatchedChild<K, V>> pending = new ArrayDeque<>(1);
    for (UnmatchedChild<K, V> next = top; next != null; next = pending.poll()) {
      for (UnmatchedChild<K, V> child : next.inside().unmatched(top.added)) {
        child.takenBack = true;
        if (child.inside != null) {
          sightings.remove(child.id);
          pending.add(child);
        }
      }
      next.inside = null;
    }
  }

  private void link(Sighting pair) {
    UnmatchedChild<K, V> departure = requireNonNull(pair.departure);
    UnmatchedChild<K, V> arrival = requireNonNull(pair.arrival);
    if (departure.takenBack || arrival.takenBack) {
      // It did not leave after all, so its partner is a copy.
      throw repeated(requireNonNull(arrival.id));
    }
    departure.twin = arrival;
    arrival.twin = departure;
    departure.inside = pair.difference;
    arrival.inside = pair.difference;
  }

  boolean sawEarlier(Object id) {
    Sighting sighting = sightings.get(id);
    return sighting != null && (sighting == stayed || sighting.departure != null);
  }

  TreeException repeated(Object id) {
    laterIds.refuseIfRepeated(id);
    earlierIds.refuseIfRepeated(id);
    return new TreeException(
        TreeException.Reason.BAD_INPUT,
        KeyPath.root(),
        "the id " + Text.quote(id) + " was seen twice, but the id function does not give it again");
  }
}
