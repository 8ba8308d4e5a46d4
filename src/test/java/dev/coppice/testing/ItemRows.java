package dev.coppice.testing;

import dev.coppice.Tree;
import dev.coppice.Zipper;
import java.util.LinkedHashMap;
import java.util.Map;

/** The naive model of a tree with ids: a table with a row for each node but the root. */
public final class ItemRows {
  public record Row(Object parent, String key, Item value) {}

  /** What identifies a node that has no id. */
  public record Anonymous(Object parent, String key) {}

  private static final Object ROOT = "root";

  private ItemRows() {}

  /** From each node's identity to its row, in pre-order. It fails if an id is there twice. */
  public static Map<Object, Row> model(Tree<String, Item> tree) {
    Map<Object, Row> rows = new LinkedHashMap<>();
    addChildren(tree, ROOT, rows);
    return rows;
  }

  private static void addChildren(Tree<String, Item> node, Object parent, Map<Object, Row> rows) {
    for (Tree<String, Item> child : node.children()) {
      Object id = identity(parent, child);
      if (rows.put(id, new Row(parent, child.key(), child.value())) != null) {
        throw new AssertionError("the id " + id + " is there twice");
      }
      addChildren(child, id, rows);
    }
  }

  public static Object identity(Zipper<String, Item> at) {
    return at.isRoot() ? ROOT : identity(identity(at.parent().get()), at.focus());
  }

  private static Object identity(Object parent, Tree<String, Item> node) {
    Integer id = Item.idOf(node);
    return id != null ? id : new Anonymous(parent, node.key());
  }
}
