package dev.coppice.internal;

/** What the container needs to know about a child. */
public interface Keyed {
  /** The key, which never changes. */
  Object key();

  /** The number of nodes in the child's subtree. */
  int size();
}
