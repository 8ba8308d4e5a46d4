package dev.coppice.store;

import dev.coppice.Tree;
import dev.coppice.history.History;
import dev.coppice.internal.history.Splice;
import dev.coppice.internal.history.Splice.Cut;
import dev.coppice.internal.history.Timeline.Step;
import dev.coppice.internal.history.Versions;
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
    Cut<Tree<K, V>> cut = splice.cut();
    List<Step<Tree<K, V>>> fresh = cut.fresh();
    // With nothing to go on from, the present comes first: it is the nearest to what a reader has.
    int start = cut.keptInFront() > 0 ? 0 : Math.min(splice.present(), fresh.size() - 1);
    List.of(splice.maxUndo(), cut.keepFrom(), cut.keepTo(), cut.resumeAt()).forEach(out::number);
    List.of(splice.present(), fresh.size(), start).forEach(out::number);
    Tree<K, V> source = old == null ? null : oldVersion(old.undoCount());
    if (cut.keptInFront() > 0) {
      source = oldVersion(cut.amends() ? cut.keepTo() : cut.keepTo() - 1);
    }
    for (int i = start; i < fresh.size(); i++) {
      version(fresh.get(i), i == start ? source : fresh.get(i - 1).state());
    }
    for (int i = start - 1; i >= 0; i--) {
      version(fresh.get(i), fresh.get(i + 1).state());
    }
    checkpoints(splice);
    return out.toByteArray();
  }

  /** A step that restored a checkpoint bears its name, and needs no edits. */
  @SuppressWarnings("ReferenceEquality")
  private void version(Step<Tree<K, V>> version, @Nullable Tree<K, V> source) throws IOException {
    String label = version.label();
    out.text(label);
    if (old != null && label != null && Versions.checkpoint(old, label) == version.state()) {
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
    Cut<Tree<K, V>> cut = splice.cut();
    int inFresh = splice.present() - cut.keptInFront();
    int behind = inFresh - cut.fresh().size();
    if (inFresh < 0) {
      return oldVersion(cut.keepTo() + inFresh);
    }
    return behind < 0 ? cut.fresh().get(inFresh).state() : oldVersion(cut.resumeAt() + behind);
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
