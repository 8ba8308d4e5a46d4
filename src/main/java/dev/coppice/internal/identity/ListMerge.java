package dev.coppice.internal.identity;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.diff.CommonRun;
import dev.coppice.internal.diff.Delta;
import dev.coppice.internal.diff.MergePlan;
import dev.coppice.internal.diff.SiblingRun;
import dev.coppice.internal.pairing.Turnover;
import io.vavr.Lazy;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans the merge of a list whose items lack ids, as diff3 merges lines.
 *
 * <p>Invariant: an item that both sides surely have in its old place is <em>kept</em>, and its
 * three versions merge as any node's do. Each stretch between two kept items is taken whole from
 * the side that changed it. If a stretch cannot be settled, or an item would be lost, doubled or
 * brought back, the whole list is one conflict, so that no mix of choices can double or lose an
 * item either.
 *
 * <pre>
 * base       a  {u: 1, v: 1}  d
 * ours    z  a  {u: 1, v: 2}  d
 * theirs     a  {u: 1, v: 1, w: 3}
 * merged  z  a  {u: 1, v: 2, w: 3}
 * </pre>
 */
final class ListMerge<K, V extends @Nullable Object>
    implements MergePlan.Aligner<Object, @Nullable Object> {
  /** The items of one version between two kept ones. */
  private record Stretch(Tree<Object, @Nullable Object> list, int from, int to) {
    List<Tree<Object, @Nullable Object>> items() {
      return list.children().subList(from, to);
    }

    boolean holds(Object key) {
      int position = list.indexOf(key);
      return position >= from && position < to;
    }
  }

  /** How many more copies of an item the stretches of each version hold than those of the base. */
  private static final class Gains {
    int ours;
    int theirs;
    int merged;

    void noteInBase() {
      ours--;
      theirs--;
      merged--;
    }

    /**
     * Whether the merge gains the item as often as the sides did. If ours moves it and theirs
     * removes it, each stretch alone is clear, but the gains are 0, -1 and 0. What both sides
     * gained, or both lost, counts once, though in a list that repeats items it may count twice.
     */
    boolean addUp(Lazy<Boolean> baseRepeats) {
      int once = Math.max(0, Math.max(ours, theirs)) + Math.min(0, Math.min(ours, theirs));
      return merged == once || (merged == ours + theirs && baseRepeats.get());
    }
  }

  private final Identities<K, V> identities;
  private final Delta<Object, @Nullable Object> ours;
  private final Delta<Object, @Nullable Object> theirs;

  /** By each item's first id, or else its content. */
  private final Map<Object, Gains> gains = new HashMap<>();

  /** The keys of the base's items that are not kept. */
  private final Set<Object> unkept = new HashSet<>();

  /** What turns our list into the merged one. */
  private final Turnover turnover = new Turnover(new ArrayList<>(), new ArrayList<>());

  private final List<Tree<Object, @Nullable Object>> arrivals = new ArrayList<>();

  /** Whether a stretch that both changed gets the new items of both, as a resolution may ask. */
  private final boolean keepsItems;

  private ListMerge(
      Identities<K, V> identities,
      Delta<Object, @Nullable Object> ours,
      Delta<Object, @Nullable Object> theirs,
      boolean keepsItems) {
    this.keepsItems = keepsItems;
    this.identities = identities;
    this.ours = ours;
    this.theirs = theirs;
  }

  static <K, V extends @Nullable Object> MergePlan<Object, @Nullable Object> plan(
      Identities<K, V> identities,
      Delta<Object, @Nullable Object> ours,
      Delta<Object, @Nullable Object> theirs) {
    MergePlan.Aligned<Object, @Nullable Object> clean =
        new ListMerge<>(identities, ours, theirs, /* keepsItems= */ false).align();
    if (clean != null) {
      return clean;
    }
    return new MergePlan.Whole<Object, @Nullable Object>(
        new ListMerge<>(identities, ours, theirs, /* keepsItems= */ true));
  }

  @Override
  public MergePlan.@Nullable Aligned<Object, @Nullable Object> align() {
    List<CommonRun> kept = new ArrayList<>(CommonRun.of(inPlace(ours), inPlace(theirs)));
    kept.add(
        new CommonRun(
            ours.before.childCount(), ours.after.childCount(), theirs.after.childCount(), 0));
    CommonRun last = new CommonRun(0, 0, 0, 0);
    boolean isClear = true;
    for (CommonRun run : kept) {
      isClear =
          isClear
              && settle(
                  new Stretch(ours.before, last.before() + last.length(), run.before()),
                  new Stretch(ours.after, last.ours() + last.length(), run.ours()),
                  new Stretch(theirs.after, last.theirs() + last.length(), run.theirs()));
      last = run;
    }
    Lazy<Boolean> repeats =
        Lazy.of(
            () ->
                ours.before.children().stream().map(this::traitOf).distinct().count()
                    < ours.before.childCount());
    if (!isClear || !gains.values().stream().allMatch(each -> each.addUp(repeats))) {
      return null;
    }
    return withTheirEdits(turnover.apply(ours.after, arrivals));
  }

  /** The items that a side has left in their order. One that it moved counts as gone and come. */
  private static List<SiblingRun> inPlace(Delta<?, ?> side) {
    List<SiblingRun> runs = new ArrayList<>(side.staying());
    runs.removeAll(new HashSet<>(SiblingRun.fewestToMove(runs)));
    return runs;
  }

  /** Notes what becomes of a stretch, and says whether that is clear. */
  private boolean settle(Stretch old, Stretch our, Stretch their) {
    for (Tree<Object, @Nullable Object> item : old.items()) {
      if (livesElsewhere(item, our, their) || livesElsewhere(item, their, our)) {
        return false;
      }
      unkept.add(item.key());
    }
    List<Tree<Object, @Nullable Object>> ourItems =
        keepsItems ? withoutOverruled(old, our, their) : our.items();
    List<Tree<Object, @Nullable Object>> merged = merge(old.items(), ourItems, their.items());
    if (merged == null) {
      return false;
    }
    int start = our.from - turnover.gone().size() + turnover.come().size();
    Turnover.addRange(turnover.gone(), our.from, our.to);
    Turnover.addRange(turnover.come(), start, start + merged.size());
    for (Tree<Object, @Nullable Object> item : merged) {
      arrivals.add(item.withKey(freshLabel(item)));
    }
    gainsOf(old.items()).forEach(Gains::noteInBase);
    gainsOf(ourItems).forEach(each -> each.ours++);
    gainsOf(their.items()).forEach(each -> each.theirs++);
    gainsOf(merged).forEach(each -> each.merged++);
    return true;
  }

  /** Where both sides replaced one item, theirs wins, so that the stretch keeps its length. */
  private List<Tree<Object, @Nullable Object>> withoutOverruled(
      Stretch old, Stretch our, Stretch their) {
    List<Tree<Object, @Nullable Object>> items = new ArrayList<>(our.items());
    List<Object> before = contentsOf(old.items());
    if (onlyReplaces(before, contentsOf(items))
        && onlyReplaces(before, contentsOf(their.items()))) {
      for (int k = 0; k < items.size(); k++) {
        if (!contentOf(their.items().get(k)).equals(before.get(k))) {
          items.set(k, old.items().get(k));
        }
      }
    }
    return items;
  }

  /** Whether each place has its old item or a new one, so that none has shifted. */
  private static boolean onlyReplaces(List<Object> before, List<Object> after) {
    Set<Object> old = new HashSet<>(before);
    return after.size() == before.size()
        && IntStream.range(0, after.size())
            .allMatch(k -> after.get(k).equals(before.get(k)) || !old.contains(after.get(k)));
  }

  /**
   * Whether one side may have moved an item that the other has taken from its place too. That is
   * clear only if both moved it, and neither edited it.
   */
  private boolean livesElsewhere(Tree<Object, @Nullable Object> item, Stretch side, Stretch other) {
    Object heir = OpenNode.heirOf(item.key(), side.list);
    Tree<Object, @Nullable Object> later = side.list.child(heir).getOrNull();
    if (later == null || side.holds(heir) || other.holds(item.key())) {
      return false;
    }
    return other.list.indexOf(item.key()) < 0 || !contentOf(item).equals(contentOf(later));
  }

  /** The merged stretch, or null if the sides' changes get in each other's way. */
  private @Nullable List<Tree<Object, @Nullable Object>> merge(
      List<Tree<Object, @Nullable Object>> old,
      List<Tree<Object, @Nullable Object>> our,
      List<Tree<Object, @Nullable Object>> their) {
    List<Object> before = contentsOf(old);
    List<Object> inOurs = contentsOf(our);
    List<Object> inTheirs = contentsOf(their);
    if (inOurs.equals(before)) {
      return their;
    } else if (inTheirs.equals(before) || inOurs.equals(inTheirs)) {
      return our;
    } else if (keepsItems && !(onlyReplaces(before, inOurs) && onlyReplaces(before, inTheirs))) {
      return union(new HashSet<>(before), our, their);
    } else if (old.size() > 1 && our.size() == old.size() && their.size() == old.size()) {
      return mergePlaceByPlace(old, our, their);
    }
    // Removals alone do not get in each other's way, and together they leave nothing here.
    boolean onlyRemove =
        Stream.concat(inOurs.stream(), inTheirs.stream()).allMatch(new HashSet<>(before)::remove);
    return onlyRemove ? List.of() : null;
  }

  /** Our items and then theirs, without the old ones that either side removed. */
  private List<Tree<Object, @Nullable Object>> union(
      Set<Object> before,
      List<Tree<Object, @Nullable Object>> our,
      List<Tree<Object, @Nullable Object>> their) {
    Set<Object> inOurs = new HashSet<>(contentsOf(our));
    Set<Object> inTheirs = new HashSet<>(contentsOf(their));
    List<Tree<Object, @Nullable Object>> merged = new ArrayList<>();
    for (Tree<Object, @Nullable Object> item : our) {
      if (!before.contains(contentOf(item)) || inTheirs.contains(contentOf(item))) {
        merged.add(item);
      }
    }
    for (Tree<Object, @Nullable Object> item : their) {
      if (!before.contains(contentOf(item)) && !inOurs.contains(contentOf(item))) {
        merged.add(item);
      }
    }
    return merged;
  }

  /** For sides that replace different items, which may be neighbours. */
  private @Nullable List<Tree<Object, @Nullable Object>> mergePlaceByPlace(
      List<Tree<Object, @Nullable Object>> old,
      List<Tree<Object, @Nullable Object>> our,
      List<Tree<Object, @Nullable Object>> their) {
    List<Tree<Object, @Nullable Object>> merged = new ArrayList<>();
    for (int k = 0; k < old.size(); k++) {
      List<Tree<Object, @Nullable Object>> one =
          merge(old.subList(k, k + 1), our.subList(k, k + 1), their.subList(k, k + 1));
      if (one == null) {
        return null;
      }
      merged.addAll(one);
    }
    return merged;
  }

  /**
   * Puts in the kept items that only they edited. Those that both edited are still to be merged.
   */
  private MergePlan.Aligned<Object, @Nullable Object> withTheirEdits(
      Tree<Object, @Nullable Object> list) {
    Map<Object, Delta<Object, @Nullable Object>> ourEdits = new HashMap<>();
    ours.below.forEach(edit -> ourEdits.put(edit.before.key(), edit));
    List<Tuple2<Delta<Object, @Nullable Object>, Delta<Object, @Nullable Object>>> bothChanged =
        new ArrayList<>();
    Tree<Object, @Nullable Object> merged = list;
    for (Delta<Object, @Nullable Object> edit : theirs.below) {
      Object key = edit.before.key();
      if (unkept.contains(key)) {
        continue;
      }
      Delta<Object, @Nullable Object> ourEdit = ourEdits.get(key);
      if (ourEdit == null) {
        merged = merged.replace(KeyPath.of(key), edit.after);
      } else {
        bothChanged.add(Tuple.of(ourEdit, edit));
      }
    }
    return new MergePlan.Aligned<Object, @Nullable Object>(merged.children(), bothChanged);
  }

  /** Both sides may have added one item at two places, where its key would be there twice. */
  private Label freshLabel(Tree<Object, @Nullable Object> item) {
    Tree<K, V> real = OpenNode.<K, V>realOf(item);
    return Label.fresh(identities.form.nameOf(real), real.key());
  }

  private Stream<Gains> gainsOf(List<Tree<Object, @Nullable Object>> items) {
    return items.stream()
        .map(this::traitOf)
        .map(trait -> gains.computeIfAbsent(trait, unseen -> new Gains()));
  }

  private Object traitOf(Tree<Object, @Nullable Object> item) {
    return identities.traitsOf(OpenNode.<K, V>realOf(item)).get(0);
  }

  private Object contentOf(Tree<Object, @Nullable Object> item) {
    return identities.content.of(OpenNode.<K, V>realOf(item));
  }

  private List<Object> contentsOf(List<Tree<Object, @Nullable Object>> items) {
    return items.stream().map(this::contentOf).toList();
  }
}
