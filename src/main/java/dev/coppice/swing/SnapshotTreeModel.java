package dev.coppice.swing;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.Zipper;
import dev.coppice.change.Matching;
import dev.coppice.change.Patch;
import dev.coppice.internal.diff.Matchings;
import io.vavr.control.Option;
import java.beans.PropertyChangeEvent;
import java.beans.PropertyChangeListener;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.swing.JTree;
import javax.swing.event.TreeModelEvent;
import javax.swing.event.TreeModelListener;
import javax.swing.plaf.basic.BasicHTML;
import javax.swing.tree.TreeModel;
import javax.swing.tree.TreePath;
import org.jspecify.annotations.Nullable;

/**
 * Shows a tree in a {@link JTree}, one version at a time. When you {@link #show} the next version,
 * the model tells Swing only what differs, so rows stay expanded and selected. Like all of Swing,
 * it is for the event thread only.
 *
 * <pre>{@code
 * Tree<String, Integer> list = Tree.node("list", Tree.of("tea", 1));
 * SwingUtilities.invokeAndWait(() -> {
 *   SnapshotTreeModel<String, Integer> model = SnapshotTreeModel.of(list, Matching.byPath());
 *   JTree view = new JTree();
 *   model.attach(view);
 *   view.setSelectionRow(1);
 *
 *   model.show(list.insert(KeyPath.root(), 0, Tree.of("milk", 2)));
 *   System.out.println(view.getSelectionPath()); // [list, tea]
 * });
 * }</pre>
 *
 * <p>The objects that Swing sees as nodes are <em>handles</em>. A handle stands for a node, and its
 * {@code toString} is the node's label. A node keeps its handle for as long as the matching finds
 * it again in each next version. The root handle always stands for the root, so a node that becomes
 * the root, or ceases to be it, changes its handle. Handles are made on demand, and live only while
 * someone holds them. Costs are as defined on {@link Tree}.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 * @since 1.1
 */
@CheckReturnValue
@SuppressWarnings("exports") // Whoever uses this class requires java.desktop anyway.
public final class SnapshotTreeModel<K, V extends @Nullable Object> implements TreeModel {
  /** Swing draws nothing for it, and no longer takes a text that follows it for HTML. */
  private static final String INVISIBLE = Character.toString(0x206B);

  private final Matching<? super V> matching;
  private final Handle<K, V> root;
  private final Listeners listeners = new Listeners();
  private final Map<JTree, ViewState<K, V>> views = new LinkedHashMap<>();

  /** The work whose events are being fired, and then what listeners asked for meanwhile. */
  private final Deque<Runnable> work = new ArrayDeque<>();

  private Tree<K, V> latest;
  private Function<? super Zipper<K, V>, String> label = at -> at.key().toString();
  private Predicate<? super Tree<K, V>> isFolder = node -> false;
  private BiConsumer<? super KeyPath<K>, @Nullable Object> editHandler = (path, value) -> {};

  private SnapshotTreeModel(Tree<K, V> tree, Matching<? super V> matching) {
    this.matching = matching;
    this.latest = tree;
    this.root = new Handle<>(tree, this::labelOf);
  }

  /**
   * A model that shows this tree. The matching says which nodes are the same in the next version;
   * what it would overlook, such as order, is shown all the same. O(1).
   */
  public static <K, V extends @Nullable Object> SnapshotTreeModel<K, V> of(
      Tree<K, V> tree, Matching<? super V> matching) {
    return new SnapshotTreeModel<K, V>(
        requireNonNull(tree, "tree"), Matchings.identityOf(requireNonNull(matching, "matching")));
  }

  /** The version last given to {@link #show}, or else the first. O(1). */
  public Tree<K, V> tree() {
    return latest;
  }

