package dev.coppice.json;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Descent;
import dev.coppice.internal.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.databind.JavaType;

/** Reads one tree from a stream of tokens. */
final class TreeReader {
  private record Duplicate(Node parent, Object key, TokenStreamLocation location) {}

  private final Input in;
  private final Dialect dialect;
  private final Input.Reader keys;
  private final Input.Reader values;

  /** Reported at the end, since the keys on its path may come after their children. */
  private @Nullable Duplicate duplicate;

  TreeReader(JavaType type, Input in) {
    this.in = in;
    dialect = in.dialect();
    keys = in.reader(type.containedTypeOrUnknown(0));
    values = in.reader(type.containedTypeOrUnknown(1));
  }

  Tree<Object, @Nullable Object> read() {
    Tree<Object, @Nullable Object> tree = Descent.run(new Node(null, 0));
    if (duplicate != null) {
      List<Object> parent = duplicate.parent.steps();
      String name = parent.isEmpty() ? Text.quote(duplicate.parent.key) : Text.path(parent);
      String message = "duplicate key " + Text.quote(duplicate.key) + " under " + name;
      KeyPath<Object> path = KeyPath.ofAll(parent).child(duplicate.key);
      throw in.refusal(
          new TreeException(TreeException.Reason.DUPLICATE_KEY, path, message), duplicate.location);
    }
    return tree;
  }

  private final class Node implements Descent<Tree<Object, @Nullable Object>> {
    private final @Nullable Node parent;
    private final int index;
    private final List<String> seen = new ArrayList<>(4);
    private final List<Tree<Object, @Nullable Object>> children = new ArrayList<>(0);
    private @Nullable Object key;
    private @Nullable Object value;
    private @Nullable String firstSkipped;
    private boolean amongChildren;

    Node(@Nullable Node parent, int index) {
      this.parent = parent;
      this.index = index;
      in.enterObject(this::name);
    }

    @Override
    public @Nullable Descent<Tree<Object, @Nullable Object>> next() {
      while (!in.parser().hasToken(JsonToken.END_OBJECT) || amongChildren) {
        if (!amongChildren) {
          readField();
        }
        if (amongChildren && in.next() != JsonToken.END_ARRAY) {
          return new Node(this, children.size());
        }
        amongChildren = false;
        in.next();
      }
      return null;
    }

    private void readField() {
      String field = in.parser().currentName();
      JsonToken token = in.next();
      if (seen.contains(field)) {
        throw in.repeated(field, name());
      } else if (field.equals(dialect.key())) {
        key = keys.read();
        if (key == null) {
          throw in.refusal(name() + " has a null " + Text.quote(field));
        }
      } else if (field.equals(dialect.value())) {
        value = values.read();
      } else if (field.equals(dialect.children())) {
        amongChildren = token != JsonToken.VALUE_NULL;
        if (amongChildren) {
          in.expect(JsonToken.START_ARRAY, () -> Text.quote(field) + " of " + name());
        }
      } else if (dialect.ruby() && field.equals(Dialect.RUBY_CLASS_FIELD)) {
        in.parser().skipChildren();
      } else {
        in.skipUnknown(field, this::name, () -> dialect.advice(field));
        firstSkipped = firstSkipped == null ? field : firstSkipped;
        return;
      }
      seen.add(field);
    }

    @Override
    public void accept(Tree<Object, @Nullable Object> child) {
      children.add(child);
    }

    @Override
    public Tree<Object, @Nullable Object> finish() {
      if (key == null) {
        String advice = firstSkipped == null ? "" : dialect.advice(firstSkipped);
        throw in.refusal(name() + " has no field " + Text.quote(dialect.key()) + advice);
      }
      try {
        return Tree.<Object, @Nullable Object>ofAll(key, value, children);
      } catch (TreeException e) {
        if (duplicate == null) {
          Object repeated = requireNonNull(e.path().last().get());
          duplicate = new Duplicate(this, repeated, in.parser().currentLocation());
        }
        return Tree.<Object, @Nullable Object>of(key, value);
      }
    }

    private String name() {
      return parent == null ? "the root node" : "the node at " + Text.path(steps());
    }

    /** The keys below the root, with a position for any that is not yet known. */
    private List<Object> steps() {
      Deque<Object> steps = new ArrayDeque<>();
      for (Node node = this; node.parent != null; node = node.parent) {
        steps.push(node.key == null ? "[" + node.index + "]" : node.key);
      }
      return List.copyOf(steps);
    }
  }
}
