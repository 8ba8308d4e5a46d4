package dev.coppice;

import static java.util.Objects.requireNonNull;

import dev.coppice.internal.Descent;
import dev.coppice.internal.SmallLists;
import dev.coppice.internal.children.Children;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One edit of many nodes. An instance serves a single edit.
 *
 * <p>Invariant: each selected node and each of its ancestors has exactly one {@link Mark}, filed
 * under its parent's mark by its position in the unedited tree. So the order and the repeats of the
 * paths are forgotten, and all paths are checked, before anything is edited. One bottom-up pass
 * over the marks then rebuilds the marked nodes, and looks at no others.
 *
 * <p>Example: in {@code r(a(x, y), b, c)} the paths {@code c}, {@code a/y} and {@code c} give the
 * marks {@code r(0:a(1:y), 2:c)}. To move them before {@code b}, the pass cuts out {@code y} and
 * then {@code c}, which leaves {@code r(a(x), b)}. Inserting them gives {@code r(a(x), y, c, b)}.
 */
@SuppressWarnings("ReferenceEquality") // The same instance means that nothing was edited.
final class Selection<K, V extends @Nullable Object> {
  /** A path up to this length is followed from the root each time. */
  private static final int SHORT_PATH = 32;

  private final Tree<K, V> tree;
  private final Mark root;

  /** The deep ancestors, so that all paths of a long chain take linear time. */
  private final Map<KeyPath<K>, Mark> shortcuts = new HashMap<>();

  /** What replaces a selected node; null if selected nodes are cut out. */
  private @Nullable Function<? super Tree<K, V>, Tree<K, V>> update;

  /** The subtrees that were cut out, in pre-order. */
  private final List<Tree<K, V>> cut = new ArrayList<>();

  /** The parent of each of those. */
  private final List<Mark> cutFrom = new ArrayList<>();

  Selection(Tree<K, V> tree, Iterable<? extends KeyPath<K>> paths) {
    this.tree = tree;
    root = new Mark(null, tree, 0);

    for (KeyPath<K> path : paths) {
      markAt(requireNonNull(path, "a path is null")).selected = true;
    }
  }

  Tree<K, V> update(Function<? super Tree<K, V>, Tree<K, V>> f) {
    update = f;
    return Descent.run(root);
  }

  /** The tree without the selected nodes. The verb names the edit in a refusal. */
  Tree<K, V> cutOut(String verb) {
    if (root.selected) {
      throw Refusals.root(verb);
    }
    return Descent.run(root);
  }

  /** Moves the nodes into the gap before position {@code gap} of the unedited parent. */
  Tree<K, V> moveTo(KeyPath<K> parent, int gap) {
    Mark target = markAt(parent);
    List<Mark> siblings = target.below.values().stream().filter(m -> m.selected).toList();
    int index = gap - (int) siblings.stream().filter(mark -> mark.index < gap).count();
    Tree<K, V> rest = cutOut("move");
    int reach = PathEdits.reach(rest, parent);
    if (reach < parent.length()) {
      throw Refusals.moveBelowItself(parent.upTo(reach + 1), parent);
    }
    // Nothing moves if the nodes already stand side by side at the target.
    int end = index + cut.size();
    if (siblings.size() == cut.size()
        && siblings.stream().allMatch(mark -> index <= mark.index && mark.index < end)) {
      return tree;
    }
    return rest.update(
        parent,
        node -> ChildEdits.insertAll(parent, node, index, cut, i -> cutFrom.get(i) == target));
  }

  private Mark markAt(KeyPath<K> path) {
    if (path.length() <= SHORT_PATH) {
      return follow(path, path);
    }
    Deque<KeyPath<K>> steps = new ArrayDeque<>();
    KeyPath<K> above = path;
    for (; above.length() > SHORT_PATH && !shortcuts.containsKey(above); above = above.up()) {
      steps.push(above);
    }
    Mark mark =
        above.length() > SHORT_PATH ? requireNonNull(shortcuts.get(above)) : follow(above, path);
    for (KeyPath<K> step : steps) {
      mark = mark.child(step.lastKey(), path);
      if (step != path) {
        shortcuts.put(step, mark);
      }
    }
    return mark;
  }

  private Mark follow(KeyPath<K> start, KeyPath<K> wanted) {
    Mark mark = root;
    for (Object key : start.array()) {
      mark = mark.child(key, wanted);
    }
    return mark;
  }

  /** A node that is selected or lies above one that is, and the call that rebuilds it. */
  private final class Mark extends Frame<K> implements Descent<Tree<K, V>> {
    final Tree<K, V> node;
    final int index;
    NavigableMap<Integer, Mark> below = Collections.emptyNavigableMap();
    boolean selected;

    private Children<Tree<K, V>> children;
    private long size;

    /** The marked child that is being edited. It and those before it have left {@link #below}. */
    private Mark current = this;

    /** Renamed children stay out until the end, because a later one may yet free their new key. */
    private List<Map.Entry<Integer, Tree<K, V>>> renamed = List.of();

    Mark(@Nullable Mark parent, Tree<K, V> node, int index) {
      super(parent, node.key());
      this.node = node;
      this.index = index;
      children = node.children;
      size = node.size();
    }

    Mark child(Object childKey, KeyPath<K> wanted) {
      long place = node.children.placeOf(childKey);
      if (place == Children.ABSENT) {
        throw PathEdits.noSuchPath(tree, wanted);
      }
      if (below.isEmpty()) {
        below = new TreeMap<>();
      }
      return below.computeIfAbsent(
          node.children.indexAt(place), at -> new Mark(this, node.children.at(place), at));
    }

    @Override
    public @Nullable Descent<Tree<K, V>> next() {
      while (!below.isEmpty()) {
        current = below.pollFirstEntry().getValue();
        if (update != null || !current.selected) {
          return current;
        }
        cut.add(current.node);
        cutFrom.add(this);
        children = children.remove(placeOfCurrent());
      }
      return null;
    }

    @Override
    public void accept(Tree<K, V> child) {
      int growth = child.size() - current.node.size();
      size += growth;
      if (!ChildEdits.haveOneKey(current.node, child)) {
        children = children.remove(placeOfCurrent());
        renamed = SmallLists.with(renamed, Map.entry(current.index, child));
      } else if (child != current.node) {
        children = children.set(placeOfCurrent(), child, growth);
      }
    }

    /** Every child that has been taken out so far stood before the current one. */
    private long placeOfCurrent() {
      return children.placeAt(current.index - (node.childCount() - children.count()));
    }

    @Override
    public Tree<K, V> finish() {
      ChildEdits.checkSize(this::path, 0, size);
      Tree<K, V> edited = node.with(children);
      for (Map.Entry<Integer, Tree<K, V>> child : renamed) {
        edited =
            ChildEdits.insert(this::path, edited, child.getKey(), child.getValue(), edited.size());
      }
      return selected && update != null
          ? Numbering.replacing(edited, requireNonNull(update.apply(edited), "f returned null"))
          : edited;
    }
  }
}
