package dev.coppice.convert;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Matching;
import dev.coppice.internal.DocumentBranches;
import dev.coppice.internal.DocumentKind;
import dev.coppice.internal.diff.Matchings;
import dev.coppice.internal.documents.DocumentTrees;
import dev.coppice.internal.documents.IdFields;
import dev.coppice.internal.documents.Kinds;
import dev.coppice.internal.documents.ListIds;
import dev.coppice.internal.documents.Overlay;
import dev.coppice.internal.documents.SavedDocument;
import dev.coppice.internal.jsonpatch.JsonPatchWriter;
import dev.coppice.internal.jsonpatch.JsonPatcher;
import dev.coppice.internal.parsed.Scalars;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Converts any JSON or YAML document to a tree and back, so that you can edit, compare or merge it.
 * It takes the maps and lists that a parser returns, as from Jackson's {@code readValue(text,
 * Object.class)}.
 *
 * <pre>{@code
 * Object parsed = Map.of("server", Map.of("port", 80));
 * Documents documents = Documents.of();
 *
 * Tree<String, Object> tree = documents.toTree(parsed);
 * Tree<String, Object> edited = tree.setValue(KeyPath.of("server", "port"), 8080);
 * System.out.println(documents.fromTree(edited)); // {server={port=8080}}
 * }</pre>
 *
 * <p>Each {@code Map} and {@code List}, even an empty one, becomes a branch whose value is its
 * {@link Kind}. Anything else, including null, becomes a leaf's value and is not copied. The root
 * has the key {@code ""}, and order is kept. A converter is immutable, and a deep document cannot
 * overflow the stack.
 *
 * <p>Merges, commits and rebases of documents take {@link #matching()}, and throw {@code BAD_INPUT}
 * under any other matching.
 *
 * @since 1.1
 */
@CheckReturnValue
public final class Documents {
  /**
   * The value of a node that stands for a map or a list. It says how the node is written back. To
   * add a map or a list to a document, add a node with such a value.
   *
   * <pre>{@code
   * Documents documents = Documents.of();
   * Tree<String, Object> empty = documents.toTree(Map.of());
   * Tree<String, Object> edited = empty.add(Tree.of("tags", Documents.Kind.LIST));
   * System.out.println(documents.fromTree(edited)); // {tags=[]}
   * }</pre>
   *
   * @since 1.1
   */
  @SuppressWarnings("exports") // The interface has no members.
  public enum Kind implements DocumentKind {
    /** A map. A child's key is the text of its key in the map. */
    MAP,
    /** A list whose items got their positions as keys: "0", "1" and so on. */
    LIST,
    /**
     * A list of maps, each keyed by the text of its id, which also stays among its fields. Only
     * that field is written: a rename does not change it, and setting it does not change the key.
     */
    LIST_BY_ID
  }

  private final ListIds ids;

  private Documents(ListIds ids) {
    this.ids = ids;
  }

  /**
   * Keys a list by the first of {@code idFields} in which all its items have distinct scalars other
   * than null; an empty list fits any. The id 7.0 gives the key {@code "7"}, as 7 does.
   */
  public static Documents of(String... idFields) {
    return new Documents(
        new ListIds(
            Stream.of(idFields).map(field -> new IdFields(List.of(field), false)).toList(),
            new Kinds(Kind.MAP, Kind.LIST, Kind.LIST_BY_ID)));
  }

  /**
   * Like this, but it also keys a list by these fields together, as a port is known by its number
   * and its protocol. The key is {@code KeyPath.ofAll(texts).format(",")}, with the fields' texts
   * in this order, as in {@code 53,UDP}. Compound ids are tried in the order in which they were
   * added, and before the single fields.
   *
   * @throws IllegalArgumentException if no field is given
   * @since 1.2
   */
  public Documents withCompoundId(String... fields) {
    if (fields.length == 0) {
      throw new IllegalArgumentException("a compound id needs at least one field");
    }
    return new Documents(ids.withCompound(List.of(fields)));
  }

  /**
   * The tree of a document. A map or list that stands at several places, as with YAML's aliases, is
   * expanded at each. O(n).
   *
   * @throws TreeException {@code DUPLICATE_KEY} if two keys of a map have one text; {@code CYCLE}
   *     if a map or list contains itself; {@code BAD_INPUT} for a root that is no map, list,
   *     string, number, boolean or null, a key that is itself a container, a {@link Kind} as data,
   *     or aliases that would give more than a million nodes plus 20 for each entry that is really
   *     there, which is found without expanding them
   */
  public Tree<String, @Nullable Object> toTree(@Nullable Object document) {
    DocumentTrees.checkIsParsed(document);
    return DocumentTrees.read(document, ids);
  }

  /**
   * The document of a tree, in unmodifiable maps and lists. A list has its items in the order of
   * the children, whatever their keys. O(n).
   *
   * @throws TreeException {@code BAD_INPUT} if a node has children and its value is no {@link Kind}
   */
  public @Nullable Object fromTree(Tree<String, @Nullable Object> tree) {
    return DocumentTrees.write(requireNonNull(tree, "tree"));
  }

  /**
   * Lays one document over another, as with layers of configuration. Two maps merge by key. Two
   * lists merge by id if all items of one have an id, and some item of the other; the first id that
   * two items both have says whether they are the same. What is new comes last. Anything else in
   * {@code upper}, null and an empty list too, replaces what {@code lower} has. A document that is
   * only null, as an empty file gives, changes nothing. O(n log w) in the size of {@code upper} and
   * the length of each list that gains an item or is keyed by another id than the upper one.
   *
   * @throws TreeException {@code BAD_INPUT} if an item of one layer matches several of the other;
   *     {@link #withCompoundId} can tell them apart
   */
  public Tree<String, @Nullable Object> overlay(
      Tree<String, @Nullable Object> lower, Tree<String, @Nullable Object> upper) {
    return Overlay.of(requireNonNull(lower, "lower"), requireNonNull(upper, "upper"), ids);
  }

  /**
   * The JSON Patch (RFC 6902) from one document to another, as unmodifiable maps for any JSON
   * writer that keeps null values. Any library that applies it to {@code fromTree(before)} gets
   * {@code fromTree(after)}, apart from the order of a map's keys and the spelling of equal
   * numbers.
   *
   * <pre>{@code
   * Documents documents = Documents.of();
   * Tree<String, Object> before = documents.toTree(List.of("a", "c"));
   * Tree<String, Object> after = documents.toTree(List.of("a", "b", "c"));
   * System.out.println(documents.toJsonPatch(before, after)); // [{op=add, path=/1, value=b}]
   * }</pre>
   *
   * <p>It uses only {@code add}, {@code remove} and {@code replace}, since libraries disagree about
   * {@code move}. One insertion into a list is one operation, with ids or without. Between versions
   * it reads only what changed, and the lists that changed.
   *
   * <p>With several edits in one list, the patch is short but not always the shortest.
   *
   * @throws TreeException {@code BAD_INPUT} if a node that changed has children and its value is no
   *     {@link Kind}
   * @since 1.3
   */
  public List<Map<String, @Nullable Object>> toJsonPatch(
      Tree<String, @Nullable Object> before, Tree<String, @Nullable Object> after) {
    return JsonPatchWriter.between(
        requireNonNull(before, "before"), requireNonNull(after, "after"), ids);
  }

  /**
   * Applies a JSON Patch (RFC 6902), given as the maps and lists that a parser returns. It takes
   * all six operations. A pointer names a list's item by its position, whatever its key.
   *
   * <pre>{@code
   * Documents documents = Documents.of();
   * Tree<String, Object> tree = documents.toTree(Map.of("tags", List.of("a")));
   * List<?> patch = List.of(Map.of("op", "add", "path", "/tags/-", "value", "b"));
   * System.out.println(documents.fromTree(documents.applyJsonPatch(tree, patch))); // {tags=[a, b]}
   * }</pre>
   *
   * <p>Each list on an edited path gets the kind and keys that {@link #toTree} would give it, and
   * all the rest is shared. An operation costs O(d log w) and the size of its value. Each edited
   * list without ids costs its length once, however many operations edit it.
   *
   * <p>A refusal's message names the operation's number, counted from 0, and its pointer. Its path
   * is made of a pointer's parts, so it has positions where the tree may have ids.
   *
   * <p>The limit on copies counts nodes, and starts afresh with each patch. If you do not trust
   * your clients, also limit the size of a request and of the JSON that you write.
   *
   * @throws TreeException {@code BAD_INPUT} if any operation is malformed; {@code STALE} if a
   *     {@code test} finds another value; {@code NO_SUCH_PATH} or {@code BAD_INDEX} for a missing
   *     target; {@code ROOT} for removing the whole document; {@code CYCLE} for moving a value into
   *     itself; {@code TOO_LARGE} once copies have added over a million nodes plus 20 times the
   *     size of {@code tree}
   * @since 1.3
   */
  public Tree<String, @Nullable Object> applyJsonPatch(
      Tree<String, @Nullable Object> tree, List<?> operations) {
    return JsonPatcher.apply(
        requireNonNull(tree, "tree"), requireNonNull(operations, "operations"), ids);
  }

  /**
   * For diffs, merges and rebases of these trees. Nodes match by path, and no move is guessed.
   * Numbers compare by value. The order of a list's items counts, and that of a map's keys does
   * not.
   *
   * <p>A list with ids merges by id, at the cost of the change. If one side changed only an item's
   * id, and the other removed or edited that item or gave it another id, that is a {@code MOVE}
   * conflict. Any other list merges item by item, as git merges lines. Its items are matched by a
   * guess, and an edit follows its item only where that guess has no rival. A list that both sides
   * changed gets the keys that {@link #toTree} would give it.
   *
   * <p>Where both sides changed a node, it is one {@code VALUE} conflict, which {@code ours()} or
   * {@code theirs()} settles with that side's whole subtree, if it turned from a scalar, map or
   * list into another of those, or if it is a list in which it is not clear which items belong
   * where. So a merge that is clean, or is settled by choosing sides, can be written.
   *
   * <p>A merge or a rebase goes by the data that a tree saves to, whatever positions its keys still
   * hold. In a rebase, a conflict blocks only its own field or item, and an item that stays because
   * of the outside change keeps its id fields.
   *
   * <p>An empty list counts as having ids. If no one id fits all three versions of a list, it
   * merges as a list without ids. The guessing is bounded: where a side changed a great many items
   * that resemble each other, whatever is left unclear is a conflict.
   */
  public Matching<@Nullable Object> matching() {

    return Matchings.adjusted(
        Matching.<@Nullable Object>byPath(),
        data ->
            data.comparing(Scalars::same)
                .orderedIf(DocumentBranches::isList)
                .savedAs(new SavedDocument(ids), null));
  }
}
