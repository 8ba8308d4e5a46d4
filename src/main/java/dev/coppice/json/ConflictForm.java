package dev.coppice.json;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Conflict;
import dev.coppice.change.Matching;
import dev.coppice.internal.Text;
import dev.coppice.internal.diff.ConflictData;
import dev.coppice.internal.diff.ConflictData.Version;
import dev.coppice.internal.diff.Matchings;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A conflict is its kind, and each version of the node that exists, with its path. */
final class ConflictForm implements Form {
  @Override
  public void write(Object value, DeclaredType type, Output out) {
    Conflict<?, ?> conflict = (Conflict<?, ?>) value;
    Output.Writer paths = out.writer(type.as(KeyPath.class));
    Output.Writer trees = out.writer(type.as(Tree.class));
    out.startObject(conflict);
    out.field("kind", conflict.kind().name());
    paths.field("path", conflict.path());
    conflict.base().forEach(node -> trees.field("base", node));
    conflict.oursPath().forEach(path -> paths.field("oursPath", path));
    conflict.ours().forEach(node -> trees.field("ours", node));
    conflict.theirsPath().forEach(path -> paths.field("theirsPath", path));
    conflict.theirs().forEach(node -> trees.field("theirs", node));
    out.endObject();
  }

  @Override
  public Object read(DeclaredType type, Input in) {
    Input.Reader paths = in.reader(type.as(KeyPath.class));
    Input.Reader trees = in.reader(type.as(Tree.class));
    Map<String, Input.Reader> readers =
        Map.of(
            "kind", in.orNull(in::scalar),
            "path", paths,
            "base", trees,
            "oursPath", paths,
            "ours", trees,
            "theirsPath", paths,
            "theirs", trees);
    Fields fields = new Fields(in, "the conflict", readers);
    ConflictData.Kind kind = kind((String) fields.required("kind"), in);
    KeyPath<Object> path = fields.path("path");
    var base = version(fields, "base", path);
    var ours = side(fields, "ours", "oursPath", path);
    var theirs = side(fields, "theirs", "theirsPath", path);
    return Matchings.conflictOf(
        Matching.inferred(),
        fields.finish(new ConflictData<Object, @Nullable Object>(kind, base, ours, theirs)));
  }

  private static ConflictData.Kind kind(String name, Input in) {
    List<ConflictData.Kind> kinds = List.of(ConflictData.Kind.values());
    return Try.of(() -> ConflictData.Kind.valueOf(name))
        .getOrElseThrow(() -> in.refusal("the kind " + Text.quote(name) + " is none of " + kinds));
  }

  /** A side that lacks the node has no path of its own either. */
  private static Version<Object, @Nullable Object> side(
      Fields fields, String name, String pathName, KeyPath<Object> ifAbsent) {
    return version(fields, name, fields.has(name) ? fields.path(pathName) : ifAbsent);
  }

  private static Version<Object, @Nullable Object> version(
      Fields fields, String name, KeyPath<Object> path) {
    Tree<Object, @Nullable Object> node = fields.has(name) ? fields.tree(name) : null;
    return new Version<Object, @Nullable Object>(
        path, Option.<Tree<Object, @Nullable Object>>of(node));
  }
}
