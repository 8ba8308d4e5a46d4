package dev.coppice.swing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.swing.event.TreeModelEvent;
import javax.swing.event.TreeModelListener;
import javax.swing.tree.TreeModel;
import javax.swing.tree.TreePath;

/** A copy of a model that only events change. It checks each of them, and then the whole model. */
final class Mirror implements TreeModelListener {
  private final TreeModel model;
  private final Map<Object, List<Object>> children = new HashMap<>();
  private final Map<Object, String> labels = new HashMap<>();

  Mirror(TreeModel model) {
    this.model = model;
    read(model.getRoot());
    model.addTreeModelListener(this);
  }

  private void read(Object node) {
    List<Object> below = new ArrayList<>();
    assertNull(children.put(node, below), "a node is at two places");
    labels.put(node, node.toString());
    for (int i = 0; i < model.getChildCount(node); i++) {
      below.add(model.getChild(node, i));
      read(below.get(i));
    }
  }

  private void forget(Object node) {
    labels.remove(node);
    children.remove(node).forEach(this::forget);
  }

  @Override
  public void treeNodesInserted(TreeModelEvent event) {
    List<Object> siblings = siblings(event);
    int[] indices = event.getChildIndices();
    Object[] nodes = event.getChildren();
    for (int i = 0; i < indices.length; i++) {
      siblings.add(indices[i], nodes[i]);
      read(nodes[i]);
    }
    assertAgrees(model.getRoot());
  }

  @Override
  public void treeNodesRemoved(TreeModelEvent event) {
    List<Object> siblings = siblings(event);
    int[] indices = event.getChildIndices();
    Object[] nodes = event.getChildren();
    for (int i = indices.length - 1; i >= 0; i--) {
      assertSame(siblings.remove(indices[i]), nodes[i]);
      assertEquals(-1, model.getIndexOfChild(event.getTreePath().getLastPathComponent(), nodes[i]));
      forget(nodes[i]);
    }
    assertAgrees(model.getRoot());
  }

  @Override
  public void treeNodesChanged(TreeModelEvent event) {
    if (event.getChildIndices() == null) {
      assertEquals(new TreePath(model.getRoot()), event.getTreePath());
      labels.put(model.getRoot(), model.getRoot().toString());
      return;
    }
    List<Object> siblings = siblings(event);
    int[] indices = event.getChildIndices();
    Object[] nodes = event.getChildren();
    for (int i = 0; i < indices.length; i++) {
      assertSame(siblings.get(indices[i]), nodes[i]);
      labels.put(nodes[i], nodes[i].toString());
    }
  }

  @Override
  public void treeStructureChanged(TreeModelEvent event) {
    fail("this would collapse a view");
  }

  private List<Object> siblings(TreeModelEvent event) {
    assertSame(model, event.getSource());
    Object[] path = event.getPath();
    assertSame(model.getRoot(), path[0]);
    for (int i = 1; i < path.length; i++) {
      assertTrue(children.get(path[i - 1]).contains(path[i]), "the path is broken");
    }
    int[] indices = event.getChildIndices();
    assertTrue(indices.length > 0);
    assertEquals(indices.length, event.getChildren().length);
    for (int i = 1; i < indices.length; i++) {
      assertTrue(indices[i - 1] < indices[i], "positions must rise");
    }
    return children.get(path[path.length - 1]);
  }

  private void assertAgrees(Object node) {
    List<Object> below = children.get(node);
    assertEquals(below.size(), model.getChildCount(node));
    for (int i = 0; i < below.size(); i++) {
      assertFalse(model.isLeaf(node));
      assertSame(below.get(i), model.getChild(node, i));
      assertEquals(i, model.getIndexOfChild(node, below.get(i)));
      assertAgrees(below.get(i));
    }
  }

  /** Between versions no event is owed, for a label either. */
  void assertUpToDate(Predicate<Object> isFolder) {
    assertAgrees(model.getRoot());
    labels.forEach((node, label) -> assertEquals(node.toString(), label));
    children.forEach(
        (node, below) -> assertEquals(below.isEmpty() && !isFolder.test(node), model.isLeaf(node)));
  }
}
