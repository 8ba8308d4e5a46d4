package dev.coppice.store;

import dev.coppice.Tree;
import dev.coppice.history.History;
import dev.coppice.internal.history.Splice;
import dev.coppice.internal.history.Splice.Version;
import dev.coppice.internal.history.Splicing;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a change of a history or, with no old history, a snapshot. Each tree is written as edits
 * of a source that the reader has by then: the old versions, numbered from 0, the trees written so
 * far, numbered on from those, or an old checkpoint.
 */
final class SpliceEncoder<K, V extends @Nullable Object> {
  static final int WHOLE = 0;
  static final int CHECKPOINT = 1;
  static final int FIRST_NUMBERED = 2;

  private final Encoding<K, V> encoding;
  private final @Nullable History<Tree<K, V>> old;
  private final ByteOutput out = new ByteOutput();
  private final IdentityHashMap<Tree<K, V>, Integer> numbers = new IdentityHashMap<>();
  private int nextNumber;

  SpliceEncoder(Encoding<K, V> encoding, @Nullable History<Tree<K, V>> old) {
    this.encoding = encoding;
    this.old = old;
    nextNumber = Versions.count(old);
  }

  byte[] write(Splice<Tree<K, V>> splice) throws IOException {
    List<Version<Tree<K, V>>> fresh = splice.fresh();
    int inFront = splice.keepTo() - splice.keepFrom();
    // With nothing to go on from, the present comes first: it is the nearest to what a reader has.
    int start = inFront > 0 ? 0 : Math.min(splice.present(), fresh.size() - 1);
    for (int number :
        List.of(
            splice.maxUndo(),
            splice.keepFrom(),
            splice.keepTo(),
            splice.resumeAt(),
            splice.present(),
            fresh.size(),
            start)) {
      out.number(number);
    }
    Tree<K, V> source = old == null ? null : oldVersion(old.undoCount());
    if (inFront > 0) {
      source = oldVersion(splice.amends() ? splice.keepTo() : splice.keepTo() - 1);
    }
    for (int i = start; i < fresh.size(); i++) {
      version(fresh.get(i), i == start ? source : fresh.get(i - 1).state());
    }
    for (int i = start - 1; i >= 0; i--) {
      version(fresh.get(i), fresh.get(i + 1).state());
    }
    checkpoints(splice);
    return out.toArray();
  }

  /** A step that restored a checkpoint bears its name, and needs no edits. */
  @SuppressWarnings("ReferenceEquality")
  private void version(Version<Tree<K, V>> version, @Nullable Tree<K, V> source)
      throws IOException {
    String label = version.label();
    out.text(label);
    if (old != null && label != null && Splicing.checkpoint(old, label) == version.state()) {
      out.number(CHECKPOINT);
      out.text(label);
      out.number(0);
      numbers.put(version.state(), nextNumber++);
    } else {
      tree(version.state(), source);
    }
  }

  /**
   * One that is no known tree goes on from the one before, which is mostly its neighbour in time.
   */
  private void checkpoints(Splice<Tree<K, V>> splice) throws IOException {
    out.number(splice.forgotten().size());
    splice.forgotten().forEach(out::text);
    out.number(splice.checkpoints().size());
    Tree<K, V> source = null;
    for (Map.Entry<String, Tree<K, V>> checkpoint : splice.checkpoints().entrySet()) {
      out.text(checkpoint.getKey());
      tree(checkpoint.getValue(), source == null ? present(splice) : source);
      source = checkpoint.getValue();
    }
  }

  private @Nullable Tree<K, V> present(Splice<Tree<K, V>> splice) {
    int inFresh = splice.present() - (splice.keepTo() - splice.keepFrom());
    int behind = inFresh - splice.fresh().size();
    if (inFresh < 0) {
      return oldVersion(splice.keepTo() + inFresh);
    }
    return behind < 0
        ? splice.fresh().get(inFresh).state()
        : oldVersion(splice.resumeAt() + behind);
  }

  /** Makes it known as a source. */
  private @Nullable Tree<K, V> oldVersion(int number) {
    if (old == null) {
      return null;
    }
    Tree<K, V> tree = Versions.state(old, number);
    numbers.put(tree, number);
    return tree;
  }

  private void tree(Tree<K, V> tree, @Nullable Tree<K, V> neighbour) throws IOException {
    Tree<K, V> source = numbers.containsKey(tree) ? tree : neighbour;
    Integer number = numbers.get(source);
    if (source == null || number == null) {
      out.number(WHOLE);
      new TreeEncoder<>(encoding, out, tree).whole();
    } else {
      out.number(FIRST_NUMBERED + number);
      new TreeEncoder<>(encoding, out, source).edits(encoding.between(source, tree));
    }
    numbers.put(tree, nextNumber++);
  }
}
