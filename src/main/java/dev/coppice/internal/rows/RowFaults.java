package dev.coppice.internal.rows;

import static java.util.stream.Collectors.joining;

import dev.coppice.KeyPath;
import dev.coppice.TreeException;
import dev.coppice.TreeException.Reason;
import dev.coppice.internal.Text;
import dev.coppice.internal.parsed.ParsedValues;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Says why rows make no tree, or a tree no rows, and names the first few that are at fault. */
public final class RowFaults {
  private static final int MAX_NAMED = 5;
  private static final String ROOT_RULE = "a root's parent id must be null";

  private RowFaults() {}

  static TreeException nullId(long index) {
    return badInput("the row at index " + index + " has a null id");
  }

  static TreeException nullKey(Object id) {
    return badInput("row " + Text.quote(id) + " has a null key");
  }

  static TreeException repeatedIds(Collection<Object> ids) {
    return badInput("repeated ids: " + firstFew(ids, Text::quote));
  }

  static TreeException notOneRoot(List<Object> roots) {
    return badInput(
        roots.isEmpty()
            ? "no root: there are no rows"
            : "several roots, which only toForest takes: rows " + firstFew(roots, Text::quote));
  }

  /** {@code orphans} leads from a row's id to the parent id that no row has. */
  static TreeException missingParents(
      Map<Object, Object> orphans, Set<Object> ids, boolean hasRoot) {
    String rows =
        firstFew(
            orphans.entrySet(),
            row -> "row " + Text.quote(row.getKey()) + " has parent " + Text.quote(row.getValue()));
    return badInput("missing parents: " + rows + likelyCause(orphans.values(), ids, hasRoot));
  }

  private static String likelyCause(Collection<Object> parents, Set<Object> ids, boolean hasRoot) {
    Object parent = parents.iterator().next();
    Class<?> idType = ids.iterator().next().getClass();
    String cause = "";
    if (ids.stream().noneMatch(parent.getClass()::isInstance)) {
      cause =
          "; ids of type %s never equal parent ids of type %s"
              .formatted(idType.getName(), parent.getClass().getName());
    }
    boolean meansNone = Set.of("", "0", "-1", "null").contains(parent.toString());
    return cause + (meansNone || !hasRoot ? "; " + ROOT_RULE : "");
  }

  static TreeException loop(List<Object> ids, boolean hasRoot) {
    String message = "a loop of parent ids through rows " + firstFew(ids, Text::quote);
    String full = hasRoot ? message : "no root, and " + message + "; " + ROOT_RULE;
    return new TreeException(Reason.CYCLE, KeyPath.root(), full);
  }

  static TreeException duplicateKey(KeyPath<?> path, Object parentId, List<Object> ids) {
    String key = Text.quote(path.last().get());
    String parent = Text.path(path.parent().get().keys()) + " (row " + Text.quote(parentId) + ")";
    String message =
        "duplicate key " + key + " under " + parent + ": rows " + firstFew(ids, Text::quote);
    return new TreeException(Reason.DUPLICATE_KEY, path, message);
  }

  static TreeException nodeWithoutId(KeyPath<?> path) {
    return ParsedValues.refusal(path, "has a null id, which only the root may have");
  }

  static TreeException idOfTwoTypes(KeyPath<?> path, Object before, Object after) {
    return ParsedValues.refusal(
        path,
        "has the id %s of type %s, which never equals the earlier id %s of type %s"
            .formatted(after, after.getClass().getName(), before, before.getClass().getName()));
  }

  public static TreeException editsWithoutPlaces() {
    return badInput(
        "the edits have no lists of moves and positions; if 1.3 wrote them as JSON, read them into"
            + " a record of your own whose inserts and updates are lists of Rows.Placed");
  }

  private static <T> String firstFew(Collection<T> all, Function<T, String> name) {
    String named = all.stream().limit(MAX_NAMED).map(name).collect(joining(", "));
    return all.size() <= MAX_NAMED ? named : named + " and " + (all.size() - MAX_NAMED) + " more";
  }

  private static TreeException badInput(String message) {
    return new TreeException(Reason.BAD_INPUT, KeyPath.root(), message);
  }
}
