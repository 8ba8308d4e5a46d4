package dev.coppice;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.internal.Text;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A cursor in a tree. A node does not know its parent or its siblings, but a zipper does. It stands
 * at one node, called its <em>focus</em>, and can move from there or edit there. {@link #toTree}
 * returns the whole tree with the edits.
 *
 * <pre>{@code
 * Tree<String, Integer> list = Tree.node("list", Tree.of("tea", 1), Tree.of("milk", 2));
 * Zipper<String, Integer> tea = list.zipper(KeyPath.of("tea"));
 * Zipper<String, Integer> milk = tea.nextSibling().get();
 *
 * System.out.println(milk.withValue(3).toTree()); // list(tea=1, milk=3)
 * System.out.println(milk.nextSibling());         // None
 * }</pre>
 *
 * <p>A zipper is immutable. Each move or edit returns a new zipper, and the old one stays usable. A
 * move that may be impossible returns an {@code Option}.
 *
 * <p>An edit changes only the focus. Each ancestor is rebuilt when the zipper climbs to it, so many
 * edits near one place rebuild the ancestors once. Costs and failures are as defined on {@link
 * Tree}. So of the edits here, only {@link #rename} throws {@code DUPLICATE_KEY} for an {@link
 * Ordinal}.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@CheckReturnValue
@SuppressWarnings("ReferenceEquality") // The same instance means that nothing was edited.
public final class Zipper<K, V extends @Nullable Object> {
  private final Tree<K, V> focus;

  /** The parent as it was on the way down: it holds {@link #original}, at {@link #place}. */
  private final @Nullable Zipper<K, V> above;

  private final Tree<K, V> original;
  private final long place;
  private final int index;
  private final int depth;

  /** The number of nodes that are not in the focus. */
  private final int outside;

  /** A cache, which a root does not need. Paths are immutable, so a race only repeats work. */
  private @Nullable KeyPath<K> path;

  /** At a root. */
  Zipper(Tree<K, V> root) {
    this(root, null, root, 0, 0, 0);
  }

  private Zipper(
      Tree<K, V> focus,
      @Nullable Zipper<K, V> above,
      Tree<K, V> original,
      long place,
      int index,
      int depth) {
    this.focus = focus;
    this.above = above;
    this.original = original;
    this.place = place;
    this.index = index;
    this.depth = depth;
    this.outside = above == null ? 0 : above.total() - original.size();
  }

  // Reads

  /** The subtree at this position. O(1). */
  public Tree<K, V> focus() {
    return focus;
  }

  /** The key of the focus. O(1). */
  public K key() {
    return focus.key();
  }

  /** The value of the focus. O(1). */
  public V value() {
    return focus.value();
  }

  /** The whole tree with all edits; the original instance if there were none. O(d log w). */
  public Tree<K, V> toTree() {
    return root().focus;
  }

  /** The path of the focus. O(d), but O(1) once the parent's is known, as during a walk. */
  public KeyPath<K> path() {
    KeyPath<K> known = knownPath();
    if (known != null) {
      return known;
    }
    KeyPath<K> parent = requireNonNull(above).knownPath();
    return pathBelow(parent != null ? parent : above.findPathFromTheTop());
  }

  /** In a loop, since the line of ancestors without a known path may be very long. */
  private KeyPath<K> findPathFromTheTop() {
    Deque<Zipper<K, V>> unknown = new ArrayDeque<>();
    Zipper<K, V> zipper = this;
    KeyPath<K> result = knownPath();
    while (result == null) {
      unknown.push(zipper);
      zipper = requireNonNull(zipper.above);
      result = zipper.knownPath();
    }
    for (Zipper<K, V> below : unknown) {
      result = below.pathBelow(result);
    }
    return result;
  }

  private @Nullable KeyPath<K> knownPath() {
    return above == null ? KeyPath.root() : path;
  }

  private KeyPath<K> pathBelow(KeyPath<K> parent) {
    KeyPath<K> own = parent.child(key());
    path = own;
    return own;
  }

  /** The keys from the root's own down to that of the focus. O(d). */
  public List<K> keysFromRoot() {
    Deque<K> keys = new ArrayDeque<>();
    for (Zipper<K, V> zipper = this; zipper != null; zipper = zipper.above) {
      keys.push(zipper.key());
    }
    return List.copyOf(keys);
  }

  /** The number of ancestors. O(1). */
  public int depth() {
    return depth;
  }

  /** The position among the siblings; 0 at the root. O(1). */
  public int index() {
    return index;
  }

  /**
   * How many nodes come before the focus in a pre-order walk of the whole tree, with this zipper's
   * edits; 0 at the root. {@link Tree#zipperAt} is the inverse. O(d log w).
   *
   * @since 1.3
   */
  public int preOrderIndex() {
    // An edit that a parent does not hold yet lies within its child, and so shifts nothing before.
    int before = 0;
    for (Zipper<K, V> at = this; at.above != null; at = at.above) {
      before += 1 + at.above.focus.children.weightBefore(at.index);
    }
    return before;
  }

  /** Whether there is no parent. O(1). */
  public boolean isRoot() {
    return above == null;
  }

  /** Whether no sibling comes before; true at the root. O(1). */
  public boolean isFirst() {
    return index == 0;
  }

  /** Whether no sibling comes after; true at the root. O(1). */
  public boolean isLast() {
    return above == null || index == above.focus.childCount() - 1;
  }

  /** Whether there are no siblings; true at the root. O(1). */
  public boolean isOnlyChild() {
    return isFirst() && isLast();
  }

  // Moves

  /** The parent; none at the root. O(1), or O(log w) after an edit. */
  public Option<Zipper<K, V>> parent() {
    return isRoot() ? Option.none() : Option.some(up());
  }

  /**
   * The nearest node that matches, starting with the focus and going up; none if not even the root
   * does. See {@link Tree#longestPrefix} for an example. O(d), or O(d log w) after an edit.
   *
   * @since 1.3
   */
  public Option<Zipper<K, V>> closest(Predicate<? super Tree<K, V>> test) {
    requireNonNull(test, "test");
    Zipper<K, V> zipper = this;
    while (!test.test(zipper.focus)) {
      if (zipper.isRoot()) {
        return Option.none();
      }
      zipper = zipper.up();
    }
    return Option.some(zipper);
  }

  /** The child with this key, if there is one. O(log w). */
  public Option<Zipper<K, V>> child(K key) {
    return Option.of(down(requireNonNull(key, "key")));
  }

  /** The child at this position; none if it is out of range. O(log w). */
  public Option<Zipper<K, V>> childAt(int index) {
    return index < 0 || index >= focus.childCount() ? Option.none() : Option.some(downAt(index));
  }

  /** The first child; none at a leaf. O(log w). */
  public Option<Zipper<K, V>> firstChild() {
    return childAt(0);
  }

  /** The last child; none at a leaf. O(log w). */
  public Option<Zipper<K, V>> lastChild() {
    return childAt(focus.childCount() - 1);
  }

  /** The node at a path that starts at the focus, if there is one. O(d log w). */
  public Option<Zipper<K, V>> find(KeyPath<K> below) {
    Zipper<K, V> reached = towards(below);
    return reached.depth - depth == below.length() ? Option.some(reached) : Option.none();
  }

  /** The sibling after this one, if there is one. O(log w). */
  public Option<Zipper<K, V>> nextSibling() {
    if (isLast()) {
      return Option.none();
    }
    Zipper<K, V> parent = up();
    return Option.some(parent.down(parent.focus.children.placeAfter(place), index + 1));
  }

  /** The sibling before this one, if there is one. O(log w). */
  public Option<Zipper<K, V>> previousSibling() {
    if (isFirst()) {
      return Option.none();
    }
    Zipper<K, V> parent = up();
    return Option.some(parent.down(parent.focus.children.placeBefore(place), index - 1));
  }

  /** The next node in pre-order; none at the last. O(log w) on average over a whole tour. */
  public Option<Zipper<K, V>> next() {
    if (!focus.isLeaf()) {
      return firstChild();
    }
    Zipper<K, V> zipper = this;
    while (zipper.isLast() && !zipper.isRoot()) {
      zipper = zipper.up();
    }
    return zipper.nextSibling();
  }

  /** The previous node in pre-order; none at the root. O(log w) on average over a whole tour. */
  public Option<Zipper<K, V>> previous() {
    if (isFirst()) {
      return parent();
    }
    Zipper<K, V> zipper = previousSibling().get();
    while (!zipper.focus.isLeaf()) {
      zipper = zipper.downAt(zipper.focus.childCount() - 1);
    }
    return Option.some(zipper);
  }

  /** The root. O(d log w). */
  public Zipper<K, V> root() {
    Zipper<K, V> zipper = this;
    while (!zipper.isRoot()) {
      zipper = zipper.up();
    }
    return zipper;
  }

  /** The parent's first child, which may be this one; at the root, the root. O(log w). */
  public Zipper<K, V> firstSibling() {
    return isFirst() ? this : up().downAt(0);
  }

  /** The parent's last child, which may be this one; at the root, the root. O(log w). */
  public Zipper<K, V> lastSibling() {
    return isLast() ? this : up().lastChild().get();
  }

  /** A zipper at each child, in order. An edit through one is not seen by the others. O(w). */
  public List<Zipper<K, V>> children() {
    return childrenBut(-1);
  }

  /** A zipper at each of the parent's other children, in order. O(w). */
  public List<Zipper<K, V>> siblings() {
    return isRoot() ? List.of() : up().childrenBut(index);
  }

  /** A zipper at each ancestor, from the parent to the root. O(d log w). */
  public List<Zipper<K, V>> ancestors() {
    List<Zipper<K, V>> ancestors = new ArrayList<>(depth);
    for (Zipper<K, V> zipper = this; !zipper.isRoot(); ) {
      zipper = zipper.up();
      ancestors.add(zipper);
    }
    return Collections.unmodifiableList(ancestors);
  }

  // Edits

  /** Sets the value of the focus. O(1). */
  public Zipper<K, V> withValue(V value) {
    return withFocus(focus.withValue(value));
  }

  /**
   * Gives the focus another key. O(log w).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if a sibling has it
   */
  public Zipper<K, V> rename(K key) {
    Tree<K, V> renamed = focus.withKey(key);
    if (above != null && !ChildEdits.haveOneKey(original, renamed)) {
      ChildEdits.checkKeyIsFree(above::path, above.focus, key);
    }
    return withFocus(renamed);
  }

  /**
   * Puts a subtree, with its own key, in the position of the focus. An {@link Ordinal} gives way to
   * that of the focus. O(log w).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if a sibling has that key
   */
  public Zipper<K, V> replace(Tree<K, V> subtree) {
    Tree<K, V> placed = Numbering.replacing(focus, requireNonNull(subtree, "subtree"));
    if (above != null && !ChildEdits.haveOneKey(original, placed)) {
      placed = ChildEdits.admit(above::path, above.focus, placed);
    }
    ChildEdits.checkSize(this::path, outside, placed.size());
    return withFocus(placed);
  }

  /**
   * Replaces the focus by {@code f} of it. O(log w).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if the result has the key of a sibling
   */
  public Zipper<K, V> update(Function<? super Tree<K, V>, Tree<K, V>> f) {
    return replace(requireNonNull(f.apply(focus), "f returned null"));
  }

  /**
   * Adds a last child to the focus, and stays there. O(log w).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if a child has its key
   */
  public Zipper<K, V> add(Tree<K, V> child) {
    return insert(focus.childCount(), child);
  }

  /**
   * Inserts a child of the focus at a position from 0 to its child count, and stays. O(log w).
   *
   * @throws TreeException {@code BAD_INDEX}, or {@code DUPLICATE_KEY} if a child has its key
   */
  public Zipper<K, V> insert(int index, Tree<K, V> child) {
    requireNonNull(child, "child");
    return withFocus(ChildEdits.insert(this::path, focus, index, child, total()));
  }

  /**
   * Inserts a sibling just before the focus, which stays. O(log w).
   *
   * @throws TreeException {@code ROOT} at the root, or {@code DUPLICATE_KEY} if its key is taken
   */
  public Zipper<K, V> insertBefore(Tree<K, V> sibling) {
    return parentWith(index, sibling).downAt(index + 1);
  }

  /**
   * Inserts a sibling just after the focus, which stays. O(log w).
   *
   * @throws TreeException {@code ROOT} at the root, or {@code DUPLICATE_KEY} if its key is taken
   */
  public Zipper<K, V> insertAfter(Tree<K, V> sibling) {
    return parentWith(index + 1, sibling).downAt(index);
  }

  /**
   * Removes the focus and goes to its parent. To remove many nodes, see {@link Tree#prune}. O(log
   * w).
   *
   * @throws TreeException {@code ROOT} at the root
   */
  public Zipper<K, V> remove() {
    if (above == null) {
      throw Refusals.root("remove");
    }
    return above.withFocus(above.focus.with(above.focus.children.remove(place)));
  }

  /** A walk of the focus, whose zippers still know the whole tree. O(1). */
  public Walk<K, V> walk() {
    return new Walk<>(WalkPlan.from(this));
  }

  /**
   * Whether {@code other} is a zipper at an equal path in an equal tree. As {@link Tree#equals}.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof Zipper<?, ?> zipper
            && path().equals(zipper.path())
            && toTree().equals(zipper.toTree()));
  }

  /** A hash of the path and the tree's size. It costs as {@link #path} does. */
  @Override
  public int hashCode() {
    return 31 * path().hashCode() + total();
  }

  /** The path and the focus, cut short if they are large. */
  @Override
  public String toString() {
    return "Zipper at " + Text.path(path().keys()) + ": " + focus;
  }

  /** The child of the focus that has this place and position. */
  Zipper<K, V> down(long childPlace, int childIndex) {
    Tree<K, V> child = focus.children.at(childPlace);
    return new Zipper<>(child, this, child, childPlace, childIndex, depth + 1);
  }

  /** The deepest node on the way to a path that starts at the focus. */
  Zipper<K, V> towards(KeyPath<K> below) {
    Zipper<K, V> zipper = this;
    for (Object key : below.array()) {
      Zipper<K, V> child = zipper.down(key);
      if (child == null) {
        break;
      }
      zipper = child;
    }
    return zipper;
  }

  /** The node that comes so many steps after the focus in pre-order, within its subtree. */
  Zipper<K, V> downBy(int steps) {
    Zipper<K, V> zipper = this;
    int rest = steps;
    while (rest > 0) {
      Children<Tree<K, V>> children = zipper.focus.children;
      long childPlace = children.placeAtWeight(rest - 1);
      zipper = zipper.down(childPlace, children.indexAt(childPlace));
      rest -= 1 + children.weightBefore(zipper.index);
    }
    return zipper;
  }

  private @Nullable Zipper<K, V> down(Object key) {
    long found = focus.children.placeOf(key);
    return found == Children.ABSENT ? null : down(found, focus.children.indexAt(found));
  }

  private Zipper<K, V> downAt(int childIndex) {
    return down(focus.children.placeAt(childIndex), childIndex);
  }

  /** The parent, which must exist, with any edit of the focus in it. */
  private Zipper<K, V> up() {
    Zipper<K, V> parent = requireNonNull(above);
    return focus == original
        ? parent
        : parent.withFocus(ChildEdits.replace(parent.focus, place, original, focus));
  }

  private Zipper<K, V> withFocus(Tree<K, V> edited) {
    return edited == focus ? this : new Zipper<>(edited, above, original, place, index, depth);
  }

  private Zipper<K, V> parentWith(int siblingIndex, Tree<K, V> sibling) {
    requireNonNull(sibling, "sibling");
    if (isRoot()) {
      throw Refusals.root("give a sibling to");
    }
    return up().insert(siblingIndex, sibling);
  }

  private List<Zipper<K, V>> childrenBut(int skipped) {
    List<Zipper<K, V>> children = new ArrayList<>(focus.childCount());
    for (Cursor<Tree<K, V>> cursor = new Cursor<>(focus.children); cursor.hasNext(); ) {
      cursor.next();
      if (cursor.index() != skipped) {
        children.add(down(cursor.place(), cursor.index()));
      }
    }
    return Collections.unmodifiableList(children);
  }

  private int total() {
    return outside + focus.size();
  }
}
