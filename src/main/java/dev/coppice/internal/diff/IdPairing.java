package dev.coppice.internal.diff;

import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes that moved or were renamed between an earlier and a later tree, by their ids.
 *
 * <p>{@link Delta#compare} first matches children by key, down from the roots, and skips subtrees
 * that are one instance in both trees. A child that it leaves unmatched is a <em>departure</em> in
 * the earlier tree, or an <em>arrival</em> in the later. If a departure and an arrival have one id,
 * they are a <em>pair</em>, and are compared in the same way, which may leave more children
 * unmatched. One with no partner so far, or with no id, is <em>opened</em>: its children will be
 * seen as departures or arrivals too, since they may have moved out of it or into it.
 *
 * <p>An opened child may be a huge subtree whose partner is merely hidden under a new or removed
 * node. So the trees take turns, the later one first, and each turn sees one more node, breadth
 * first. When the partner shows up, the search inside the child is <em>taken back</em>. The work
 * wasted in one tree is then about the useful work in the other.
 *
 * <p><b>Invariant.</b> Each departure and arrival that was not taken back is paired or open, and an
 * id has at most one of each. So at the end every pair is linked as twins, and each child that is
 * still open was really removed or added. An id that is seen twice in one tree is refused with a
 * {@link TreeException}. The roots and the nodes of skipped subtrees are not seen, so a repeat
 * there may go unnoticed.
 *
 * <pre>
 * The id is | matched by key | seen on a side S            | taken back on S
 * ----------+----------------+-----------------------------+----------------------
 * unseen    | stayed         | waiting on S; open it       |
 * stayed    | refuse         | refuse                      |
 * waiting   | refuse         | on the same side: refuse    | unseen
 *           |                | on the other: paired; take  |
 *           |                | back the partner's search   |
 * paired    | refuse         | refuse                      | owed on S
 * owed      | refuse         | the same node on S: paired  | owed on both sides
 *           |                | anything else: refuse       |
 * </pre>
 *
 * An owed id is a pair with an end that is {@code takenBack}. That end was seen inside a subtree
 * that seemed to be removed or new, and has turned out to be moved. If the node really left or
 * entered that subtree, comparing its two versions will see it again. If not, the node stayed where
 * it was and its partner is a copy, so the id is refused at the end.
 *
 * <p><b>Example.</b> Keys are ids, and r(a(x, y)) becomes r(m(n(a(x, y)))). The departure a and the
 * arrival m wait, and are opened. The turns then see n in the later tree, x in the earlier, and a
 * in the later. That pairs a, and takes back its search: x is unseen again, and y was never seen.
 * Comparing the two a's leaves nothing unmatched. So a has moved, and m and n are new.
 */
final class IdPairing<K, V extends @Nullable Object> {
  /** Where one id was seen. With one end it waits, and with both it is paired or owed. */
  private final class Sighting {
    @Nullable UnmatchedChild<K, V> departure;
    @Nullable UnmatchedChild<K, V> arrival;
    @Nullable Delta<K, V> difference;

    boolean hasOnlyArrived() {
      return arrival != null && departure == null;
    }

    boolean hasOnlyDeparted() {
      return departure != null && arrival == null;
    }
  }

  /** The children of an opened child that are yet to be seen. */
  private record Search<K, V extends @Nullable Object>(
      UnmatchedChild<K, V> within, Cursor<Tree<K, V>> children) {}

  private final MatchingData matching;
  private final @Nullable ItemComparison<K, V> items;
  private final IdReader<K, V> earlierIds;
  private final IdReader<K, V> laterIds;

  /** Stands for every id that kept its parent and key. */
  private final Sighting stayed = new Sighting();

  private final Map<Object, Sighting> sightings = new HashMap<>();
  private final List<Sighting> pairs = new ArrayList<>();
  private int comparedPairs;
  private final Deque<Search<K, V>> earlierSearches = new ArrayDeque<>(0);
  private final Deque<Search<K, V>> laterSearches = new ArrayDeque<>(0);

  IdPairing(
      Tree<K, V> before,
      Tree<K, V> after,
      MatchingData matching,
      MatchingData.Ids ids,
      @Nullable ItemComparison<K, V> items) {
    this.matching = matching;
    this.items = items;
    earlierIds = new IdReader<>(before, ids);
    laterIds = new IdReader<>(after, ids);
  }

  /**
   * The table's column "matched by key", for two children with one key under one node, which are
   * not one instance. It matches them if they have the same id, which it records and may refuse, or
   * if neither has one. If it returns false, the caller makes them a departure and an arrival.
   */
  boolean tryMatchByKey(Tree<K, V> old, Tree<K, V> now) {
    Object id = earlierIds.idOf(old);
    Object laterId = old.value() == now.value() ? id : laterIds.idOf(now);
    if (!Objects.equals(id, laterId)) {
      return false;
    }
    if (id != null) {
      Sighting previous = sightings.put(id, stayed);
      if (previous != null) {
        throw repeated(id);
      }
    }
    return true;
  }

  /** Links the twins at and below the comparison of the roots. */
  void pairUp(Delta<K, V> root) {
    seeAll(root);
    compareNewPairs();
    while (!earlierSearches.isEmpty() || !laterSearches.isEmpty()) {
      searchOneNode(laterSearches);
      compareNewPairs();
      searchOneNode(earlierSearches);
      compareNewPairs();
    }
    pairs.forEach(this::link);
  }

  private void compareNewPairs() {
    while (comparedPairs < pairs.size()) {
      Sighting pair = pairs.get(comparedPairs);
      comparedPairs++;
      Tree<K, V> old = requireNonNull(pair.departure).subtree;
      pair.difference =
          Delta.compare(old, requireNonNull(pair.arrival).subtree, matching, this, items);
      seeAll(pair.difference);
    }
  }

  private void seeAll(Delta<K, V> top) {
    for (Delta<K, V> delta : top.reshapedInEarlier()) {
      delta.removed.forEach(this::see);
      delta.added.forEach(this::see);
    }
  }

  private void searchOneNode(Deque<Search<K, V>> searches) {
    Search<K, V> search = searches.poll();
    while (search != null && search.within.inside == null) { // It was taken back.
      search = searches.poll();
    }
    if (search == null) {
      return;
    }
    Tree<K, V> node = search.children.next();
    UnmatchedChild<K, V> child = search.within.listChild(search.children.index(), node);
    if (search.children.hasNext()) {
      searches.add(search);
    }
    see(child);
  }

  /** The column "seen on a side S" of the table. */
  @SuppressWarnings("ReferenceEquality") // Only that very node may be seen again.
  private void see(UnmatchedChild<K, V> child) {
    if (child.twin != null) {
      return; // It was paired by its content.
    }
    IdReader<K, V> ids = child.added ? laterIds : earlierIds;
    Object id = ids.idOf(child.subtree);
    child.id = id;
    if (id == null) {
      open(child);
      return;
    }
    Sighting sighting = sightings.computeIfAbsent(id, unseen -> new Sighting());
    UnmatchedChild<K, V> sameSide = child.added ? sighting.arrival : sighting.departure;
    UnmatchedChild<K, V> partner = child.added ? sighting.departure : sighting.arrival;
    boolean wasOwed = sameSide != null && sameSide.takenBack && sameSide.subtree == child.subtree;
    if (sighting == stayed || (sameSide != null && !wasOwed)) {
      throw repeated(id);
    }
    if (child.added) {
      sighting.arrival = child;
    } else {
      sighting.departure = child;
    }
    if (partner == null) {
      open(child);
    } else if (!wasOwed) {
      takeBackSearch(partner);
      pairs.add(sighting);
    }
  }

  /**
   * Until the twins are linked, only an open child has an {@code inside}: its children seen so far.
   */
  private void open(UnmatchedChild<K, V> child) {
    child.setInside(child.added ? Delta.ofNew(child.subtree) : Delta.ofRemoved(child.subtree));
    if (!child.subtree.isLeaf()) {
      Cursor<Tree<K, V>> children = new Cursor<>(Children.ofView(child.subtree.children()));
      Deque<Search<K, V>> searches = child.added ? laterSearches : earlierSearches;
      searches.add(new Search<>(child, children));
    }
  }

  /** Closes {@code top}. Of the children seen below it, open ones are forgotten, and pairs owed. */
  private void takeBackSearch(UnmatchedChild<K, V> top) {
    Deque<UnmatchedChild<K, V>> pending = new ArrayDeque<>(1);
    pending.add(top);
    while (!pending.isEmpty()) {
      UnmatchedChild<K, V> next = pending.remove();
      for (UnmatchedChild<K, V> child : next.inside().contents()) {
        child.takenBack = true;
        if (child.inside != null) {
          sightings.remove(child.id);
          pending.add(child);
        }
      }
      next.inside = null;
    }
  }

  /** Twins share, as their {@code inside}, how they differ. */
  private void link(Sighting pair) {
    UnmatchedChild<K, V> departure = requireNonNull(pair.departure);
    UnmatchedChild<K, V> arrival = requireNonNull(pair.arrival);
    if (departure.takenBack || arrival.takenBack) { // It is still owed.
      throw repeated(requireNonNull(arrival.id));
    }
    departure.linkTwin(arrival);
    departure.setInside(requireNonNull(pair.difference));
    arrival.setInside(pair.difference);
  }

  /**
   * Whether the earlier root's id seems to have been added, or the later root's to have been
   * removed. {@link #pairUp} has seen every node that came or went, so this takes no search.
   */
  boolean sawRootMove() {
    Object earlierRoot = earlierIds.rootId();
    Object laterRoot = laterIds.rootId();
    if (Objects.equals(earlierRoot, laterRoot)) {
      return false;
    }

    Sighting ofLaterRoot = sightings.get(laterRoot);
    return sawAdded(earlierRoot) || (ofLaterRoot != null && ofLaterRoot.hasOnlyDeparted());
  }

  @Nullable Object laterRootId() {
    return laterIds.rootId();
  }

  boolean sawAdded(@Nullable Object id) {
    Sighting sighting = sightings.get(id);
    return sighting != null && sighting.hasOnlyArrived();
  }

  /** Whether the id is known to be in the earlier tree. */
  boolean sawEarlier(Object id) {
    Sighting sighting = sightings.get(id);
    return sighting != null && (sighting == stayed || sighting.departure != null);
  }

  /**
   * Searches both trees for the id, and throws {@code DUPLICATE_KEY} with both paths. If it finds
   * no repeat, the id function is erratic, and it returns an error that says so.
   */
  TreeException repeated(Object id) {
    laterIds.refuseIfRepeated(id);
    return earlierIds.repeated(id);
  }
}
