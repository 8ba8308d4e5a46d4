package dev.coppice.internal.children;

/** The container's dimensions. They are constants so that the JIT folds them. */
final class Layout {
  /** Set by tests only, so that a few dozen children cross every split and join. */
  private static final boolean TINY = Boolean.getBoolean("dev.coppice.internal.tinyLayout");

  static final int CHUNK_BITS = TINY ? 2 : 4;
  static final int CHUNK_MAX = 1 << CHUNK_BITS;
  static final int CHUNK_MIN = TINY ? 2 : 4;

  static final int BRANCH_BITS = TINY ? 2 : 5;
  static final int BRANCH_MAX = 1 << BRANCH_BITS;
  static final int BRANCH_MIN = TINY ? 2 : 8;

  // A bulk build leaves room, or the first insertion anywhere would split at every level.
  static final int CHUNK_FILL = TINY ? 3 : 14;
  static final int BRANCH_FILL = TINY ? 4 : 30;

  /**
   * Up to this many children, copying one array is cheaper than keeping a directory. A table's
   * lanes hold no more.
   */
  static final int TABLE_MAX = TINY ? 12 : 512;

  /** A node keeps its directory down to this, so that it does not flap between forms. */
  static final int INDEXED_MIN = TINY ? 6 : 64;

  /** How many buckets of a table a search may visit. */
  static final int PROBES = TINY ? 2 : 8;

  /** Once one child in so many differs, hardly a chunk could be shared, so edits do not pay. */
  static final int SPARSE_EDITS = TINY ? 2 : 16;

  /** How many slots of a bulk index a search may visit. */
  static final int WINDOW = TINY ? 2 : 64;

  static final int BUCKET_MAX = TINY ? 2 : 64;

  static final int PAGE_BITS = TINY ? 1 : 6;
  static final int SHELF_BITS = TINY ? 1 : 7;

  private Layout() {}
}
