package dev.coppice.convert;

import dev.coppice.Tree;
import dev.coppice.convert.Rows.Row;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** A tree's nodes as rows, whose ids count from 0 in pre-order. */
final class NumberedRows<K, V extends @Nullable Object> implements Iterator<Row<K, V>> {
  /** The rows below an ancestor have the ids that follow its own, up to {@code lastId}. */
  private record Ancestor(Integer id, int lastId) {}

  private final Iterator<Tree<K, V>> nodes;
  private final Deque<Ancestor> ancestors = new ArrayDeque<>();
  private int count;

  NumberedRows(Tree<K, V> tree) {
    nodes = tree.walk().iterator();
  }

  @Override
  public boolean hasNext() {
    return nodes.hasNext();
  }

  @Override
  public Row<K, V> next() {
    Tree<K, V> node = nodes.next();
    int id = count++;
    while (id > 0 && ancestors.element().lastId < id) {
      ancestors.pop();
    }
    Integer parentId = id == 0 ? null : ancestors.element().id;
    if (!node.isLeaf()) {
      ancestors.push(new Ancestor(id, id + node.size() - 1));
    }
    return new Row<K, V>(id, parentId, node.key(), node.value());
  }
}
