package dev.coppice;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import com.google.gson.annotations.Expose;
import dev.coppice.internal.Descent;
import dev.coppice.internal.Keyed;
import dev.coppice.internal.NotABean;
import dev.coppice.internal.children.Children;
import io.vavr.control.Option;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable tree. Each node has a key, a value and ordered children, and is itself a {@code
 * Tree}. An edit returns a new tree and leaves the old one as it was. The two share every subtree
 * that the edit did not touch, so keeping old versions is cheap.
 *
 * <pre>{@code
 * Tree<String, Integer> home =
 *     Tree.of("home", 0, Tree.of("docs", 0, Tree.of("cv", 40)), Tree.of("music", 300));
 * Tree<String, Integer> edited = home.setValue(KeyPath.of("docs", "cv"), 41);
 *
 * System.out.println(edited); // home=0(docs=0(cv=41), music=300)
 * System.out.println(home);   // home=0(docs=0(cv=40), music=300)
 * System.out.println(edited.childAt(1) == home.childAt(1)); // true
 * }</pre>
 *
 * <p>Use a {@link KeyPath} to name a node, a {@link Zipper} to step to its parent and siblings, and
 * a {@link Walk} to search or fold many nodes.
 *
 * <h2>Contract</h2>
 *
 * <ol>
 *   <li>A tree is a node. There is no empty tree and no parent pointer, so one instance may sit at
 *       many places and in many versions. A {@link Zipper} knows parents and siblings.
 *   <li>Keys are not null, and unique among siblings only. Every way in enforces that; nothing is
 *       dropped silently. Values may be null. Both are compared with {@code equals} and {@code
 *       hashCode}, and should be immutable.
 *   <li>An edit returns a new root that shares every subtree off the edited path. An edit that
 *       changes nothing (the same value <em>instance</em>, an equal key, the same position) returns
 *       {@code this}. A bulk transform keeps each subtree that it leaves unchanged.
 *   <li>A {@link KeyPath} lists the keys below the root. Keys and positions never share a method
 *       name, so {@code Integer} keys are safe.
 *   <li>No operation needs more stack on a deeper or wider tree, beyond a small bound.
 *   <li>One step among the children of a node, by key or by position, costs O(log w), on old
 *       versions too, given well-spread hashes or {@code Comparable} keys.
 *   <li>{@link #equals} is structural, minds order, and skips shared parts.
 *   <li>Trees are safe to share between threads, even through a data race. A tree is {@code
 *       Serializable} if its keys and values are.
 *   <li>A tree holds at most {@link Integer#MAX_VALUE} nodes. Any factory or edit that would pass
 *       that throws {@code TOO_LARGE}.
 *   <li>A refused edit throws {@link TreeException}; every method that takes a path but {@link
 *       #find}, {@link #contains}, {@link #longestPrefix} and {@link #put} throws {@code
 *       NO_SUCH_PATH} if no node is there. A null argument or callback result, other than a value,
 *       throws {@code NullPointerException}. Reading a bad position throws {@code
 *       IndexOutOfBoundsException}.
 * </ol>
 *
 * <p>In costs, <i>n</i> is the number of nodes, <i>d</i> the length of a path, and <i>w</i> the
 * number of children of a node on it. Examples use the form of {@link #toString}.
 *
 * <h2 id="unkeyed">Trees without keys</h2>
 *
 * <p>{@link #unkeyed(Object, Iterable) unkeyed} and {@link #unfoldIndexed} build trees whose keys
 * are {@link Ordinal}s. An ordinal does not clash: where a method says that it throws {@code
 * DUPLICATE_KEY}, the arriving node gets a free number instead. Only {@link #rename} and {@link
 * #moveTo}, which ask for one exact key, still throw.
 *
 * <h2 id="selections">Selections</h2>
 *
 * <p>{@link #removeAll}, {@link #updateAll}, {@link #moveAll} and {@link #moveAllBefore} take a
 * selection: any number of paths, as a tree widget, a walk or a glob gives them. Every path is read
 * in this tree, before any edit. The paths may come in any order, may repeat, and may lie inside
 * one another. An empty selection returns this tree.
 *
 * <h2 id="fusing">Fusing</h2>
 *
 * <p>Given a function {@code merge}, {@link #mapKeys(Function, BinaryOperator) mapKeys} and {@link
 * #flatMap(Function, BinaryOperator) flatMap} fuse siblings that get equal keys. These become one
 * node at the position of the first, and their children are fused in turn: {@code a=1(x), b, a=2(y,
 * x)} gives {@code a=3(x, y), b} under {@code Integer::sum}. The value is {@code merge(earlier,
 * later)}, which must be associative. Unlike the function of {@link #merge(Tree, BinaryOperator)},
 * it never sees a null, which gives way to the other value.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 * @serial exclude
 */
@CheckReturnValue
// The internal supertypes serve the container and the guard. Javadoc does allow @serial on a class.
@SuppressWarnings({"exports", "InvalidBlockTag"})
public final class Tree<K, V extends @Nullable Object> extends NotABean
    implements Keyed, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final transient K key;
  private final transient V value;

  /** Not transient, so that a serializer meets the guard, for which a node has no room. */
  @Expose
  @SuppressWarnings("serial") // Only the proxy is ever written.
  final Children<Tree<K, V>> children;

  Tree(K key, V value, Children<Tree<K, V>> children) {
    this.key = requireNonNull(key, "a key is null");
    this.value = value;
    this.children = children;
  }

  // Factories

  /**
   * A node with these children, in order. O(w).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if two children have one key, or {@code BAD_INPUT}
   *     if the value is a tree, which is mostly a child in the wrong place. For a node without a
   *     value use {@link #node}, and for a tree of trees {@link #ofAll}
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only copied.
  public static <K, V extends @Nullable Object> Tree<K, V> of(
      K key, V value, Tree<K, V>... children) {
    if (value instanceof Tree) {
      throw Refusals.treeAsValue(key);
    }
    return children.length == 0
        ? new Tree<>(key, value, Children.empty())
        : ofAll(key, value, Arrays.asList(children));
  }

  /**
   * A node with these children, in order. O(w), or O(1) given another tree's {@link #children()}.
   *
   * @throws TreeException {@code DUPLICATE_KEY} if two children have one key
   */
  public static <K, V extends @Nullable Object> Tree<K, V> ofAll(
      K key, V value, Iterable<? extends Tree<K, V>> children) {
    requireNonNull(key, "a key is null");
    return new Tree<>(key, value, Assembly.collect(key, Children.empty(), children));
  }

  /**
   * A node whose value is null. O(w).
   *
   * <p>With {@code var}, or at the start of a chain of calls, name the types: {@code Tree.<String,
   * Integer>node("x")}.
   *
   * @throws TreeException {@code DUPLICATE_KEY} if two children have one key
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only copied.
  public static <K, V> Tree<K, @Nullable V> node(K key, Tree<K, @Nullable V>... children) {
    return Tree.<K, @Nullable V>of(key, null, children);
  }

  /**
   * A node without a name, as in XML or a syntax tree. Its key is the {@link Ordinal} 0, and its
   * children are numbered 0, 1, 2 and so on, whatever numbers they had. O(w).
   *
   * <pre>{@code
   * Tree<Ordinal, String> sum = Tree.unkeyed("+", Tree.unkeyed("x"), Tree.unkeyed("x"));
   * System.out.println(sum); // 0=+(0=x, 1=x)
   * }</pre>
   *
   * @throws TreeException {@code BAD_INPUT} if the value is a tree, which is mostly a child in the
   *     wrong place
   * @since 2.0
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only copied.
  public static <V extends @Nullable Object> Tree<Ordinal, V> unkeyed(
      V value, Tree<Ordinal, V>... children) {
    return Assembly.unkeyed(value, Arrays.copyOf(children, children.length, Object[].class));
  }

  /**
   * Like the other {@code unkeyed}, for children in a collection: {@code unkeyed("ul", items)}.
   * O(w).
   *
   * @throws TreeException {@code BAD_INPUT} if the value is a tree
   * @since 2.0
   */
  public static <V extends @Nullable Object> Tree<Ordinal, V> unkeyed(
      V value, Iterable<? extends Tree<Ordinal, V>> children) {
    return Assembly.unkeyed(value, Assembly.copy(children));
  }

  /**
   * The tree of any hierarchy, such as files or your own node class. Each function is called once
   * for each node, in pre-order. O(n).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if two siblings have one key, or {@code CYCLE} if a
   *     source <em>instance</em> is its own ancestor
   */
  public static <K, V extends @Nullable Object, S> Tree<K, V> unfold(
      S root,
      Function<? super S, ? extends K> key,
      Function<? super S, ? extends V> value,
      Function<? super S, ? extends Iterable<? extends S>> children) {
    return new Unfold<K, V, S>(Unfold.keyedBy(key), value, children, null).from(root);
  }

  /**
   * Like the other {@code unfold}, for sources that are made afresh at each step, as with linked
   * folders or a graph of ids. O(n).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if two siblings have one key, or {@code CYCLE} if a
   *     source's {@code id} equals an ancestor's
   */
  public static <K, V extends @Nullable Object, S> Tree<K, V> unfold(
      S root,
      Function<? super S, ? extends K> key,
      Function<? super S, ? extends V> value,
      Function<? super S, ? extends Iterable<? extends S>> children,
      Function<? super S, ?> id) {
    requireNonNull(id, "id");
    return new Unfold<K, V, S>(Unfold.keyedBy(key), value, children, id).from(root);
  }

  /**
   * The tree of a hierarchy without keys. The root's key is the {@link Ordinal} 0, and each node's
   * children are numbered 0, 1, 2 and so on, so equal sources give equal trees. O(n).
   *
   * @throws TreeException {@code CYCLE} if a source instance is its own ancestor
   * @since 2.0
   */
  public static <V extends @Nullable Object, S> Tree<Ordinal, V> unfoldIndexed(
      S root,
      Function<? super S, ? extends V> value,
      Function<? super S, ? extends Iterable<? extends S>> children) {
    return new Unfold<Ordinal, V, S>(
            (source, index) -> Numbering.ordinal(index), value, children, null)
        .withExactKeys()
        .from(root);
  }

  /**
   * The same tree with a wider type of values, which is safe since it is immutable. O(1).
   *
   * <pre>{@code
   * Tree<String, Number> numbers = Tree.narrow(Tree.of("r", 1));
   * System.out.println(numbers.add(Tree.of("half", 0.5))); // r=1(half=0.5)
   * }</pre>
   *
   * @since 2.0
   */
  @SuppressWarnings("unchecked") // A tree only gives values out.
  public static <K, V extends @Nullable Object> Tree<K, V> narrow(Tree<K, ? extends V> tree) {
    return (Tree<K, V>) requireNonNull(tree, "tree");
  }

  // Reads

  /** This node's key. O(1). */
  @Override
  public K key() {
    return key;
  }

  /** This node's value, which may be null. O(1). */
  public V value() {
    return value;
  }

  /** Whether the value is not null. O(1). */
  public boolean hasValue() {
    return value != null;
  }

  /** Whether there are no children. O(1). */
  public boolean isLeaf() {
    return children.count() == 0;
  }

  /** The number of nodes, this one included; a subtree at two places counts twice. O(1). */
  @Override
  public int size() {
    return children.weight() + 1;
  }

  /** The number of edges on the longest way down; a leaf's height is 0. O(n). */
  public int height() {
    return Height.of(this);
  }

  /** The number of this node's children. O(1). */
  public int childCount() {
    return children.count();
  }

  /** The greatest number of children that any node in this tree has. O(n). */
  public int maxChildCount() {
    return walk().stream().mapToInt(Tree::childCount).reduce(0, Math::max);
  }

  /** The children, as an unmodifiable view. O(1); its {@code get} is O(log w). */
  public List<Tree<K, V>> children() {
    return children.asList();
  }

  /** The child with this key, if there is one. O(log w). */
  public Option<Tree<K, V>> child(K key) {
    return Option.of(children.find(requireNonNull(key, "key")));
  }

  /**
   * The child at a position, counted from 0. O(log w).
   *
   * @throws IndexOutOfBoundsException if there is none
   */
  public Tree<K, V> childAt(int index) {
    return children.get(Objects.checkIndex(index, childCount()));
  }

  /** The position of the child with this key, or -1. O(log w). */
  public int indexOf(K key) {
    return children.indexOf(requireNonNull(key, "key"));
  }

  /**
   * The subtree at a path. O(d log w).
   *
   * @throws TreeException {@code NO_SUCH_PATH} if there is none
   */
  public Tree<K, V> get(KeyPath<K> path) {
    Tree<K, V> node = findOrNull(path);
    if (node == null) {
      throw PathEdits.noSuchPath(this, path);
    }
    return node;
  }

  /** The subtree at a path, if there is one. O(d log w). */
  public Option<Tree<K, V>> find(KeyPath<K> path) {
    return Option.of(findOrNull(path));
  }

  /** Whether a node is at this path. O(d log w). */
  public boolean contains(KeyPath<K> path) {
    return findOrNull(path) != null;
  }

  private @Nullable Tree<K, V> findOrNull(KeyPath<K> path) {
    Tree<K, V> node = this;
    for (Object step : path.array()) {
      node = node.children.find(step);
      if (node == null) {
        return null;
      }
    }
    return node;
  }

  // Edits of this node

  /** This node under another key. O(1). */
  public Tree<K, V> withKey(K key) {
    return this.key.equals(key) ? this : new Tree<>(key, value, children);
  }

  /** This node with another value. O(1). */
  public Tree<K, V> withValue(V value) {
    return this.value == value ? this : new Tree<>(key, value, children);
  }

  /**
   * This node with these children in place of its own. O(w).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if two of them have one key
   */
  public Tree<K, V> withChildren(Iterable<? extends Tree<K, V>> children) {
    return with(Assembly.collect(key, this.children, children));
  }

  /** This node as a leaf. O(1). */
  public Tree<K, V> withoutChildren() {
    return with(Children.empty());
  }

  /**
   * Adds a last child. O(log w).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if a child has its key
   */
  public Tree<K, V> add(Tree<K, V> child) {
    return add(KeyPath.root(), child);
  }

  // Edits at a path

  /**
   * Adds a last child to the node at {@code parent}. O(d log w).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if a child there has its key
   */
  public Tree<K, V> add(KeyPath<K> parent, Tree<K, V> child) {
    return PathEdits.insert(this, parent, last -> last, child);
  }

  /**
   * Inserts a child under {@code parent} at a position from 0 to its child count. O(d log w).
   *
   * @throws TreeException {@code BAD_INDEX}, or {@code DUPLICATE_KEY} if a child there has its key
   */
  public Tree<K, V> insert(KeyPath<K> parent, int index, Tree<K, V> child) {
    return PathEdits.insert(this, parent, last -> index, child);
  }

  /**
   * Adds a child among children that are in this order, after any that tie: adding {@code b} by key
   * to {@code r(a, c)} gives {@code r(a, b, c)}. It searches by halving, and does not check the
   * order of the others. O(d log w), and O(log w) comparisons that each find a child in O(log w).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if a child there has its key
   * @since 2.0
   */
  public Tree<K, V> addSorted(
      KeyPath<K> parent, Tree<K, V> child, Comparator<? super Tree<K, V>> order) {
    return PathEdits.addSorted(this, parent, child, requireNonNull(order, "order"));
  }

  /**
   * Removes a node and all below it. O(d log w).
   *
   * @throws TreeException {@code ROOT} for the empty path
   */
  public Tree<K, V> remove(KeyPath<K> path) {
    return PathEdits.remove(this, path);
  }

  /**
   * The inverse of {@link #put}. It removes a node, and then each ancestor below the root that is
   * left without children and passes the test, which sees it as that leaf. Removing {@code a/b/c}
   * from {@code r(a(b(c)), e)} gives {@code r(e)}, if {@code a} and {@code b} pass. O(d log w).
   *
   * @throws TreeException {@code ROOT} for the empty path
   * @since 2.0
   */
  public Tree<K, V> removeUpward(KeyPath<K> path, Predicate<? super Tree<K, V>> isFiller) {
    return Regraft.removeUpward(this, path, requireNonNull(isFiller, "isFiller"));
  }

  /**
   * Removes a node and puts its children in its place: unwrapping {@code a} in {@code r(a(x, y),
   * b)} gives {@code r(x, y, b)}. O((d + c) log w) for a node with c children.
   *
   * @throws TreeException {@code ROOT} for the empty path, or {@code DUPLICATE_KEY} if one of its
   *     children has the key of one of its siblings
   */
  public Tree<K, V> unwrap(KeyPath<K> path) {
    return Regraft.unwrap(this, path);
  }

  /**
   * Gives a node, which may be the root, another key. It keeps its position. O(d log w).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if a sibling has that key
   */
  public Tree<K, V> rename(KeyPath<K> path, K key) {
    return PathEdits.rename(this, path, requireNonNull(key, "key"));
  }

  /**
   * Puts a subtree in the position of a node, which may be the root. The subtree keeps its own key,
   * so this may also rename. But an {@link Ordinal} gives way to that of the node. O(d log w).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if a sibling has that key
   */
  public Tree<K, V> replace(KeyPath<K> path, Tree<K, V> subtree) {
    requireNonNull(subtree, "subtree");
    return update(path, node -> subtree);
  }

  /**
   * Makes a subtree the last child of {@code newParent}, which may be its present parent. O(d log
   * w).
   *
   * @throws TreeException {@code ROOT} for the empty path, {@code CYCLE} if {@code newParent} is in
   *     the subtree, or {@code DUPLICATE_KEY} if another child there has its key
   */
  public Tree<K, V> move(KeyPath<K> path, KeyPath<K> newParent) {
    return Regraft.move(this, path, newParent, last -> last);
  }

  /**
   * Moves a subtree so that it ends up at position {@code index} under {@code newParent}: moving
   * {@code a} to 2 in {@code r(a, b, c)} gives {@code r(b, c, a)}. Both paths are read in this
   * tree. O(d log w).
   *
   * @throws TreeException {@code BAD_INDEX}, or as {@link #move(KeyPath, KeyPath)} does
   */
  public Tree<K, V> move(KeyPath<K> path, KeyPath<K> newParent, int index) {
    return Regraft.move(this, path, newParent, last -> index);
  }

  /**
   * Moves and renames a subtree at once, as {@code mv} does: moving {@code a/x} to {@code b/y} in
   * {@code r(a(x, y), b(x))} gives {@code r(a(y), b(x, y))}. Missing ancestors get {@code filler},
   * as in {@link #put}, and existing ones keep their values. Under the same parent the node keeps
   * its position, and elsewhere it goes last. O(d log w).
   *
   * @throws TreeException {@code ROOT} if either path is empty, {@code CYCLE} if {@code newPath} is
   *     below {@code path}, or {@code DUPLICATE_KEY} if another node is at {@code newPath}
   * @since 2.0
   */
  public Tree<K, V> moveTo(KeyPath<K> path, KeyPath<K> newPath, V filler) {
    return Regraft.moveTo(this, path, newPath, filler);
  }

  /** Sets the value of a node that exists; {@link #put} also creates one. O(d log w). */
  public Tree<K, V> setValue(KeyPath<K> path, V value) {
    return PathEdits.setValue(this, path, value);
  }

  /** Sets the value of a node to {@code f} of its value. O(d log w). */
  public Tree<K, V> updateValue(KeyPath<K> path, Function<? super V, ? extends V> f) {
    requireNonNull(f, "f");
    return update(path, node -> node.withValue(f.apply(node.value)));
  }

  /**
   * Replaces a subtree by {@code f} of it, as {@link #replace} does. O(d log w).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if the result has the key of a sibling
   */
  public Tree<K, V> update(KeyPath<K> path, Function<? super Tree<K, V>, Tree<K, V>> f) {
    return PathEdits.update(this, path, requireNonNull(f, "f"));
  }

  /**
   * Sets the value at a path, keeping any children there. Missing nodes are added as last children,
   * and missing ancestors get {@code filler}: putting 1 at {@code a/b} in {@code r}, with the
   * filler 0, gives {@code r(a=0(b=1))}. O(d log w).
   */
  public Tree<K, V> put(KeyPath<K> path, V value, V filler) {
    return Regraft.put(this, path, value, filler);
  }

  /**
   * Adds the nodes of {@code other} whose paths this tree lacks, as last children in their order.
   * Where both have a node, this tree's value wins, even if null. Shared parts are skipped; at most
   * O(n log w) in the size of {@code other}.
   *
   * @throws TreeException {@code KEY_MISMATCH} if the roots' keys differ, or {@code BAD_INPUT}
   *     where a document's list without ids meets a different list, or a list meets a map. {@code
   *     Documents.overlay} joins those. It is also {@code BAD_INPUT} if two nodes both have
   *     children keyed by {@link Ordinal}s, and these differ; {@code ThreeWay} merges those
   */
  public Tree<K, V> merge(Tree<K, V> other) {
    return Union.of(this, other, null);
  }

  /**
   * Like {@link #merge(Tree)}, but the value at every path that both trees have, shared or not, is
   * {@code resolve} of ours and theirs. O(n log w) in the size of {@code other}.
   *
   * @throws TreeException as {@link #merge(Tree)} does
   */
  public Tree<K, V> merge(Tree<K, V> other, BinaryOperator<V> resolve) {
    return Union.of(this, other, requireNonNull(resolve, "resolve"));
  }

  // Edits of a selection

  /**
   * Removes the selected nodes and all below them: removing {@code a}, {@code a/x} and {@code c}
   * from {@code r(a(x), b, c)} gives {@code r(b)}. O(s d log w) for s paths.
   *
   * @param paths a <a href="#selections">selection</a>
   * @throws TreeException {@code ROOT} if the root is selected
   * @since 1.2
   */
  public Tree<K, V> removeAll(Iterable<? extends KeyPath<K>> paths) {
    return new Selection<>(this, paths).cutOut("remove");
  }

  /**
   * Replaces each selected node by {@code f} of it. {@code f} is called once for each node, in
   * post-order, so it sees the updates below its node. It may rename the node, and only the result
   * needs distinct keys: adding 1 to each key in {@code 0(1, 2, 3)} gives {@code 1(2, 3, 4)}. O(s d
   * log w) for s paths.
   *
   * @param paths a <a href="#selections">selection</a>, which may hold the root
   * @throws TreeException {@code DUPLICATE_KEY} if two siblings end up with one key
   * @since 1.2
   */
  public Tree<K, V> updateAll(
      Iterable<? extends KeyPath<K>> paths, Function<? super Tree<K, V>, Tree<K, V>> f) {
    return new Selection<>(this, paths).update(requireNonNull(f, "f"));
  }

  /**
   * Makes the selected nodes the last children of {@code newParent}, in this tree's pre-order:
   * moving {@code c} and {@code a} to {@code b} in {@code r(a, b(x), c)} gives {@code r(b(x, a,
   * c))}. A node inside another selected node travels with it. O(s d log w) for s paths.
   *
   * @param paths a <a href="#selections">selection</a>
   * @throws TreeException {@code ROOT} if the root is selected, {@code CYCLE} if {@code newParent}
   *     is in a selected subtree, or {@code DUPLICATE_KEY} if two of its children would have one
   *     key
   * @since 1.2
   */
  public Tree<K, V> moveAll(Iterable<? extends KeyPath<K>> paths, KeyPath<K> newParent) {
    return new Selection<>(this, paths).moveTo(newParent, get(newParent).childCount());
  }

  /**
   * Like {@link #moveAll}, but puts the nodes just before {@code sibling}: moving {@code a} and
   * {@code b} before {@code d} in {@code r(a, b, c, d, e)} gives {@code r(c, a, b, d, e)}. If
   * {@code sibling} is selected too, the nodes gather where it stood. O(s d log w) for s paths.
   *
   * @param paths a <a href="#selections">selection</a>
   * @throws TreeException {@code ROOT} if {@code sibling} is the root, or as {@link #moveAll} does
   *     for the parent of {@code sibling}
   * @since 1.2
   */
  public Tree<K, V> moveAllBefore(Iterable<? extends KeyPath<K>> paths, KeyPath<K> sibling) {
    if (sibling.isRoot()) {
      throw Refusals.root("move nodes before");
    }
    return new Selection<>(this, paths).moveTo(sibling.up(), zipper(sibling).index());
  }

  // Bulk transforms

  /** The same shape with {@code f} of each value, null ones too, asked in pre-order. O(n). */
  public <W extends @Nullable Object> Tree<K, W> mapValues(Function<? super V, ? extends W> f) {
    return Accumulations.<K, V, W>mapValues(this, requireNonNull(f, "f"));
  }

  /**
   * Like {@link #mapValues}, for a function that needs a node's path, depth, position or
   * neighbours. The zippers are in this tree, and come in pre-order. O(n).
   *
   * <pre>{@code
   * Tree<String, Void> tree = Tree.node("r", Tree.node("a", Tree.node("x")), Tree.node("b"));
   * System.out.println(tree.mapWithZipper(Zipper::depth)); // r=0(a=1(x=2), b=1)
   * }</pre>
   *
   * @since 1.3
   */
  public <W extends @Nullable Object> Tree<K, W> mapWithZipper(
      Function<? super Zipper<K, V>, ? extends W> f) {
    return Accumulations.<K, V, W>mapWithZipper(this, requireNonNull(f, "f"));
  }

  /**
   * The same shape with {@code f} of each key, the root's too, asked in pre-order. O(n).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if two siblings get one key
   */
  public <L> Tree<L, V> mapKeys(Function<? super K, ? extends L> f) {
    return Rewrites.<K, V, L>mapKeys(this, requireNonNull(f, "f"), null);
  }

  /**
   * Like {@link #mapKeys(Function)}, but siblings that get equal keys are <a
   * href="#fusing">fused</a>. Near-linear.
   *
   * <pre>{@code
   * Tree<String, Long> calls =
   *     Tree.node("main", Tree.of("List.add", 2L), Tree.of("Map.get", 1L), Tree.of("List.get", 3L));
   * Tree<String, Long> classes = calls.mapKeys(name -> name.split("[.]")[0], Long::sum);
   * System.out.println(classes); // main(List=5, Map=1)
   * }</pre>
   *
   * @since 1.3
   */
  public <L> Tree<L, V> mapKeys(Function<? super K, ? extends L> f, BinaryOperator<V> merge) {
    return Rewrites.<K, V, L>mapKeys(this, requireNonNull(f, "f"), requireNonNull(merge, "merge"));
  }

  /**
   * Cuts off each node that matches, with all below it. It works top-down, so nothing below a match
   * is tested. The root is not tested, and stays. O(n).
   */
  public Tree<K, V> prune(Predicate<? super Tree<K, V>> drop) {
    return Rewrites.prune(this, requireNonNull(drop, "drop"));
  }

  /**
   * Keeps only the nodes that match and their ancestors, as a search box does. {@code keep} sees
   * the nodes as they are in this tree. The root is not tested, and stays. O(n).
   */
  public Tree<K, V> retain(Predicate<? super Tree<K, V>> keep) {
    return Rewrites.retain(this, requireNonNull(keep, "keep"));
  }

  /**
   * Like {@link #retain}, but a match keeps all below it, as the same instance and untested:
   * keeping {@code b} in {@code r(a(b(x), y), c)} gives {@code r(a(b(x)))}. Nodes are tested in
   * pre-order. The root is not tested, and stays. O(n).
   *
   * @since 1.2
   */
  public Tree<K, V> retainSubtrees(Predicate<? super Tree<K, V>> keep) {
    return Rewrites.retainSubtrees(this, requireNonNull(keep, "keep"));
  }

  /**
   * The same shape with {@code f} of each value and of {@code other}'s value at the same path,
   * asked in pre-order. That value is none if {@code other} has no such node, and {@code
   * Some(null)} if its node has no value. The two roots are paired whatever their keys. O(n log w).
   *
   * @since 1.2
   */
  public <W extends @Nullable Object, R extends @Nullable Object> Tree<K, R> zipWith(
      Tree<K, W> other, BiFunction<? super V, ? super Option<W>, ? extends R> f) {
    requireNonNull(f, "f");
    return Accumulations.<K, V, W, R>zipWith(this, requireNonNull(other, "other"), f);
  }

  /**
   * Like {@link #zipWith}, but with the nodes of both trees, in the order that {@link #merge(Tree)}
   * gives. An argument of {@code f} is none where that tree has no such node, and {@code
   * Some(null)} where its node has no value. The root has this tree's key, whatever the other's is.
   * {@code f} is asked in pre-order. O(n log w) in the size of the result.
   *
   * <pre>{@code
   * Tree<String, Integer> now = Tree.of("now", 9, Tree.of("a", 5), Tree.of("b", 4));
   * Tree<String, Integer> then = Tree.of("then", 3, Tree.of("c", 2), Tree.of("a", 1));
   * Tree<String, Integer> growth = now.zipAllWith(then, (n, t) -> n.getOrElse(0) - t.getOrElse(0));
   * System.out.println(growth); // now=6(a=4, b=4, c=-2)
   * }</pre>
   *
   * @since 1.3
   */
  public <W extends @Nullable Object, R extends @Nullable Object> Tree<K, R> zipAllWith(
      Tree<K, W> other, BiFunction<? super Option<V>, ? super Option<W>, ? extends R> f) {
    requireNonNull(f, "f");
    return Accumulations.<K, V, W, R>zipAllWith(this, requireNonNull(other, "other"), f);
  }

  /**
   * A tree equal to this one that reuses {@code older} wherever the two are equal at the same path,
   * and is {@code older} itself if all is equal. Call it after reloading a file: later diffs,
   * totals and undo steps then cost only what changed, also among the children of a very wide node.
   * Where two values are equal, the result holds the older instance.
   *
   * <p>Linear in the two trees, and O(log w) more for each child that came, went or moved.
   *
   * @since 1.2
   */
  public Tree<K, V> sharingWith(Tree<K, V> older) {
    return Descent.run(new Sharing<>(this, older.withKey(key)));
  }

  /**
   * Replaces every node by {@code f} of it, bottom-up, so {@code f} sees rewritten children. O(n).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if two siblings get one key
   */
  public Tree<K, V> transform(Function<? super Tree<K, V>, Tree<K, V>> f) {
    return Rewrites.transform(this, requireNonNull(f, "f"));
  }

  /**
   * Replaces a node by {@code f} of it, and then goes on with the children of that result. It
   * starts at the root. Only the final siblings need distinct keys. An {@code f} that wraps every
   * node in a new one never ends, since the old node is then met again; use {@link #transform} for
   * that. Linear in the result.
   *
   * @throws TreeException {@code DUPLICATE_KEY} if two siblings get one key
   * @since 1.3
   */
  public Tree<K, V> transformDown(Function<? super Tree<K, V>, Tree<K, V>> f) {
    return Rewrites.transformDown(this, requireNonNull(f, "f"));
  }

  /**
   * Puts any number of nodes in the place of each node below the root. It works bottom-up, so
   * {@code f} sees rewritten children, and it does not visit what {@code f} returns. The root is
   * not given to {@code f}, and stays. Linear in this tree and the nodes that {@code f} returns.
   *
   * <pre>{@code
   * Tree<String, Integer> tree =
   *     Tree.node("r", Tree.node("empty", Tree.node("too")), Tree.node("docs", Tree.of("cv", 40)));
   * Tree<String, Integer> tidy =
   *     tree.flatMap(node -> node.isLeaf() && !node.hasValue() ? List.of() : List.of(node));
   * System.out.println(tidy); // r(docs(cv=40))
   * }</pre>
   *
   * @throws TreeException {@code DUPLICATE_KEY} if two siblings get one key
   * @since 1.3
   */
  public Tree<K, V> flatMap(
      Function<? super Tree<K, V>, ? extends Iterable<? extends Tree<K, V>>> f) {
    return Rewrites.<K, V>flatMap(this, requireNonNull(f, "f"), null);
  }

  /**
   * Like {@link #flatMap(Function)}, but siblings that get equal keys are <a
   * href="#fusing">fused</a>, before {@code f} sees their parent. Near-linear in this tree and what
   * {@code f} returns.
   *
   * @since 1.3
   */
  public Tree<K, V> flatMap(
      Function<? super Tree<K, V>, ? extends Iterable<? extends Tree<K, V>>> f,
      BinaryOperator<V> merge) {
    return Rewrites.<K, V>flatMap(this, requireNonNull(f, "f"), requireNonNull(merge, "merge"));
  }

  /**
   * Sorts this node's children; ties keep their order. For all levels use {@code transform(n ->
   * n.sortChildren(order))}. If a wide node is nearly sorted, the result shares most of its
   * storage. To keep children sorted, see {@link #addSorted}. O(w log w).
   */
  public Tree<K, V> sortChildren(Comparator<? super Tree<K, V>> order) {
    return Sorting.sortChildren(this, requireNonNull(order, "order"));
  }

  // Folds and views

  /**
   * Folds top-down: the same shape, in which a node's value is {@code f} of its parent's new value
   * and the node. The root is given {@code seed}. O(n).
   */
  public <A extends @Nullable Object> Tree<K, A> accumulate(
      A seed, BiFunction<? super A, ? super Tree<K, V>, ? extends A> f) {
    return Accumulations.<K, V, A>accumulate(this, seed, requireNonNull(f, "f"));
  }

  /**
   * Folds bottom-up: {@code f} of this node and of the results for its children, which come in
   * order in an unmodifiable list. O(n).
   */
  public <R extends @Nullable Object> R aggregate(
      BiFunction<? super Tree<K, V>, ? super List<R>, ? extends R> f) {
    return Descent.run(new Aggregation<K, V, R>(this, requireNonNull(f, "f")));
  }

  /** A lazy walk over all nodes in pre-order, which its methods refine. O(1). */
  public Walk<K, V> walk() {
    return zipper().walk();
  }

  /** A zipper at the root. O(1). */
  public Zipper<K, V> zipper() {
    return new Zipper<>(this);
  }

  /** A zipper at a path. O(d log w). */
  public Zipper<K, V> zipper(KeyPath<K> path) {
    return zipper().find(path).getOrElseThrow(() -> PathEdits.noSuchPath(this, path));
  }

  /**
   * A zipper at the deepest node on the way to a path, which is the root if not even the first key
   * is there. With {@link Zipper#closest}, it finds the setting in force at a path. O(d log w).
   *
   * <pre>{@code
   * Tree<String, String> levels = Tree.of("root", "INFO", Tree.node("com", Tree.of("db", "DEBUG")));
   * Zipper<String, String> nearest = levels.longestPrefix(KeyPath.of("com", "web", "Login"));
   * System.out.println(nearest.path());                                // com
   * System.out.println(nearest.closest(Tree::hasValue).get().value()); // INFO
   * }</pre>
   *
   * @since 1.3
   */
  public Zipper<K, V> longestPrefix(KeyPath<K> path) {
    return zipper().towards(path);
  }

  /**
   * A zipper at the node that has so many nodes before it in a pre-order walk; the root is 0.
   * {@link Zipper#preOrderIndex} is the inverse. O(d log w).
   *
   * @throws IndexOutOfBoundsException if the index is negative, or not below {@link #size}
   * @since 1.3
   */
  public Zipper<K, V> zipperAt(int preOrderIndex) {
    return zipper().downBy(Objects.checkIndex(preOrderIndex, size()));
  }

  /**
   * Compares paths by when a walk of this tree in that order meets them. A comparison is O(d log
   * w), and throws {@code NO_SUCH_PATH} for a path that this tree lacks.
   */
  public Comparator<KeyPath<K>> pathOrder(Order order) {
    return new PathOrder<>(this, requireNonNull(order, "order"));
  }

  /**
   * Whether {@code other} is a tree with an equal key, an equal value and equal children in the
   * same order. O(n), but parts that the two share are skipped.
   *
   * <p>Keys and values are compared with their own {@code equals}, so an array equals only itself.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tree<?, ?> tree && Equality.equal(this, tree);
  }

  /**
   * A hash of the keys, the values and the shape. O(n) at every call.
   *
   * <p>A key or value that is an enum constant is hashed by its name. One that is an array is
   * hashed by its content, down to eight levels of arrays, though {@link #equals} compares it by
   * identity. So these hash alike in every JVM. Any other object gives its own {@code hashCode}.
   *
   * <p>Spark partitions by this hash. A record that has an enum as a field does not hash alike in
   * every JVM, so a tree that holds one is no key for a shuffle.
   */
  @Override
  public int hashCode() {
    return Equality.hash(this);
  }

  /**
   * One line such as {@code r=1(a, b=2(c))}, which leaves null values out, and is cut short with
   * {@code ...} after about 1,000 characters.
   */
  @Override
  public String toString() {
    return TreeText.of(this);
  }

  Tree<K, V> with(Children<Tree<K, V>> edited) {
    return edited == children ? this : new Tree<>(key, value, edited);
  }

  @Serial
  private Object writeReplace() {
    return new SerialTree(this);
  }

  @Serial
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a Tree is read only through its serial form");
  }
}
