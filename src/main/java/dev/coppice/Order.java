package dev.coppice;

/**
 * The order in which a {@link Walk} visits nodes. The example at each constant walks the tree that
 * is built here.
 *
 * <pre>{@code
 * Tree<String, Void> tree = Tree.node("r", Tree.node("a", Tree.node("x")), Tree.node("b"));
 * Walk<String, Void> breadthFirst = tree.walk().order(Order.LEVEL);
 * System.out.println(breadthFirst.stream().map(Tree::key).toList()); // [r, a, b, x]
 * }</pre>
 */
public enum Order {
  /** A node, then its children's subtrees: {@code r, a, x, b}. */
  PRE,
  /** A node's children's subtrees, then the node: {@code x, a, b, r}. */
  POST,
  /** Breadth first, one depth after another: {@code r, a, b, x}. */
  LEVEL
}
