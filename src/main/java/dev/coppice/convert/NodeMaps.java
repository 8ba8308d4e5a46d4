package dev.coppice.convert;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Matching;
import dev.coppice.internal.Text;
import dev.coppice.internal.diff.Matchings;
import dev.coppice.internal.nodemaps.NodeMapMerger;
import dev.coppice.internal.nodemaps.NodeMapReader;
import dev.coppice.internal.nodemaps.NodeMapWriter;
import dev.coppice.internal.nodemaps.SavedNodeMaps;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Converts a hierarchy to a tree and back, where each node is a map of fields and one field lists
 * the children. Bookmarks, menus, and the data of {@code tree -J}, d3 and jsTree have that form.
 * You name the field that gives a node's key, and the field that lists its children.
 *
 * <pre>{@code
 * Map<String, Object> menu =
 *     Map.of("title", "Food", "items", List.of(Map.of("title", "Soup", "price", 4)));
 * NodeMaps byTitle = NodeMaps.of("title", "items");
 *
 * var tree = byTitle.toTree(menu);
 * System.out.println(tree.get(KeyPath.of("Soup")).value()); // {price=4}
 * System.out.println(byTitle.fromTree(tree.rename(KeyPath.of("Soup"), "Stew")));
 * // {title=Food, items=[{title=Stew, price=4}]}
 * }</pre>
 *
 * <p>If you write back what you read, you get equal data. A converter is immutable. Each conversion
 * is O(n), and a deep hierarchy cannot overflow the stack.
 *
 * <p>A node's key is the text of its key field, in which 7.0 reads as {@code "7"}. Its value is an
 * unmodifiable deep copy of its other fields, in order. All else that writing needs is an entry of
 * the value too, so edit a value by copying it:
 *
 * <ul>
 *   <li>The children field, if the node had it: an empty list in place of a list, or the scalar
 *       that it held, such as {@code true}. It is written as it is while the node has no children.
 *   <li>The key field, if it was no string. It is written while its text is the node's key. After a
 *       rename the key is written, as a number if it is whole and replaces one.
 *   <li>{@code "coppice.key"}, if {@link #numberingNamesakes} made the key up, or the name looks as
 *       if it had. It holds that key, and is never written. Until the node is renamed, the key
 *       field is written as the value has it, or not at all if the value lacks it.
 * </ul>
 *
 * <p>So to change a name, rename the node. Fields keep their order, but a key field that is not in
 * the value is written first.
 *
 * <p>A file that has a field {@code "coppice.key"} is refused. Fields that a program derives, such
 * as the checksum of a bookmarks file, are not recomputed.
 *
 * @since 1.1
 */
@CheckReturnValue
public final class NodeMaps {

  private final NodeMapReader reader;
  private final NodeMapWriter writer;

  private NodeMaps(String keyField, String childrenField, boolean numbering) {
    reader = new NodeMapReader(keyField, childrenField, numbering);
    writer = new NodeMapWriter(keyField, childrenField, numbering);
  }

  /**
   * For nodes that are named by {@code keyField} and list their children in {@code childrenField}.
   *
   * @throws TreeException {@code BAD_INPUT} if those are one field
   */
  public static NodeMaps of(String keyField, String childrenField) {
    requireNonNull(keyField, "keyField");
    checkNotChildren(keyField, "key", requireNonNull(childrenField, "childrenField"));
    return new NodeMaps(keyField, childrenField, false);
  }

  /**
   * Also loads siblings with one name, as {@code A}, {@code A#2} and so on, and nodes with none, as
   * {@code #1} and so on. Such keys never reach the file. They depend on position, so merges and
   * rebases take {@link #matching}, which looks past them.
   */
  public NodeMaps numberingNamesakes() {
    return new NodeMaps(reader.keyField(), reader.childrenField(), true);
  }

  /**
   * The tree of a node.
   *
   * @throws TreeException {@code DUPLICATE_KEY} for siblings with one name or fields with one text;
   *     {@code CYCLE} for a map or list that contains itself; {@code BAD_INPUT} for a node without
   *     a name, a child that is no map, children that are a map, or aliases that multiply as
   *     described at {@link Documents#toTree}
   */
  public Tree<String, Map<String, @Nullable Object>> toTree(Map<String, ?> node) {
    return reader.read(requireNonNull(node, "node"));
  }

  /**
   * The tree of a top-level array, under a root with the key {@code ""} and no fields.
   *
   * @throws TreeException as {@link #toTree} does
   */
  public Tree<String, Map<String, @Nullable Object>> listToTree(List<?> nodes) {
    return reader.readAll(requireNonNull(nodes, "nodes"));
  }

  /**
   * The root as an unmodifiable map.
   *
   * @throws TreeException {@code BAD_INPUT} if a value lists children of its own, holds a name that
   *     would not be saved, or has lost the name behind a made-up key
   */
  public Map<String, @Nullable Object> fromTree(Tree<String, Map<String, @Nullable Object>> tree) {
    return writer.write(requireNonNull(tree, "tree"));
  }

  /**
   * The root's children as an unmodifiable list. The root's key is left out.
   *
   * @throws TreeException {@code BAD_INPUT} as for {@link #fromTree}, or if the root has fields,
   *     which would be lost
   */
  public List<Map<String, @Nullable Object>> treeToList(
      Tree<String, Map<String, @Nullable Object>> tree) {
    return writer.writeChildren(requireNonNull(tree, "tree"));
  }

  /**
   * For diffs, merges and rebases of these trees. It follows each node by the text of {@code
   * idField}, which may be the key field, and merges its other fields one by one. A node without
   * that field matches by name under its parent, and among namesakes by its content.
   *
   * <p>The entries that only say how a node is written, the children field and {@code
   * "coppice.key"}, never cause a {@code VALUE} conflict, and a made-up key never reaches the file.
   * A merge or a rebase goes by the saved data, so it makes no difference whether a version was
   * reloaded. With {@link #numberingNamesakes}, nodes with different ids may get one name, and
   * namesakes are numbered afresh. A rebase undoes field by field.
   *
   * @throws TreeException {@code BAD_INPUT} if {@code idField} is the children field
   * @since 1.2
   */
  public Matching<Map<String, @Nullable Object>> matching(String idField) {
    checkNotChildren(requireNonNull(idField, "idField"), "id", reader.childrenField());
    NodeMapMerger merger = new NodeMapMerger(reader.keyField(), reader.childrenField(), idField);
    SavedNodeMaps saved = new SavedNodeMaps(reader, writer);
    return Matchings.adjusted(
        Matching.<Map<String, @Nullable Object>>byPath(), unused -> merger.matching(saved));
  }

  private static void checkNotChildren(String field, String role, String childrenField) {
    if (field.equals(childrenField)) {
      String message =
          "the field " + Text.quote(field) + " cannot hold both the " + role + " and the children";
      throw new TreeException(TreeException.Reason.BAD_INPUT, KeyPath.root(), message);
    }
  }
}