  /**
   * Shows another version, at the cost of {@link Patch#between}. Each parent fires at most one
   * event for the children that left, one for those that came, and one for those that changed or
   * have a change below them. During an event the methods of {@code TreeModel} answer as the events
   * so far imply, while labels, {@link #zipper} and {@link #treePath} already speak of {@code
   * next}.
   *
   * <p>Called from a listener, it takes effect after the events that are under way. What a listener
   * throws is thrown from here, once all have heard everything.
   *
   * @throws TreeException {@code DUPLICATE_KEY} if the matching meets an id twice; the model then
   *     stays as it was
   */
  public void show(Tree<K, V> next) {
    Patch<K, V> patch = Patch.between(latest, requireNonNull(next, "next"), matching);
    latest = next;
    inTurn(
        () -> {
          List<ViewState<K, V>> states = List.copyOf(views.values());
          states.forEach(ViewState::beforeEvents);
          Transition<K, V> transition = new Transition<>(root, patch, next);
          transition.announce(this, listeners);
          for (ViewState<K, V> state : states) {
            if (views.containsValue(state)) {
              listeners.guard(() -> state.afterEvents(transition));
            }
          }
        });
  }

  private void inTurn(Runnable task) {
    work.add(task);
    if (work.size() == 1) {
      for (; !work.isEmpty(); work.remove()) {
        listeners.guard(work.element());
      }
      listeners.throwAnyFailure();
    }
  }

  /**
   * Makes this the model of a view, and carries the view's expansion and selection over moves,
   * until it gets another model. Selection listeners see a moved node leave the selection and come
   * back.
   *
   * <p>An expanded node that moves into a collapsed parent is expanded again when it comes into
   * sight. A node that is removed and later restored counts as new, and is collapsed.
   */
  public void attach(JTree view) {
    if (views.containsKey(requireNonNull(view, "view"))) {
      return;
    }
    if (!equals(view.getModel())) {
      view.setModel(this);
    }
    ViewState<K, V> state = new ViewState<>(view, root);
    views.put(view, state);
    view.addTreeExpansionListener(state);
    view.addPropertyChangeListener(
        JTree.TREE_MODEL_PROPERTY,
        new PropertyChangeListener() {
          @Override
          public void propertyChange(PropertyChangeEvent event) {
            views.remove(view);
            view.removeTreeExpansionListener(state);
            view.removePropertyChangeListener(JTree.TREE_MODEL_PROPERTY, this);
          }
        });
  }

  /** Swing's path to a node, if there is one. O(d log w). */
  public Option<TreePath> treePath(KeyPath<K> path) {
    if (!root.node.contains(path)) {
      return Option.none();
    }
    Handle<K, V> handle = root;
    for (K key : path.keys()) {
      handle = handle.child(key);
    }
    return handle.treePath();
  }

  /**
   * Where the node at the end of a path is now, even if it has moved since. It is none for a node
   * that was removed or is not of this model, and for null, which is Swing's "no selection". Only
   * the last component counts, so a renderer may pass {@code new TreePath(value)}. O(d log w).
   */
  public Option<Zipper<K, V>> zipper(@Nullable TreePath path) {
    return keyPath(path).map(root.node::zipper);
  }

  private Option<KeyPath<K>> keyPath(@Nullable TreePath path) {
    Handle<K, V> handle = path == null ? null : root.recognize(path.getLastPathComponent());
    return handle == null ? Option.none() : handle.keyPath();
  }

  /**
   * Sets the text of nodes, which at first is their key, and has views measure every row again. A
   * label is always plain text: one that starts with {@code <html>} gets an invisible character
   * before it. Linear in the number of handles.
   *
   * <p>If labels depend on anything but their node's subtree, such as its position, call this again
   * when that changes.
   */
  public void setLabel(Function<? super Zipper<K, V>, String> label) {
    this.label = requireNonNull(label, "label");
    announceEveryRow();
  }

  /**
   * Sets which nodes are folders, and has views draw every row again. A folder is no leaf even when
   * it has no children, so it looks like a folder, can be expanded, and stays expanded when its
   * last child leaves. A node with children is never a leaf. Linear in the number of handles.
   *
   * @since 1.2
   */
  public void setFolder(Predicate<? super Tree<K, V>> isFolder) {
    this.isFolder = requireNonNull(isFolder, "isFolder");
    announceEveryRow();
    inTurn(() -> List.copyOf(views.values()).forEach(ViewState::reopenAll));
  }

