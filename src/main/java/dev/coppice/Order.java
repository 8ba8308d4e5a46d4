package dev.coppice;

/** The order in which a {@link Walk} meets nodes. The examples walk {@code r(a(x), b)}. */
public enum Order {
  /** A node, then its children's subtrees: {@code r, a, x, b}. */
  PRE,
  /** A node's children's subtrees, then the node: {@code x, a, b, r}. */
  POST,
  /** Breadth first, one depth after another: {@code r, a, b, x}. */
  LEVEL
}
