package dev.coppice.internal.identity;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.SmallLists;
import dev.coppice.internal.diff.IdReader;
import dev.coppice.internal.diff.MatchingData;
import dev.coppice.internal.identity.Tracer.Role;
import dev.coppice.internal.pairing.ItemMatcher;
import dev.coppice.internal.pairing.SavedContent;
import dev.coppice.internal.pairing.SavedForm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives the nodes of some versions their identities, once, so that a merge or a rebase need not
 * know that keys can be mere addresses. The engine runs on an <em>image</em> of each version, and a
 * {@link Restorer} gives its result the keys that a load would give.
 *
 * <p>Invariant: an image has the shape of its version, and siblings in two images have equal keys
 * exactly if they are one node under one name. Only the touched parts are <em>open</em>. An open
 * item has a {@link Label} for its key, and an {@link OpenNode} for its value. All else is the real
 * subtree, under the key that it had in the first version.
 *
 * <p>For example, the user made {@code [a, x]} of {@code [a]}, and the outside change puts {@code
 * y} in front. Here Y is a label.
 *
 * <pre>
 *                 real              image
 * old present     0=a, 1=x          0=a, 1=x
 * new present     0=y, 1=a, 2=x     Y=y, 0=a, 1=x
 * own version     0=a               0=a
 * rebased         0=y, 1=a          Y=y, 0=a
 * </pre>
 *
 * <p>All versions are traced before any image is made, so a node that one of them touches is open
 * in all. The <em>leading</em> change, our side or the outside change, is traced first.
 */
public final class Identities<K, V extends @Nullable Object> {
  final SavedForm<K, V> form;
  final MatchingData matching;

  /** Overlooks what the matching does. */
  final SavedContent<K, V> content;

  /** Overlooks only what is never saved. */
  final SavedContent<K, V> exactly;

  final ItemMatcher<K, V> matcher;
  final Lineage<K, V> root;
  final Map<Object, Lineage<K, V>> byId = new HashMap<>();

  private final List<Tree<K, V>> versions = new ArrayList<>();

  public Identities(Tree<K, V> first, SavedForm<K, V> form, MatchingData matching) {
    this.form = form;
    this.matching = matching;
    content = new SavedContent<>(form, matching::same, /* ordersMembers= */ false);
    exactly = new SavedContent<>(form, matching::identicalValues, /* ordersMembers= */ true);
    matcher = new ItemMatcher<>(content, node -> idOf(node) != null);
    boolean mayBecomeAnItem = matching.ids() != null && form.holdsItems(first);
    root = new Lineage<>(first, null, mayBecomeAnItem, form.kindOf(first.value()), first.key());
    versions.add(first);
  }

  /**
   * The images for a rebase: a series with just the old present, one with just the new, and one for
   * each of the given series, which go away from the old present.
   */
  public List<List<Tree<Object, @Nullable Object>>> imagesForRebase(
      Tree<K, V> newPresent, List<List<Tree<K, V>>> own) {
    Tracer<K, V> outside = new Tracer<>(this, Role.OUTSIDE, null);
    List<List<List<Revision<K, V>>>> traces = new ArrayList<>();
    traces.add(trace(List.of(newPresent), outside));
    own.forEach(series -> traces.add(trace(series, new Tracer<>(this, Role.OWN, outside))));
    Images<K, V> images = new Images<>(form, root);
    List<List<Tree<Object, @Nullable Object>>> all =
        new ArrayList<>(List.of(List.of(images.ofFirstVersion())));
    traces.forEach(trace -> all.add(images.ofSeries(trace)));
    return all;
  }

  private List<List<Revision<K, V>>> trace(List<Tree<K, V>> series, Tracer<K, V> tracer) {
    versions.addAll(series);
    List<List<Revision<K, V>>> trace = new ArrayList<>();
    for (Tree<K, V> version : series) {
      tracer.advanceTo(version);
      trace.add(tracer.revisions());
    }
    return trace;
  }

  /** The images of the base, of our side and of theirs. */
  List<Tree<Object, @Nullable Object>> imagesForMerge(Tree<K, V> ours, Tree<K, V> theirs) {
    versions.add(ours);
    versions.add(theirs);
    Tracer<K, V> ourTracer = new Tracer<>(this, Role.SIDE, null);
    Tracer<K, V> theirTracer = new Tracer<>(this, Role.SIDE, ourTracer);
    ourTracer.advanceTo(ours);
    theirTracer.advanceTo(theirs);
    Images<K, V> images = new Images<>(form, root);
    return List.of(
        images.ofFirstVersion(),
        images.ofSeries(List.of(ourTracer.revisions())).get(0),
        images.ofSeries(List.of(theirTracer.revisions())).get(0));
  }

  /** The matching under which the engines run on the images. */
  public MatchingData imageMatching() {
    return new ImageMatching<>(this).data();
  }

  /** The real trees for what a rebase made of one series of the user's images. */
  public List<Tree<K, V>> restoreRebased(
      List<Tree<Object, @Nullable Object>> rebased, List<Tree<Object, @Nullable Object>> own) {
    Restorer<K, V> restorer = new Restorer<>(form, /* isRebase= */ true);
    List<Tree<K, V>> trees = new ArrayList<>();
    for (int i = 0; i < rebased.size(); i++) {
      trees.add(restorer.restore(rebased.get(i), own.get(i)));
    }
    return trees;
  }

  /** Runs work on images. If it stumbles over an id, the refusal has the paths of a real tree. */
  public <T> T checkingIds(Supplier<T> work) {
    try {
      return work.get();
    } catch (TreeException refusal) {
      MatchingData.Ids ids = matching.ids();
      if (ids != null) {
        versions.forEach(version -> new IdReader<>(version, ids).refuseAnyRepeat());
      }
      throw refusal;
    }
  }

  Lineage<K, V> firstChild(Lineage<K, V> parent, K key) {
    Tree<K, V> first = requireNonNull(parent.first);
    return parent.firstChildren.computeIfAbsent(
        key,
        unseen ->
            new Lineage<>(
                first.child(key).get(),
                parent,
                form.holdsItems(first),
                form.kindOf(first.value()),
                key));
  }

  /** The node's global id, which the matching gives, or null. */
  @Nullable Object idOf(Tree<K, V> node) {
    MatchingData.Ids ids = matching.ids();
    return ids == null ? null : IdReader.idAt(ids, KeyPath.root(), node);
  }

  boolean holdsGlobalId(Tree<K, V> subtree) {
    return matching.ids() != null
        && subtree.walk().select(node -> idOf(node) != null).first().isDefined();
  }

  @Nullable Object rootIdOf(Tree<K, V> version) {
    return new IdReader<>(version, requireNonNull(matching.ids())).rootId();
  }

  boolean hasItemId(Tree<K, V> item) {
    return SmallLists.any(form.ids(), id -> id.of(item) != null);
  }

  /** What an item can be known by, far from its place: its ids or, if it has none, its content. */
  List<Object> traitsOf(Tree<K, V> item) {
    List<Object> traits = new ArrayList<>(1);
    for (int i = 0; i < form.ids().size(); i++) {
      Object id = form.ids().get(i).of(item);
      if (id != null) {
        traits.add(i + ":" + id); // Strings stay fast in a map even if their hashes collide.
      }
    }
    return traits.isEmpty() ? List.of(content.of(item)) : traits;
  }

  /** Whether {@link ListMerge} merges this list, unless all its items have ids. */
  boolean mergesByPosition(Tree<K, V> list) {
    return matching.ids() == null && matching.ordered().test(list.value());
  }
}
