package dev.coppice.swing;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Parents;
import io.vavr.control.Option;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import javax.swing.event.TreeModelEvent;
import javax.swing.tree.TreePath;
import org.jspecify.annotations.Nullable;

/**
 * What Swing takes for a node: one object that stands for it in every version, wherever it moves. A
 * handle holds its parent, but a parent holds its children weakly, so only the handles that someone
 * keeps, and their ancestors, stay in memory. Nobody can tell a lost one from its replacement.
 */
final class Handle<K, V extends @Nullable Object> {
  private final Handle<K, V> root;
  private final ReferenceQueue<Handle<K, V>> lost;
  private final Function<Handle<K, V>, String> label;
  private @Nullable Map<K, Link<K, V>> children;

  /** Null at the root, and at the top of a removed subtree. */
  @Nullable Handle<K, V> parent;

  /** The subtree, or one equal to it. At the root it is the very tree that is shown. */
  Tree<K, V> node;

  /** Present while listeners have yet to hear that children left or came. */
  @Nullable AnnouncedChildren<K, V> announced;

  /** True during the event that removes it. */
  boolean departing;

  /** A root. */
  Handle(Tree<K, V> tree, Function<Handle<K, V>, String> label) {
    this.root = this;
    this.lost = new ReferenceQueue<>();
    this.label = label;
    this.node = tree;
  }

  /** One that has no parent yet. */
  Handle(Handle<K, V> relative, Tree<K, V> node) {
    this.root = relative.root;
    this.lost = relative.lost;
    this.label = relative.label;
    this.node = node;
  }

  /** The object as a handle that this root's model made, or null if it is anything else. */
  @SuppressWarnings("unchecked") // Handles with one root have its types.
  @Nullable Handle<K, V> recognize(@Nullable Object object) {
    return object instanceof Handle<?, ?> handle && handle.root.equals(root)
        ? (Handle<K, V>) handle
        : null;
  }

  /** The child with this key, which must exist. */
  Handle<K, V> child(K key) {
    Link<K, V> link = children == null ? null : children.get(key);
    Handle<K, V> child = link == null ? null : link.get();
    if (child == null) {
      child = new Handle<>(this, node.child(key).get());
      child.join(this);
    }
    return child;
  }

  Handle<K, V> childAt(int index) {
    return child(node.childAt(index).key());
  }

  /** The position of a child, or -1 for any other handle. */
  int indexOf(Handle<K, V> child) {
    return equals(child.parent) ? node.indexOf(child.node.key()) : -1;
  }

  /** The children that have a handle now, in no order. */
  List<Handle<K, V>> knownChildren() {
    return children == null
        ? List.of()
        : children.values().stream().map(Link::get).filter(Objects::nonNull).toList();
  }

  /** This handle and all that exist below it, parents first. */
  List<Handle<K, V>> withKnownDescendants() {
    List<Handle<K, V>> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).knownChildren());
    }
    return all;
  }

  void join(Handle<K, V> newParent) {
    for (Reference<?> each = lost.poll(); each != null; each = lost.poll()) {
      ((Link<?, ?>) each).forget();
    }
    if (newParent.children == null) {
      newParent.children = new HashMap<>(2);
    }
    newParent.children.put(node.key(), new Link<>(this, newParent.children));
    parent = newParent;
  }

  void leave() {
    requireNonNull(requireNonNull(parent).children).remove(node.key());
    parent = null;
  }

  /** Where the node is now; none once it is removed. */
  Option<KeyPath<K>> keyPath() {
    return Option.when(
        isShown(),
        () -> KeyPath.ofAll(Parents.keysDownTo(this, at -> at.parent, at -> at.node.key())));
  }

  /** As {@link #keyPath}, for Swing. */
  Option<TreePath> treePath() {
    if (!isShown()) {
      return Option.none();
    }
    // TreePath's constructor for an array recurses.
    TreePath path = new TreePath(root);
    for (Handle<K, V> step : Parents.keysDownTo(this, at -> at.parent, at -> at)) {
      path = path.pathByAddingChild(step);
    }
    return Option.some(path);
  }

  private boolean isShown() {
    Handle<K, V> top = this;
    while (top.parent != null) {
      top = top.parent;
    }
    return root.equals(top);
  }

  /** An event about the children at these rising positions, given this handle's path. */
  TreeModelEvent eventAt(Object source, @Nullable TreePath path, int[] positions) {
    Object[] handles = new Object[positions.length];
    Arrays.setAll(handles, i -> childAt(positions[i]));
    return new TreeModelEvent(source, path, positions, handles);
  }

  /** The label, which is where Swing looks for it. */
  @Override
  public String toString() {
    return label.apply(this);
  }

  private static final class Link<K, V extends @Nullable Object>
      extends WeakReference<Handle<K, V>> {
    private final K key;
    private final Map<K, Link<K, V>> siblings;

    Link(Handle<K, V> child, Map<K, Link<K, V>> siblings) {
      super(child, child.lost);
      this.key = child.node.key();
      this.siblings = siblings;
    }

    void forget() {
      siblings.remove(key, this);
    }
  }
}
