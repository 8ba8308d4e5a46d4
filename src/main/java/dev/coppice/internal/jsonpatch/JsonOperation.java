package dev.coppice.internal.jsonpatch;

import static dev.coppice.internal.parsed.ParsedValues.field;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.TreeException.Reason;
import dev.coppice.internal.Text;
import dev.coppice.internal.documents.DocumentTrees;
import dev.coppice.internal.documents.ListIds;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One well-formed operation of a JSON Patch. */
sealed interface JsonOperation {
  record Add(KeyPath<String> path, Tree<String, @Nullable Object> value) implements JsonOperation {}

  record Remove(KeyPath<String> path) implements JsonOperation {}

  record Replace(KeyPath<String> path, Tree<String, @Nullable Object> value)
      implements JsonOperation {}

  record Move(KeyPath<String> from, KeyPath<String> path) implements JsonOperation {}

  record Copy(KeyPath<String> from, KeyPath<String> path) implements JsonOperation {}

  record Test(KeyPath<String> path, Tree<String, @Nullable Object> value)
      implements JsonOperation {}

  /** Reads what a parser gave. As RFC 6902 asks, members that it does not need are ignored. */
  static JsonOperation read(@Nullable Object parsed, ListIds ids) {
    if (!(parsed instanceof Map<?, ?> members)) {
      throw malformed("it must be a map");
    }
    return switch (text(members, "op")) {
      case "add" -> new Add(pointer(members, "path"), value(members, ids));
      case "remove" -> new Remove(pointer(members, "path"));
      case "replace" -> new Replace(pointer(members, "path"), value(members, ids));
      case "move" -> new Move(pointer(members, "from"), pointer(members, "path"));
      case "copy" -> new Copy(pointer(members, "from"), pointer(members, "path"));
      case "test" -> new Test(pointer(members, "path"), value(members, ids));
      default -> throw malformed("\"op\" must be add, remove, replace, move, copy or test");
    };
  }

  /** Names an operation in a message, by as much of it as can be read. */
  static String describe(int number, @Nullable Object parsed) {
    String name = "operation " + number;
    if (!(parsed instanceof Map<?, ?> members)) {
      return name;
    }
    String op = field(members, "op") instanceof String text ? Text.line(text, 20) : "?";
    String target = field(members, "path") instanceof String path ? " " + quoted(path) : "";
    if ((op.equals("move") || op.equals("copy")) && field(members, "from") instanceof String from) {
      return name + " (" + op + " " + quoted(from) + " to" + target + ")";
    }
    return name + " (" + op + target + ")";
  }

  private static String quoted(String pointer) {
    return '"' + Text.line(pointer, 200) + '"';
  }

  private static String text(Map<?, ?> members, String name) {
    if (field(members, name) instanceof String text) {
      return text;
    }
    throw malformed("it needs a string as its \"" + name + "\"");
  }

  private static KeyPath<String> pointer(Map<?, ?> members, String name) {
    return JsonPointer.parse(text(members, name));
  }

  private static Tree<String, @Nullable Object> value(Map<?, ?> members, ListIds ids) {
    if (members.keySet().stream().noneMatch("value"::equals)) {
      throw malformed("it needs a \"value\"");
    }
    try {
      return DocumentTrees.read(field(members, "value"), ids);
    } catch (TreeException bad) {
      throw malformed("in its value, " + bad.getMessage());
    }
  }

  static TreeException malformed(String message) {
    return new TreeException(Reason.BAD_INPUT, KeyPath.root(), message);
  }
}
