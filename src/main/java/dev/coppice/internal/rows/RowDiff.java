package dev.coppice.internal.rows;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Parents;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Cursor;
import dev.coppice.internal.children.Gap;
import dev.coppice.internal.diff.IdReader;
import dev.coppice.internal.parsed.Scalars;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows in which the tables of two trees differ, without reading what the trees share.
 *
 * <p>Invariant: a node that is never read has the same parent, key and value in both tables, and
 * the unread children of a parent have the same order. Reading starts at the roots. Once both
 * versions of an id are read, so are their children, except the runs that they share. A node that
 * finds no twin has all its children read. Such nodes wait, and the largest goes first: the twin of
 * a moved subtree lies inside a larger one, so it is found in time.
 *
 * <p>From {@code r(a(x(..)))} to {@code r(b(x(..)))}, the roots give {@code a} and {@code b}, which
 * have no twins. They give the two versions of {@code x}, whose children are shared and stay
 * unread. So {@code b} is inserted, {@code x} is moved and positioned, and {@code a} is deleted.
 *
 * <p>A parent is always read before its children, which gives the order of the edits.
 */
public final class RowDiff<I, K, V extends @Nullable Object> {
  /** Takes the edits. Those of one kind come in the order in which they can be run. */
  public interface Output<I, K, V extends @Nullable Object> {
    void insert(I id, @Nullable I parentId, int index, Tree<K, V> node);

    void move(I id, @Nullable I parentId);

    void position(I id, int index);

    void update(I id, Tree<K, V> node);

    void delete(I id);
  }

  private final Function<? super Tree<K, V>, ? extends @Nullable I> idFunction;
  private final Table before = new Table();
  private final Table after = new Table();

  /** Nodes whose twins have been read, which need not wait. */
  private final Queue<Node> paired = new ArrayDeque<>();

  /** A node's own children do not count, so a wide one still waits if it has gained a few. */
  private final Queue<Node> waiting =
      new PriorityQueue<>(
          comparingInt((Node node) -> node.tree.size() - node.tree.childCount()).reversed());

  public RowDiff(Function<? super Tree<K, V>, ? extends @Nullable I> idFunction) {
    this.idFunction = idFunction;
  }

  public void write(Tree<K, V> earlier, Tree<K, V> later, Output<I, K, V> out) {
    before.read(earlier, null, 0);
    after.read(later, null, 0);
    while (!paired.isEmpty() || !waiting.isEmpty()) {
      Node node = paired.isEmpty() ? waiting.remove() : paired.remove();
      if (!node.opened) {
        open(node);
      }
    }
    writeEdits(out);
  }

  private void open(Node node) {
    Node twin = node.twin;
    node.opened = true;
    if (twin == null || twin.opened) {
      node.readChildren(0, node.tree.childCount());
    } else {
      twin.opened = true;
      readDifferingChildren(node, twin);
    }
  }

  private void readDifferingChildren(Node one, Node other) {
    for (Gap gap : Gap.between(one.children(), other.children())) {
      one.readChildren(gap.beforeFrom(), gap.beforeTo());
      other.readChildren(gap.afterFrom(), gap.afterTo());
    }
  }

  private void writeEdits(Output<I, K, V> out) {
    List<I> inserts = new ArrayList<>();
    for (Node node : after.byId.values()) {
      Node old = node.twin;
      if (node.id != null && old == null) {
        inserts.add(node.id);
        out.insert(node.id, node.parentId, node.index, node.tree);
      } else if (node.id != null && old != null) {
        if (!old.hasParentOf(node)) {
          out.move(node.id, node.parentId);
          if (node.parent == null) {
            out.position(node.id, 0);
          }
        }
        if (!old.hasContentOf(node)) {
          out.update(node.id, node.tree);
        }
      }
      if (!hasOnlyOldChildrenInOrder(node)) {
        renumberChildren(node, out);
      }
    }
    List<I> deletes = deletes();
    checkNoIdChangedItsType(inserts, deletes);
    deletes.forEach(out::delete);
  }

  /** The order holds if no child that was read has passed another, or one that was not read. */
  private boolean hasOnlyOldChildrenInOrder(Node parent) {
    int lastOldIndex = -1;
    for (Node child : parent.childrenRead) {
      Node old = child.twin;
      if (old == null
          || !old.hasParentOf(child)
          || old.index < lastOldIndex
          || old.unreadSiblingsBefore != child.unreadSiblingsBefore) {
        return false;
      }
      lastOldIndex = old.index;
    }
    return true;
  }

