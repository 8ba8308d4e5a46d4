package dev.coppice.store;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.Change;
import dev.coppice.change.Change.Added;
import dev.coppice.change.Change.Moved;
import dev.coppice.change.Change.Removed;
import dev.coppice.change.Change.Renamed;
import dev.coppice.change.Change.ValueChanged;
import dev.coppice.change.Patch;
import dev.coppice.internal.Text;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes a tree whole, or as edits of another. Unlike a patch, the edits go by position and leave
 * out what they replace, so they are small, and reading them compares no values.
 */
final class TreeEncoder<K, V extends @Nullable Object> {
  static final int ADD = 1;
  static final int REMOVE = 2;
  static final int SET = 3;
  static final int RENAME = 4;
  static final int MOVE = 5;

  private final Encoding<K, V> encoding;
  private final ByteOutput out;

  /** It makes each edit too, since the next one's positions are read in the result. */
  private Zipper<K, V> cursor;

  /** The cursor's path, as the changes spell it: their paths share prefixes, and compare fast. */
  private KeyPath<K> at = KeyPath.root();

  /** A writer for one call of {@link #whole} or {@link #edits}, which start from {@code tree}. */
  TreeEncoder(Encoding<K, V> encoding, ByteOutput out, Tree<K, V> tree) {
    this.encoding = encoding;
    this.out = out;
    cursor = tree.zipper();
  }

  void whole() throws IOException {
    nodes(cursor.focus(), KeyPath::root);
  }

  void edits(Patch<K, V> patch) throws IOException {
    out.number(patch.changes().size());
    for (Change<K, V> change : patch.changes()) {
      if (change instanceof Added<K, V> added) {
        start(ADD, added.parent());
        insert(added.index(), added.subtree());
        nodes(added.subtree(), () -> at.child(added.subtree().key()));
      } else if (change instanceof Removed<K, V> removed) {
        start(REMOVE, removed.parent().child(removed.subtree().key()));
        remove();
      } else if (change instanceof ValueChanged<K, V> set) {
        start(SET, set.path());
        value(set.after(), set::path);
      } else if (change instanceof Renamed<K, V> renamed) {
        start(RENAME, renamed.path());
        key(renamed.after(), renamed::path);
        cursor = cursor.rename(renamed.after());
        at = at.parent().map(parent -> parent.child(renamed.after())).getOrElse(at);
      } else {
        Moved<K, V> moved = (Moved<K, V>) change;
        start(MOVE, moved.path());
        Tree<K, V> subtree = cursor.focus();
        remove();
        goTo(moved.newParent());
        insert(moved.toIndex(), subtree);
      }
    }
  }

  private void start(int edit, KeyPath<K> path) {
    out.number(edit);
    goTo(path);
  }

  private void goTo(KeyPath<K> path) {
    KeyPath<K> common = path.commonAncestor(at);
    out.number(cursor.depth() - common.length());
    while (cursor.depth() > common.length()) {
      cursor = cursor.parent().get();
    }
    List<K> down = common.relativize(path).get().keys();
    out.number(down.size());
    for (K key : down) {
      cursor = cursor.child(key).get();
      out.number(cursor.index());
    }
    at = path;
  }

  private void insert(int index, Tree<K, V> subtree) {
    out.number(index);
    cursor = cursor.insert(index, subtree);
  }

  private void remove() {
    cursor = cursor.remove();
    at = at.parent().get();
  }

  @SuppressWarnings("ReferenceEquality") // It looks for that very node.
  private void nodes(Tree<K, V> tree, Supplier<KeyPath<K>> top) throws IOException {
    for (Tree<K, V> node : tree.walk()) {
      Supplier<KeyPath<K>> place =
          () -> top.get().resolve(tree.walk().select(each -> each == node).first().get().path());
      key(node.key(), place);
      value(node.value(), place);
      out.number(node.childCount());
    }
  }

  private void key(K key, Supplier<KeyPath<K>> place) throws IOException {
    out.bytes(encode(encoding.keys(), key, "key", place));
  }

  private void value(V value, Supplier<KeyPath<K>> place) throws IOException {
    out.bytes(value == null ? null : encode(encoding.values(), value, "value", place));
  }

  private <X> byte[] encode(Codec<X> codec, X x, String what, Supplier<KeyPath<K>> place)
      throws IOException {
    try {
      return requireNonNull(codec.encode(x), "it returned null");
    } catch (IOException | RuntimeException e) {
      throw new IOException(
          "the codec failed on the %s at %s: %s".formatted(what, Text.path(place.get().keys()), e),
          e);
    }
  }
}
