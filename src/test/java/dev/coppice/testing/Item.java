package dev.coppice.testing;

import dev.coppice.Tree;
import dev.coppice.change.Matching;

/** A value that may have an id. */
public record Item(Integer id, Integer content) {
  public static final Matching<Item> BY_ID = Matching.byId(Item::id);

  /**
   * Reads the form {@code r(a1=5(b))}: the key a with the id 1 and the content 5, and b with none.
   */
  public static Tree<String, Item> items(String text) {
    return Trees.tree(text)
        .<Item>accumulate(
            null,
            (above, node) -> {
              String digits = node.key().replaceAll("\\D", "");
              Integer id = digits.isEmpty() ? null : Integer.valueOf(digits);
              return id == null && !node.hasValue() ? null : new Item(id, node.value());
            })
        .mapKeys(key -> key.replaceAll("\\d", ""));
  }

  public static Integer idOf(Tree<?, Item> node) {
    return node.hasValue() ? node.value().id : null;
  }

  @Override
  public String toString() {
    return "#" + (id == null ? "" : id) + (content == null ? "" : ":" + content);
  }
}