  /** The stored positions are unknown, so even a child whose index is the same gets one. */
  private void renumberChildren(Node parent, Output<I, K, V> out) {
    int index = 0;
    for (Tree<K, V> child : parent.tree.children()) {
      I id = requireNonNull(idOf(child, parent));
      Node read = after.byId.get(id);
      if (read != null && (read.index != index || !Objects.equals(read.parentId, parent.id))) {
        throw IdReader.repeated(id, read.path(), pathOf(child, parent));
      }
      if (read == null || read.twin != null) {
        out.position(id, index);
      }
      index++;
    }
  }

  private List<I> deletes() {
    List<I> deletes = new ArrayList<>();
    for (Node old : before.byId.values()) {
      if (old.id != null && old.twin == null) {
        deletes.add(old.id);
      }
    }
    Collections.reverse(deletes);
    return deletes;
  }

  /** A database takes 7 and 7L for one id, so it would delete the row that was just inserted. */
  private void checkNoIdChangedItsType(List<I> inserts, List<I> deletes) {
    Map<@Nullable String, I> deletedNumbers = new HashMap<>();
    for (I id : deletes) {
      if (id instanceof Number) {
        deletedNumbers.put(Scalars.idText(id), id);
      }
    }
    for (I id : inserts) {
      I deleted = id instanceof Number ? deletedNumbers.get(Scalars.idText(id)) : null;
      if (deleted != null) {
        KeyPath<K> path = requireNonNull(after.byId.get(id)).path();
        throw RowFaults.idOfTwoTypes(path, deleted, id);
      }
    }
  }

  /** The nodes of one version that have been read, in that order. Only a root has a null id. */
  private final class Table {
    final Map<@Nullable I, Node> byId = new LinkedHashMap<>();

    void read(Tree<K, V> tree, @Nullable Node parent, int index) {
      Node node = new Node(this, tree, parent, index);
      Node namesake = byId.put(node.id, node);
      if (namesake != null) {
        throw IdReader.repeated(requireNonNull(node.id), namesake.path(), node.path());
      }
      Node twin = (this == before ? after : before).byId.get(node.id);
      if (twin != null) {
        node.twin = twin;
        twin.twin = node;
      }
      if (parent != null) {
        parent.childrenRead.add(node);
      }
      if (!tree.isLeaf()) {
        (node.twin == null ? waiting : paired).add(node);
      }
    }
  }

  private @Nullable I idOf(Tree<K, V> tree, @Nullable Node parent) {
    I id;
    try {
      id = idFunction.apply(tree);
    } catch (RuntimeException e) {
      throw IdReader.failed(pathOf(tree, parent), e);
    }
    if (id == null && parent != null) {
      throw RowFaults.nodeWithoutId(pathOf(tree, parent));
    }
    return id;
  }

  private KeyPath<K> pathOf(Tree<K, V> tree, @Nullable Node parent) {
    return parent == null ? KeyPath.root() : parent.path().child(tree.key());
  }

  /** One version of a node, with its place. */
  private final class Node {
    final Table table;
    final Tree<K, V> tree;
    final @Nullable Node parent;
    final @Nullable I id;
    final @Nullable I parentId;
    final int index;
    final int unreadSiblingsBefore;
    final List<Node> childrenRead;

    /** The node with this id in the other version, once that has been read. */
    @Nullable Node twin;

    /** Whether its children have been read, as far as they need to be. */
    boolean opened;

    Node(Table table, Tree<K, V> tree, @Nullable Node parent, int index) {
      this.table = table;
      this.tree = tree;
      this.parent = parent;
      childrenRead = tree.isLeaf() ? Collections.emptyList() : new ArrayList<>();
      this.index = index;
      id = idOf(tree, parent);
      parentId = parent == null ? null : parent.id;
      unreadSiblingsBefore = parent == null ? 0 : index - parent.childrenRead.size();
    }

    KeyPath<K> path() {
      return KeyPath.ofAll(Parents.keysDownTo(this, at -> at.parent, at -> at.tree.key()));
    }

    Children<Tree<K, V>> children() {
      return Children.ofView(tree.children());
    }

    void readChildren(int from, int to) {
      Cursor<Tree<K, V>> cursor = new Cursor<>(children(), from, to, false);
      while (cursor.hasNext()) {
        Tree<K, V> child = cursor.next();
        table.read(child, this, cursor.index());
      }
    }

    boolean hasParentOf(Node other) {
      return Objects.equals(parentId, other.parentId);
    }

    boolean hasContentOf(Node other) {
      return tree.key().equals(other.tree.key())
          && Objects.equals(tree.value(), other.tree.value());
    }
  }
}
