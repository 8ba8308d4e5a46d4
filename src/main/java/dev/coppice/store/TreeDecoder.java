package dev.coppice.store;

import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.internal.Text;
import dev.coppice.internal.stored.ExactKeys;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what {@link TreeEncoder} wrote. */
record TreeDecoder<K, V extends @Nullable Object>(Encoding<K, V> encoding, ByteInput in) {
  private record Open<K, V extends @Nullable Object>(
      K key, V value, int childCount, List<Tree<K, V>> children) {}

  Tree<K, V> whole() throws IOException {
    Deque<Open<K, V>> open = new ArrayDeque<>();
    while (true) {
      K key = key();
      open.push(new Open<K, V>(key, value(key), in.number(), new ArrayList<>()));
      while (open.element().children.size() == open.element().childCount) {
        Open<K, V> node = open.pop();
        Tree<K, V> tree = ExactKeys.<K, V>node(node.key, node.value, node.children);
        if (open.isEmpty()) {
          return tree;
        }
        open.element().children.add(tree);
      }
    }
  }

  Tree<K, V> edited(Tree<K, V> tree) throws IOException {
    Zipper<K, V> cursor = tree.zipper();
    for (int left = in.number(); left > 0; left--) {
      int edit = in.number();
      Zipper<K, V> at = go(cursor);
      cursor =
          switch (edit) {
            case TreeEncoder.ADD -> ExactKeys.insert(at, in.number(), whole());
            case TreeEncoder.REMOVE -> at.remove();
            case TreeEncoder.SET -> at.withValue(value(at.key()));
            case TreeEncoder.RENAME -> at.rename(key());
            case TreeEncoder.MOVE -> ExactKeys.insert(go(at.remove()), in.number(), at.focus());
            default -> throw new IOException("an edit is of the unknown kind " + edit);
          };
    }
    return cursor.toTree();
  }

  private Zipper<K, V> go(Zipper<K, V> from) throws IOException {
    Zipper<K, V> at = from;
    for (int up = in.number(); up > 0; up--) {
      at = at.parent().getOrElseThrow(() -> new IOException("an edit is above the root"));
    }
    for (int down = in.number(); down > 0; down--) {
      at = at.childAt(in.number()).getOrElseThrow(() -> new IOException("an edit has no node"));
    }
    return at;
  }

  private K key() throws IOException {
    return decode(encoding.keys(), in.bytes("a key"), null);
  }

  @SuppressWarnings("NullAway") // A null was stored only if V allows it.
  private V value(K key) throws IOException {
    byte[] bytes = in.optionalBytes();
    return bytes == null ? null : decode(encoding.values(), bytes, key);
  }

  private <X> X decode(Codec<X> codec, byte[] bytes, @Nullable K owner) throws IOException {
    try {
      return requireNonNull(codec.decode(bytes), "it returned null");
    } catch (IOException | RuntimeException e) {
      String what = owner == null ? "a key" : "the value of " + Text.quote(owner);
      throw new IOException("the codec failed on " + what + ": " + e, e);
    }
  }
}
