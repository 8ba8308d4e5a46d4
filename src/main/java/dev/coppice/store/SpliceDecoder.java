package dev.coppice.store;

import dev.coppice.Tree;
import dev.coppice.history.History;
import dev.coppice.internal.history.Splice;
import dev.coppice.internal.history.Splice.Cut;
import dev.coppice.internal.history.Timeline.Step;
import dev.coppice.internal.history.Versions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads what {@link SpliceEncoder} wrote. */
final class SpliceDecoder<K, V extends @Nullable Object> {
  private final TreeDecoder<K, V> trees;
  private final ByteInput in;
  private final @Nullable History<Tree<K, V>> old;
  private final @Nullable Tree<K, V> known;
  private final List<Tree<K, V>> read = new ArrayList<>();

  /** A tree that was written whole is made to share what it can with {@code known}. */
  SpliceDecoder(
      TreeDecoder<K, V> trees, @Nullable History<Tree<K, V>> old, @Nullable Tree<K, V> known) {
    this.trees = trees;
    this.old = old;
    this.known = known;
    in = trees.in();
  }

  Splice<Tree<K, V>> read() throws IOException {
    int maxUndo = in.number();
    int keepFrom = in.number();
    int keepTo = in.number();
    int resumeAt = in.number();
    int present = in.number();
    int count = in.number();
    int start = in.number();
    List<Step<Tree<K, V>>> later = versions(count - start);
    List<Step<Tree<K, V>>> fresh = versions(start);
    Collections.reverse(fresh);
    fresh.addAll(later);
    List<String> forgotten = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      forgotten.add(in.text());
    }
    Map<String, Tree<K, V>> checkpoints = new LinkedHashMap<>();
    for (int left = in.number(); left > 0; left--) {
      checkpoints.put(in.text(), tree());
    }
    in.end();
    Cut<Tree<K, V>> cut = new Cut<>(keepFrom, keepTo, fresh, resumeAt, false);
    return new Splice<>(maxUndo, cut, present, forgotten, checkpoints);
  }

  private List<Step<Tree<K, V>>> versions(int count) throws IOException {
    List<Step<Tree<K, V>>> versions = new ArrayList<>();
    while (versions.size() < count) {
      String label = in.optionalText();
      versions.add(new Step<>(tree(), label));
    }
    return versions;
  }

  private Tree<K, V> tree() throws IOException {
    int source = in.number();
    Tree<K, V> tree;
    if (source == SpliceEncoder.WHOLE) {
      tree = known == null ? trees.whole() : trees.encoding().sharingWith(known, trees.whole());
    } else if (source == SpliceEncoder.CHECKPOINT) {
      tree = trees.edited(checkpoint(in.text()));
    } else {
      tree = trees.edited(numbered(source - SpliceEncoder.FIRST_NUMBERED));
    }
    read.add(tree);
    return tree;
  }

  private Tree<K, V> checkpoint(String name) throws IOException {
    Tree<K, V> tree = old == null ? null : Versions.checkpoint(old, name);
    if (tree == null) {
      throw new IOException("a tree starts from an unknown checkpoint");
    }
    return tree;
  }

  private Tree<K, V> numbered(int number) {
    int count = Versions.count(old);
    return old != null && number < count ? Versions.state(old, number) : read.get(number - count);
  }
}
