package dev.coppice.internal.children;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.Tree;
import dev.coppice.internal.Keyed;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks the invariants that {@link Children} lists. */
public final class Invariants {
  private final Directory directory;
  private final Set<List<Integer>> ids = new HashSet<>();

  private Invariants(Directory directory) {
    this.directory = directory;
  }

  public static void check(Tree<?, ?> tree) {
    tree.walk().forEach(node -> check(Children.behind(node.children())));
  }

  static void check(Children<?> children) {
    Directory directory = children instanceof Indexed<?> indexed ? indexed.directory : null;
    if (children instanceof HashedArray<?> table) {
      checkTable(table);
    } else {
      new Invariants(directory).span(children.root(), Links.ROOT_ID, true, true);
    }
    assertEquals(children.root().count, children.count);
    assertEquals(children.root().weight, children.weight);
    assertTrue(directory != null || children instanceof Flat);
    int index = 0;
    int weight = 0;
    int collided = 0;
    int inBulk = 0;
    for (Keyed item : children.asList()) {
      assertSame(item, children.find(item.key()));
      assertEquals(index, children.indexOf(item.key()));
      assertEquals(children.placeAt(index), children.placeOf(item.key()));
      assertEquals(weight, children.weightBefore(index++));
      weight += item.size();
      inBulk += directory != null && isInBulkIndex(item, children, directory) ? 1 : 0;
      collided += directory != null && directory.collisions().get(item.key()) >= 0 ? 1 : 0;
    }
    assertEquals(weight, children.weight);
    if (directory != null) {
      assertEquals(
          children.count - collided - inBulk, entries(directory.index()), "stale index entries");
      assertEquals(collided == 0, directory.collisions() == Collisions.EMPTY, "stale collisions");
    }
  }

  private static boolean isInBulkIndex(Keyed item, Children<?> children, Directory directory) {
    long place = children.placeOf(item.key());
    return directory.route(directory.bulk().get(Children.hash(item.key())))
        == place - Span.offset(place);
  }

  private static void checkTable(HashedArray<?> table) {
    assertTrue(table.count > Layout.CHUNK_MAX / 2 && table.count <= Layout.TABLE_MAX);
    int used = 0;
    for (long bucket : table.buckets) {
      for (int shift = 0; shift < Long.SIZE; shift += 16) {
        used += ((bucket >>> shift) & 0x7FFF) == 0 ? 0 : 1;
      }
    }
    assertEquals(table.count, used, "stale table entries");
  }

  private static int entries(Object node) {
    if (node instanceof long[] bucket) {
      assertTrue(bucket.length <= Layout.BUCKET_MAX);
      return bucket.length;
    }
    int sum = 0;
    for (Object way : (Object[]) node) {
      sum += entries(way);
    }
    return sum;
  }

  private void span(Span<?> span, int id, boolean root, boolean last) {
    if (span instanceof Chunk<?> chunk) {
      Chunk<?> expected = Chunk.copyOf(chunk.items, 0, chunk.items.length);
      assertEquals(expected.lowTags, chunk.lowTags);
      assertEquals(expected.highTags, chunk.highTags);
      assertEquals(expected.weight, chunk.weight);
      assertTrue(chunk.count <= Layout.CHUNK_MAX);
      assertTrue(root || chunk.count >= (last ? 1 : Layout.CHUNK_MIN));
      return;
    }
    Branch<?> branch = (Branch<?>) span;
    assertTrue(branch.spans.length >= (root ? 2 : Layout.BRANCH_MIN));
    assertTrue(branch.spans.length <= Layout.BRANCH_MAX);
    assertEquals(branch.spans.length, branch.ids.length);
    int count = 0;
    int weight = 0;
    for (int slot = 0; slot < branch.spans.length; slot++) {
      Span<?> below = branch.spans[slot];
      assertEquals(branch.height() - 1, below.height());
      if (directory != null) {
        assertTrue(ids.add(List.of(below.height(), branch.ids[slot])), "an id is used twice");
        assertEquals(Links.link(id, slot), directory.links(below.height()).get(branch.ids[slot]));
      }
      span(below, branch.ids[slot], false, last && slot == branch.spans.length - 1);
      count += below.count;
      weight += below.weight;
    }
    assertEquals(count, branch.count);
    assertEquals(weight, branch.weight);
  }
}
