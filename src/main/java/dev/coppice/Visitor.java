package dev.coppice;

import org.jspecify.annotations.Nullable;

/**
 * Code that {@link Walk#visit} runs before and after the children of each node that the walk
 * reports. Use a visitor when something must be closed after the children, such as a tag.
 *
 * <pre>{@code
 * Tree<String, Void> page = Tree.node("p", Tree.node("b"), Tree.node("i"));
 * StringBuilder html = new StringBuilder();
 * page.walk().visit(new Visitor<>() {
 *   public Step enter(Zipper<String, Void> node) {
 *     html.append("<" + node.key() + ">");
 *     return Step.CONTINUE;
 *   }
 *
 *   public void leave(Zipper<String, Void> node) {
 *     html.append("</" + node.key() + ">");
 *   }
 * });
 * System.out.println(html); // <p><b></b><i></i></p>
 * }</pre>
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
@FunctionalInterface
public interface Visitor<K, V extends @Nullable Object> {
  /**
   * What the walk does after {@link Visitor#enter}. This visitor does not look inside {@code a}:
   *
   * <pre>{@code
   * Tree<String, Void> tree = Tree.node("r", Tree.node("a", Tree.node("x")), Tree.node("b"));
   * List<String> seen = new ArrayList<>();
   * tree.walk().visit(node -> {
   *   seen.add(node.key());
   *   return node.key().equals("a") ? Visitor.Step.SKIP : Visitor.Step.CONTINUE;
   * });
   * System.out.println(seen); // [r, a, b]
   * }</pre>
   */
  enum Step {
    /** Go on to this node's children. */
    CONTINUE,
    /** Pass over all that is below this node, and leave it. */
    SKIP,
    /** End the walk at once, leaving neither this node nor its ancestors. */
    STOP
  }

  /** Runs before the node's children, and says how to go on. */
  Step enter(Zipper<K, V> node);

  /** Runs after the node's children, also if they were skipped. By default it does nothing. */
  default void leave(Zipper<K, V> node) {}
}
