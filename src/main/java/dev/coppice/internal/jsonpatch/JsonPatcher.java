package dev.coppice.internal.jsonpatch;

import static dev.coppice.internal.DocumentBranches.isBranch;
import static dev.coppice.internal.DocumentBranches.isList;
import static dev.coppice.internal.DocumentBranches.isMap;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.TreeException.Reason;
import dev.coppice.internal.Text;
import dev.coppice.internal.documents.ListIds;
import dev.coppice.internal.documents.SavedDocument;
import dev.coppice.internal.parsed.Aliases;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Applies a JSON Patch to a document, by the rules of RFC 6902.
 *
 * <p>No patch can make it work for long. Only {@code test} and {@code copy} settle a draft before
 * the end. A test that passes is as large as what it settles, and copies have a limit.
 */
public final class JsonPatcher {
  private static final long FREE_COPIED_NODES = 1_000_000;
  private static final long MAX_GROWTH = 20;

  private final ListIds ids;
  private final long copyLimit;
  private long copied;
  private DocumentDraft root;

  private JsonPatcher(Tree<String, @Nullable Object> tree, ListIds ids) {
    this.ids = ids;
    copyLimit = FREE_COPIED_NODES + MAX_GROWTH * tree.size();
    root = new DocumentDraft(tree);
  }

  public static Tree<String, @Nullable Object> apply(
      Tree<String, @Nullable Object> tree, List<?> parsed, ListIds ids) {
    List<JsonOperation> operations = readAll(parsed, ids);
    JsonPatcher patcher = new JsonPatcher(tree, ids);
    for (int number = 0; number < operations.size(); number++) {
      try {
        patcher.perform(operations.get(number));
      } catch (TreeException refusal) {
        throw naming(number, parsed, refusal);
      }
    }
    return patcher.root.settle(ids).withKey(tree.key());
  }

  private static List<JsonOperation> readAll(List<?> parsed, ListIds ids) {
    try {
      // Values that are each small enough may still be one large value many times over.
      Aliases.check(parsed);
    } catch (TreeException bad) {
      int number = Integer.parseInt(bad.path().keys().get(0).toString());
      throw naming(number, parsed, JsonOperation.malformed("in the patch, " + bad.getMessage()));
    }
    List<JsonOperation> operations = new ArrayList<>();
    for (Object each : parsed) {
      try {
        operations.add(JsonOperation.read(each, ids));
      } catch (TreeException malformed) {
        throw naming(operations.size(), parsed, malformed);
      }
    }
    return operations;
  }

  private static TreeException naming(int number, List<?> parsed, TreeException refusal) {
    String operation = JsonOperation.describe(number, parsed.get(number));
    return new TreeException(
        refusal.reason(), refusal.path(), operation + ": " + refusal.getMessage());
  }

  private void perform(JsonOperation operation) {
    if (operation instanceof JsonOperation.Add add) {
      add(add.path(), new DocumentDraft(add.value()));
    } else if (operation instanceof JsonOperation.Remove remove) {
      remove(remove.path());
    } else if (operation instanceof JsonOperation.Replace replace) {
      replace(replace.path(), new DocumentDraft(replace.value()));
    } else if (operation instanceof JsonOperation.Move move) {
      move(move.from(), move.path());
    } else if (operation instanceof JsonOperation.Copy copy) {
      copy(copy.from(), copy.path());
    } else if (operation instanceof JsonOperation.Test test) {
      test(test.path(), test.value());
    }
  }

  private void add(KeyPath<String> path, DocumentDraft value) {
    if (path.isRoot()) {
      root = value;
      return;
    }
    DocumentDraft parent = openParent(path);
    String token = path.last().get();
    if (isList(parent.value())) {
      int end = parent.childCount();
      parent.insertItem(token.equals(JsonPointer.END) ? end : index(parent, path, end), value);
    } else if (isMap(parent.value()) && parent.indexOf(token) < 0) {
      parent.addMember(token, value);
    } else {
      parent.setChildAt(position(parent, path), value);
    }
  }

  private DocumentDraft remove(KeyPath<String> path) {
    if (path.isRoot()) {
      throw new TreeException(Reason.ROOT, path, "the whole document cannot be removed");
    }
    DocumentDraft parent = openParent(path);
    return parent.removeAt(position(parent, path));
  }

