package dev.coppice.internal.jsonpatch;

import static dev.coppice.internal.DocumentBranches.isBranch;

import dev.coppice.Tree;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.documents.ListIds;
import dev.coppice.internal.pairing.Alignment;
import dev.coppice.internal.pairing.Fingerprints;
import dev.coppice.internal.parsed.Scalars;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Guesses which items of a list have stayed, without reading any large item whole. A JSON Patch
 * still compares each such pair, so a wrong guess makes it longer, but never wrong.
 *
 * <p>Each item gets a signature: that of its id, or else of the children that both versions share,
 * or else of its first nodes. Items whose signature the other version lacks are set aside, so that
 * any number of them may come and go. The rest are aligned. From {@code [a, b, c, d]} to {@code [x,
 * b, y, d]}, only {@code [b, d]} is left of each, which gives the anchors (1, 1) and (3, 3).
 */
final class ListAnchors {
  private static final int SAMPLED_NODES = 200;

  /** The positions of one item in both versions. */
  record Anchor(int before, int after) {}

  private final ListIds ids;
  private final IdentityHashMap<Object, Integer> sharedChildren = new IdentityHashMap<>();

  private ListAnchors(ListIds ids) {
    this.ids = ids;
  }

  /** The anchors in order. No two cross. */
  static List<Anchor> between(
      List<Tree<String, @Nullable Object>> before,
      List<Tree<String, @Nullable Object>> after,
      ListIds ids) {
    boolean oneForOne = before.size() == 1 && after.size() == 1;
    if (before.isEmpty() || after.isEmpty() || oneForOne) {
      // There is no choice to make, so nothing need be read.
      return List.of();
    }
    ListAnchors anchors = new ListAnchors(ids);
    anchors.numberSharedChildren(before, after);
    return align(anchors.signatures(before), anchors.signatures(after));
  }

  private void numberSharedChildren(
      List<Tree<String, @Nullable Object>> before, List<Tree<String, @Nullable Object>> after) {
    Set<Object> earlier = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Tree<String, @Nullable Object> item : before) {
      earlier.add(childrenInstance(item));
    }
    for (Tree<String, @Nullable Object> item : after) {
      if (!item.isLeaf() && earlier.contains(childrenInstance(item))) {
        sharedChildren.putIfAbsent(childrenInstance(item), sharedChildren.size());
      }
    }
  }

  /** One instance for all versions of a node that differ only in their own key or value. */
  static Object childrenInstance(Tree<String, @Nullable Object> node) {
    return Children.ofView(node.children());
  }

  private List<Long> signatures(List<Tree<String, @Nullable Object>> items) {
    return items.stream().map(this::signature).toList();
  }

  private long signature(Tree<String, @Nullable Object> item) {
    String id = firstId(item, ids);
    if (id != null) {
      return Fingerprints.of(id);
    }
    Integer shared = sharedChildren.get(childrenInstance(item));
    return shared != null ? shared : sample(item);
  }

  /** The text of the first id that an item has, or null. */
  static @Nullable String firstId(Tree<String, @Nullable Object> item, ListIds ids) {
    return ids.heldBy(item).values().stream().findFirst().orElse(null);
  }

  /** A sum, so that the order of a map's members does not count. */
  private static long sample(Tree<String, @Nullable Object> item) {
    return item.walk().withoutRoot().stream()
        .limit(SAMPLED_NODES)
        .mapToLong(
            (Tree<String, @Nullable Object> node) -> Fingerprints.of(node.key() + '=' + text(node)))
        .reduce(Fingerprints.of(item.size() + ":" + text(item)), Long::sum);
  }

  private static String text(Tree<String, @Nullable Object> node) {
    Object value = node.value();
    return isBranch(value) ? "" : Objects.toString(Scalars.idText(value));
  }

  private static List<Anchor> align(List<Long> before, List<Long> after) {
    List<Integer> earlier = positionsOfCommon(before, after);
    List<Integer> later = positionsOfCommon(after, before);
    int[] matches =
        new Alignment<>(
                earlier.stream().map(before::get).toList(),
                later.stream().map(after::get).toList(),
                signature -> signature)
            .matches();
    List<Anchor> anchors = new ArrayList<>();
    for (int i = 0; i < matches.length; i++) {
      if (matches[i] != Alignment.NONE) {
        anchors.add(new Anchor(earlier.get(i), later.get(matches[i])));
      }
    }
    return anchors;
  }

  private static List<Integer> positionsOfCommon(List<Long> signatures, List<Long> others) {
    Set<Long> common = new HashSet<>(others);
    return IntStream.range(0, signatures.size())
        .filter(i -> common.contains(signatures.get(i)))
        .boxed()
        .toList();
  }
}
