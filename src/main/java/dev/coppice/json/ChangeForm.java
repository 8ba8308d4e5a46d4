package dev.coppice.json;

import static java.util.Map.entry;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Change;
import dev.coppice.change.Change.Added;
import dev.coppice.change.Change.Moved;
import dev.coppice.change.Change.Removed;
import dev.coppice.change.Change.Renamed;
import dev.coppice.change.Change.ValueChanged;
import dev.coppice.internal.Text;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A change is an object. A field's name fixes its type, so {@code op} may come last. */
final class ChangeForm implements Form {
  static final Map<Class<?>, String> OPS =
      Map.of(
          Added.class, "add",
          Removed.class, "remove",
          ValueChanged.class, "set",
          Renamed.class, "rename",
          Moved.class, "move");

  @Override
  public void write(Object value, DeclaredType type, Output out) {
    new ChangeWriter(type, out).write((Change<?, ?>) value);
  }

  @Override
  public Object read(DeclaredType type, Input in) {
    Map<String, Input.Reader> readers = new HashMap<>(readers(type, in));
    boolean renamed = type.raw() == Renamed.class;
    if (renamed) {
      readers.put("before", in.reader(type.parameter(0)));
      readers.put("after", in.reader(type.parameter(0)));
    }
    Fields fields = new Fields(in, "the change", readers);
    String op = OPS.get(type.raw());
    if (op != null && !fields.has("op")) {
      // Release 1.0 wrote a change outside a patch as a plain record.
      fields.put("op", op);
      if (renamed && !fields.has("oldKey") && !fields.has("newKey")) {
        fields.put("oldKey", fields.required("before"));
        fields.put("newKey", fields.required("after"));
      }
    }
    Change<?, ?> change = change(fields, in);
    if (!type.raw().isInstance(change)) {
      throw in.refusal(
          "the change has the op %s, so it is no %s"
              .formatted(Text.quote(OPS.get(change.getClass())), type.raw().getSimpleName()));
    }
    return change;
  }

  /** For changes with the key and value types of a given type. */
  static Map<String, Input.Reader> readers(DeclaredType type, Input in) {
    Input.Reader keys = in.reader(type.parameter(0));
    Input.Reader values = DocumentKinds.values(type.parameter(1), in);
    Input.Reader paths = in.reader(type.as(KeyPath.class));
    return Map.ofEntries(
        entry("op", in.orNull(in::scalar)),
        entry("path", paths),
        entry("parent", paths),
        entry("newParent", paths),
        entry("index", in.orNull(in::number)),
        entry("fromIndex", in.orNull(in::number)),
        entry("toIndex", in.orNull(in::number)),
        entry("subtree", in.reader(type.as(Tree.class))),
        entry("before", values),
        entry("after", values),
        entry("oldKey", keys),
        entry("newKey", keys));
  }

  static Change<Object, @Nullable Object> change(Fields fields, Input in) {
    try {
      return fields.finish(assemble(fields, in));
    } catch (TreeException e) {
      throw in.refusal(e);
    }
  }

  private static Change<Object, @Nullable Object> assemble(Fields f, Input in) {
    String op = (String) f.required("op");
    return switch (op) {
      case "add" ->
          new Added<Object, @Nullable Object>(
              f.path("parent"), f.number("index"), f.tree("subtree"));
      case "remove" ->
          new Removed<Object, @Nullable Object>(
              f.path("parent"), f.number("index"), f.tree("subtree"));
      case "set" ->
          new ValueChanged<Object, @Nullable Object>(
              f.path("path"), f.optional("before"), f.optional("after"));
      case "rename" -> new Renamed<>(f.path("path"), f.required("oldKey"), f.required("newKey"));
      case "move" ->
          new Moved<>(
              f.path("path"), f.number("fromIndex"), f.path("newParent"), f.number("toIndex"));
      default ->
          throw in.refusal(
              "the op " + Text.quote(op) + " is none of add, remove, set, rename and move");
    };
  }
}
