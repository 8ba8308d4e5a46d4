package dev.coppice;

import dev.coppice.internal.GuardedProxy;
import dev.coppice.internal.SerialForms;
import io.vavr.collection.Iterator;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The serial form of a {@link Tree}: each node's key, value and number of children, in pre-order.
 * Stored streams hold this class's name.
 */
final class SerialTree implements GuardedProxy {
  @Serial private static final long serialVersionUID = 1;

  private record Node(Object key, @Nullable Object value, int childCount) {}

  private transient Tree<?, ?> tree;

  SerialTree(Tree<?, ?> tree) {
    this.tree = tree;
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForms.writeStart(out);
    for (Tree<?, ?> node : tree.walk()) {
      out.writeObject(node.key());
      out.writeObject(node.value());
      out.writeInt(node.childCount());
    }
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    SerialForms.readStart(in, "Tree");
    List<Node> nodes = new ArrayList<>();
    for (long announced = 1; nodes.size() < announced; ) {
      Object key = SerialForms.read(in, Object.class, "a node's key");
      Node node =
          new Node(key, SerialForms.readValue(in), SerialForms.readCount(in, "a child count"));
      nodes.add(node);
      announced += node.childCount;
    }
    SerialForms.readEnd(in, "Tree");
    try {
      tree = assemble(Iterator.ofAll(nodes));
    } catch (TreeException e) {
      throw SerialForms.invalid(e);
    }
  }

  /** Unfolding takes a child only when the one before is whole, so it consumes pre-order. */
  private static Tree<?, ?> assemble(Iterator<Node> nodes) {
    Function<Node, @Nullable Object> value = Node::value;
    return new Unfold<Object, @Nullable Object, Node>(
            Unfold.keyedBy(Node::key),
            value,
            node -> Iterator.fill(node.childCount, nodes::next),
            null)
        .withExactKeys()
        .from(nodes.next());
  }

  @Serial
  private Object readResolve() throws InvalidObjectException {
    return SerialForms.resolved(tree, "Tree");
  }
}