  private void announceEveryRow() {
    inTurn(
        () -> {
          listeners.fire(
              TreeModelListener::treeNodesChanged,
              new TreeModelEvent(this, new TreePath(root), null, null));
          root.withKnownDescendants().forEach(this::announceKnownChildren);
        });
  }

  private void announceKnownChildren(Handle<K, V> parent) {
    List<Handle<K, V>> known = parent.knownChildren();
    int[] positions = known.stream().mapToInt(parent::indexOf).sorted().toArray();
    if (positions.length > 0) {
      listeners.fire(
          TreeModelListener::treeNodesChanged,
          parent.eventAt(this, parent.treePath().get(), positions));
    }
  }

  private String labelOf(Handle<K, V> handle) {
    Zipper<K, V> at = zipper(new TreePath(handle)).getOrNull();
    String text =
        at == null
            ? handle.node.key().toString()
            : requireNonNull(label.apply(at), "label returned null");
    return BasicHTML.isHTMLString(text) ? INVISIBLE + text : text;
  }

  /**
   * Sets who is told when the user has edited a row: it gets the node's path and the cell editor's
   * value, which for Swing's own editor is a string. Nothing changes until it calls {@link #show}.
   */
  public void onEdit(BiConsumer<? super KeyPath<K>, @Nullable Object> handler) {
    editHandler = requireNonNull(handler, "handler");
  }

  /** Tells the handler of {@link #onEdit}, unless the node was removed meanwhile. */
  @Override
  public void valueForPathChanged(TreePath path, @Nullable Object newValue) {
    KeyPath<K> at = keyPath(path).getOrNull();
    if (at == null) {
      return;
    }
    if (newValue instanceof String text
        && path.getLastPathComponent().toString().startsWith(INVISIBLE)) {
      editHandler.accept(at, text.replaceFirst(INVISIBLE, ""));
    } else {
      editHandler.accept(at, newValue);
    }
  }

  @Override
  public Object getRoot() {
    return root;
  }

  @Override
  public int getChildCount(Object parent) {
    Handle<K, V> handle = own(parent);
    return handle.announced == null ? handle.node.childCount() : handle.announced.childCount();
  }

  @Override
  public Object getChild(Object parent, int index) {
    Objects.checkIndex(index, getChildCount(parent));
    Handle<K, V> handle = own(parent);
    return handle.announced == null ? handle.childAt(index) : handle.announced.childAt(index);
  }

  @Override
  public int getIndexOfChild(@Nullable Object parent, @Nullable Object child) {
    Handle<K, V> above = root.recognize(parent);
    Handle<K, V> below = root.recognize(child);
    if (above == null || below == null) {
      return -1;
    }
    return above.announced == null ? above.indexOf(below) : above.announced.indexOf(below);
  }

  /**
   * Whether it has no children and is no {@linkplain #setFolder folder}. During events, a node that
   * is about to get some is no leaf, or a {@code JTree} would collapse it; and a node is one while
   * its removal is announced, or a {@code JTree} would expand it again to show a selection inside.
   */
  @Override
  public boolean isLeaf(Object node) {
    Handle<K, V> handle = own(node);
    return handle.departing
        || (handle.node.isLeaf() && getChildCount(node) == 0 && !isFolder.test(handle.node));
  }

  private Handle<K, V> own(Object node) {
    Handle<K, V> handle = root.recognize(requireNonNull(node, "node"));
    if (handle == null) {
      throw new IllegalArgumentException(
          "not a node of this model, but a " + node.getClass().getName());
    }
    return handle;
  }

  @Override
  public void addTreeModelListener(TreeModelListener listener) {
    listeners.add(requireNonNull(listener, "listener"));
  }

  @Override
  public void removeTreeModelListener(TreeModelListener listener) {
    listeners.remove(listener);
  }
}
