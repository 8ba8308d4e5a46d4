package dev.coppice.internal.documents;

import static dev.coppice.internal.DocumentBranches.isBranch;
import static dev.coppice.internal.DocumentBranches.isMap;
import static dev.coppice.internal.parsed.ParsedValues.refusal;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.TreeException.Reason;
import dev.coppice.Zipper;
import dev.coppice.internal.Descent;
import dev.coppice.internal.Text;
import dev.coppice.internal.parsed.Aliases;
import dev.coppice.internal.parsed.OpenBranch;
import dev.coppice.internal.parsed.ParsedValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Maps, lists and scalars as the tree that {@code Documents} describes, both ways. */
public final class DocumentTrees {
  private static final String CURE =
      "; give it a Documents.Kind as its value, or replace it by a leaf";

  private DocumentTrees() {}

  /** A parser's own tree, such as a {@code JsonNode}, would otherwise become a single leaf. */
  public static void checkIsParsed(@Nullable Object root) {
    boolean isScalar = root instanceof String || root instanceof Number || root instanceof Boolean;
    if (root != null && !isScalar && !ParsedValues.isBranch(root)) {
      throw refusal(
          KeyPath.root(),
          "is a "
              + root.getClass().getName()
              + ", not a map, list, string, number, boolean or null; parse the text with readValue(text, Object.class), or the like");
    }
  }

  public static Tree<String, @Nullable Object> read(@Nullable Object document, ListIds ids) {
    Aliases.check(document);
    if (document == null || !ParsedValues.isBranch(document)) {
      return leaf("", document, KeyPath::root);
    }
    return Descent.run(new Reading(null, document, ids));
  }

  private static Tree<String, @Nullable Object> leaf(
      String key, @Nullable Object scalar, Supplier<KeyPath<String>> path) {
    if (isBranch(scalar)) {
      throw refusal(path.get(), "is a Documents.Kind, which would read as a branch");
    }
    return Tree.<String, @Nullable Object>ofAll(key, scalar, List.of());
  }

  /** A map or list whose children are being built. */
  private static final class Reading extends OpenBranch
      implements Descent<Tree<String, @Nullable Object>> {
    private final ListIds ids;
    private final List<Tree<String, @Nullable Object>> children;

    Reading(@Nullable Reading parent, Object branch, ListIds ids) {
      super(parent, branch);
      this.ids = ids;
      children = new ArrayList<>(isMap ? ((Map<?, ?>) branch).size() : ((List<?>) branch).size());
    }

    @Override
    public @Nullable Descent<Tree<String, @Nullable Object>> next() {
      while (hasNextEntry()) {
        Object content = nextEntry();
        if (content != null && ParsedValues.isBranch(content)) {
          return new Reading(this, content, ids);
        }
        accept(leaf(entryKey(), content, this::entryPath));
      }
      return null;
    }

    @Override
    public void accept(Tree<String, @Nullable Object> child) {
      children.add(child);
    }

    @Override
    public Tree<String, @Nullable Object> finish() {
      if (!isMap) {
        return ids.keyedByIdIfItCan(
            Tree.<String, @Nullable Object>ofAll(key, ids.kinds().list(), children));
      }
      try {
        return Tree.<String, @Nullable Object>ofAll(key, ids.kinds().map(), children);
      } catch (TreeException e) {
        // It knows neither the place in the document, nor that the keys differed there.
        throw e.reason() == Reason.DUPLICATE_KEY
            ? ParsedValues.keysWithOneText(path().child(e.path().last().get().toString()))
            : e;
      }
    }
  }

  public static @Nullable Object write(Tree<String, @Nullable Object> tree) {
    return tree.<@Nullable Object>aggregate(
        (Tree<String, @Nullable Object> node, List<@Nullable Object> below) -> {
          if (isScalarWithChildren(node)) {
            throw firstRefusal(tree);
          }
          return content(node, below);
        });
  }

  private static TreeException firstRefusal(Tree<String, @Nullable Object> tree) {
    Zipper<String, ?> at = tree.walk().select(DocumentTrees::isScalarWithChildren).first().get();
    return refusal(at.path(), "has both children and the value " + Text.quote(at.value()) + CURE);
  }

  private static boolean isScalarWithChildren(Tree<String, @Nullable Object> node) {
    return !node.isLeaf() && !isBranch(node.value());
  }

  private static @Nullable Object content(
      Tree<String, @Nullable Object> node, List<@Nullable Object> below) {
    if (!isBranch(node.value())) {
      return node.value();
    } else if (!isMap(node.value())) {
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
