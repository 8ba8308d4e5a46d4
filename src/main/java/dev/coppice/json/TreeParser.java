package dev.coppice.json;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.internal.Descent;
import dev.coppice.internal.Text;
import dev.coppice.internal.stored.ExactKeys;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads one tree from a stream of tokens. */
final class TreeParser {
  private static final String EMPTY_SLOT =
      "; RubyTree writes null for the empty side of a binary node, but a tree has no empty slots:"
          + " remove the null, or put a placeholder node there";

  private static final String KEEPING_FIELDS =
      "; to keep every field, read a Map and give it to NodeMaps";

  private final Input in;
  private final FieldNames fieldNames;
  private final Input.Reader keys;
  private final Input.Reader values;

  /** Reported at the end, since the keys on its path may come after their children. */
  private @Nullable Supplier<RuntimeException> duplicate;

  TreeParser(DeclaredType type, Input in) {
    this.in = in;
    fieldNames = in.fieldNames;
    keys = in.reader(type.parameter(0));
    values = DocumentKinds.values(type.parameter(1), in);
  }

  Tree<Object, @Nullable Object> read() {
    Tree<Object, @Nullable Object> tree = Descent.run(new Node(null, 0));
    if (duplicate != null) {
      throw duplicate.get();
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
      if (parent != null && in.token() == Token.NULL) {
        throw in.refusal(name() + " must be an object, not null" + EMPTY_SLOT);
      }
      in.enterObject(this::name);
    }

    @Override
    public @Nullable Descent<Tree<Object, @Nullable Object>> next() {
      while (in.token() != Token.END_OBJECT || amongChildren) {
        if (!amongChildren) {
          readField();
        }
        if (amongChildren && in.next() != Token.END_ARRAY) {
          return new Node(this, children.size());
        }
        amongChildren = false;
        in.next();
      }
      return null;
    }

    private void readField() {
      String field = in.name();
      Token token = in.next();
      if (seen.contains(field)) {
        throw in.repeated(field, name());
      } else if (field.equals(fieldNames.key())) {
        key = in.value(keys, field, this::name);
        if (key == null) {
          throw in.refusal(name() + " has a null " + Text.quote(field));
        }
      } else if (field.equals(fieldNames.value())) {
        value = in.value(values, field, this::name);
      } else if (field.equals(fieldNames.children())) {
        amongChildren = token != Token.NULL;
        if (amongChildren) {
          in.expect(Token.START_ARRAY, () -> Text.quote(field) + " of " + name());
        }
      } else if (fieldNames.ruby() && field.equals(FieldNames.RUBY_CLASS_FIELD)) {
        in.skipChildren();
      } else {
        in.skipUnknown(
            field, this::name, () -> fieldNames.advice(field, in.module), KEEPING_FIELDS);
        if (firstSkipped == null) {
          firstSkipped = field;
        }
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
        String advice = firstSkipped == null ? "" : fieldNames.advice(firstSkipped, in.module);
        throw in.refusal(name() + " has no field " + Text.quote(fieldNames.key()) + advice);
      }
      try {
        return ExactKeys.<Object, @Nullable Object>node(key, value, children);
      } catch (TreeException e) {
        if (duplicate == null) {
          Object repeated = requireNonNull(e.path().last().get());
          var refusal = in.refusalHere();
          duplicate = () -> refusal.apply(duplicateKey(repeated));
        }
        return Tree.<Object, @Nullable Object>ofAll(key, value, List.of());
      }
    }

    private TreeException duplicateKey(Object repeated) {
      return ExactKeys.duplicate(KeyPath.ofAll(steps()), key, repeated);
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
