package dev.coppice.convert;

import static dev.coppice.convert.ParsedValues.refusal;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.internal.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Maps, lists and scalars as the tree that {@link Documents} describes, both ways. */
final class DocumentForm {
  private static final String CURE =
      "; give it a Documents.Kind as its value, or replace it by a leaf";

  /** A node whose children are still to be read. A list's items have their positions as keys. */
  private record Part(KeyPath<String> path, @Nullable Object content) {}

  private DocumentForm() {}

  static Tree<String, @Nullable Object> read(@Nullable Object document, ListIds ids) {
    Aliases.check(document);
    Part root = new Part(KeyPath.root(), document);
    Function<Part, String> key = part -> part.path.last().getOrElse("");
    Function<Part, @Nullable Object> value = DocumentForm::value;
    return Tree.<String, @Nullable Object, Part>unfold(root, key, value, DocumentForm::children)
        .transform(ids::rekeyed);
  }

  private static @Nullable Object value(Part part) {
    if (part.content instanceof Kind) {
      throw refusal(part.path, "is a Documents.Kind, which would read as a branch");
    }
    return part.content instanceof Map
        ? Kind.MAP
        : part.content instanceof List ? Kind.LIST : part.content;
  }

  private static List<Part> children(Part parent) {
    List<Part> children = new ArrayList<>(0);
    if (parent.content instanceof Map<?, ?> map) {
      ParsedValues.fields(parent.path, map)
          .forEach((key, field) -> children.add(new Part(parent.path.child(key), field)));
    } else if (parent.content instanceof List<?> list) {
      list.forEach(item -> children.add(new Part(parent.path.child("" + children.size()), item)));
    }
    return children;
  }

  static @Nullable Object write(Tree<String, @Nullable Object> tree) {
    for (Zipper<String, ?> at : tree.walk().select(DocumentForm::isScalarWithChildren).first()) {
      throw refusal(at.path(), "has both children and the value " + Text.quote(at.value()) + CURE);
    }
    return tree.<@Nullable Object>aggregate(DocumentForm::content);
  }

  private static boolean isScalarWithChildren(Tree<String, @Nullable Object> node) {
    return !node.isLeaf() && !(node.value() instanceof Kind);
  }

  private static @Nullable Object content(
      Tree<String, @Nullable Object> node, List<@Nullable Object> below) {
    if (!(node.value() instanceof Kind kind)) {
      return node.value();
    } else if (kind != Kind.MAP) {
      // Always a new list: a YAML writer would give one that is shared an anchor.
      return Collections.unmodifiableList(new ArrayList<>(below));
    }
    Map<String, @Nullable Object> map = ParsedValues.newMap(below.size());
    for (Tree<String, @Nullable Object> child : node.children()) {
      map.put(child.key(), below.get(map.size()));
    }
    return Collections.unmodifiableMap(map);
  }
}