  private void replace(KeyPath<String> path, DocumentDraft value) {
    if (path.isRoot()) {
      root = value;
    } else {
      DocumentDraft parent = openParent(path);
      parent.setChildAt(position(parent, path), value);
    }
  }

  private void move(KeyPath<String> from, KeyPath<String> path) {
    if (from.equals(path)) {
      checkExists(from);
    } else if (from.isAncestorOf(path)) {
      throw new TreeException(Reason.CYCLE, from, "a value cannot be moved into itself");
    } else {
      add(path, remove(from));
    }
  }

  private void copy(KeyPath<String> from, KeyPath<String> path) {
    Tree<String, @Nullable Object> value = find(from).settle(ids);
    copied += value.size();
    if (copied > copyLimit) {
      String message = String.format(Locale.ROOT, "the copies add over %,d nodes", copyLimit);
      throw new TreeException(Reason.TOO_LARGE, path, message);
    }
    add(path, new DocumentDraft(value));
  }

  private void test(KeyPath<String> path, Tree<String, @Nullable Object> expected) {
    Tree<String, @Nullable Object> found = find(path).settle(ids);
    if (!new SavedDocument(ids).asJson().same(found, expected)) {
      String difference =
          isBranch(found.value()) && isBranch(expected.value())
              ? "found " + content(found, expected) + " that differs from the given value"
              : "expected " + content(expected, found) + " but found " + content(found, expected);
      throw new TreeException(Reason.STALE, path, difference);
    }
  }

  private void checkExists(KeyPath<String> path) {
    find(path);
  }

  private DocumentDraft find(KeyPath<String> path) {
    List<DocumentDraft> drafts = draftsDownTo(path);
    return drafts.get(drafts.size() - 1);
  }

  /** The draft of the target's parent, ready to have its children changed. */
  private DocumentDraft openParent(KeyPath<String> path) {
    List<DocumentDraft> drafts = draftsDownTo(path.parent().get());
    drafts.forEach(DocumentDraft::markEdited);
    return drafts.get(drafts.size() - 1);
  }

  private List<DocumentDraft> draftsDownTo(KeyPath<String> path) {
    List<DocumentDraft> drafts = new ArrayList<>(List.of(root));
    KeyPath<String> reached = KeyPath.root();
    for (String token : path.keys()) {
      DocumentDraft parent = drafts.get(drafts.size() - 1);
      reached = reached.child(token);
      drafts.add(parent.childAt(position(parent, reached)));
    }
    return drafts;
  }

  /** The position of the child that the path's last token names. */
  private static int position(DocumentDraft parent, KeyPath<String> path) {
    if (isList(parent.value())) {
      return index(parent, path, parent.childCount() - 1);
    }
    if (!isMap(parent.value())) {
      String message = parentName(path) + " is neither a map nor a list";
      throw new TreeException(Reason.NO_SUCH_PATH, path, message);
    }
    int position = parent.indexOf(path.last().get());
    if (position < 0) {
      String message = parentName(path) + " has no member " + Text.quote(path.last().get());
      throw new TreeException(Reason.NO_SUCH_PATH, path, message);
    }
    return position;
  }

  private static int index(DocumentDraft list, KeyPath<String> path, int highest) {
    String token = path.last().get();
    long index = JsonPointer.index(token);
    if (index < 0 || index > highest) {
      String message =
          "%s is a list of length %s, and has no position %s"
              .formatted(parentName(path), list.childCount(), Text.quote(token));
      throw new TreeException(Reason.BAD_INDEX, path.parent().get(), message);
    }
    return (int) index;
  }

  private static String parentName(KeyPath<String> path) {
    KeyPath<String> parent = path.parent().get();
    return parent.isRoot() ? "the document" : Text.quote(JsonPointer.format(parent));
  }

  private static String content(
      Tree<String, @Nullable Object> node, Tree<String, @Nullable Object> other) {
    if (isBranch(node.value())) {
      return isMap(node.value()) ? "a map" : "a list";
    }
    return Text.quoteAgainst(node.value(), other.value());
  }
}
