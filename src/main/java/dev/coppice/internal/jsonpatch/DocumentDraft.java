package dev.coppice.internal.jsonpatch;

import static dev.coppice.internal.DocumentBranches.isList;
import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.Descent;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Gap;
import dev.coppice.internal.documents.ListIds;
import dev.coppice.internal.documents.SavedDocument;
import dev.coppice.internal.pairing.Turnover;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node of a document while a run of edits changes it. To give a list the keys of its positions
 * takes O(w), so that waits until the draft is settled, and each edit takes O(log w).
 *
 * <p>Invariant: {@code node} has the right children in the right order, but a list's keys may be
 * any, and a child that has a draft of its own is what that draft says. Whoever edits a draft marks
 * the drafts above it, so one that is not marked is exactly its {@code node}.
 *
 * <pre>
 * the list                (0=a, 1=b)
 * insert x at 0     (+0=x, 0=a, 1=b)
 * remove at 1       (+0=x, 1=b)
 * settled           (0=x, 1=b)
 * </pre>
 */
final class DocumentDraft {
  private Map<String, DocumentDraft> drafts = new HashMap<>();
  private Tree<String, @Nullable Object> lastSettled;
  private Tree<String, @Nullable Object> node;
  private boolean edited;
  private int insertions;

  DocumentDraft(Tree<String, @Nullable Object> original) {
    lastSettled = original;
    node = original;
  }

  /** The node's kind, or its scalar. */
  @Nullable Object value() {
    return node.value();
  }

  int childCount() {
    return node.childCount();
  }

  /** The position of a map's member, or -1. */
  int indexOf(String name) {
    return node.indexOf(name);
  }

  DocumentDraft childAt(int index) {
    Tree<String, @Nullable Object> child = node.childAt(index);
    return drafts.computeIfAbsent(child.key(), key -> new DocumentDraft(child));
  }

  /** Must be called on each draft from the root down to one whose children are to change. */
  void markEdited() {
    edited = true;
  }

  void setChildAt(int index, DocumentDraft child) {
    drafts.put(node.childAt(index).key(), child);
  }

  void addMember(String name, DocumentDraft member) {
    insert(node.childCount(), name, member);
  }

  void insertItem(int index, DocumentDraft item) {
    insert(index, ListIds.spareKey(node, insertions++), item);
  }

  private void insert(int index, String key, DocumentDraft child) {
    node = node.insert(KeyPath.root(), index, child.node.withKey(key));
    drafts.put(key, child);
  }

  DocumentDraft removeAt(int index) {
    DocumentDraft child = childAt(index);
    String key = node.childAt(index).key();
    node = node.remove(KeyPath.of(key));
    drafts.remove(key);
    return child;
  }

  /** The subtree as it is now, under any key. It costs the lists and the paths that were edited. */
  Tree<String, @Nullable Object> settle(ListIds ids) {
    return edited ? Descent.run(new Settling(ids)) : node;
  }

  private final class Settling implements Descent<Tree<String, @Nullable Object>> {
    private final ListIds ids;
    private final Iterator<String> keys = drafts.keySet().iterator();
    private String key = "";

    Settling(ListIds ids) {
      this.ids = ids;
    }

    @Override
    public @Nullable Settling next() {
      while (keys.hasNext()) {
        key = keys.next();
        DocumentDraft child = requireNonNull(drafts.get(key));
        if (child.edited) {
          return child.new Settling(ids);
        }
        accept(child.node);
      }
      return null;
    }

    @Override
    public void accept(Tree<String, @Nullable Object> child) {
      node = node.replace(KeyPath.of(key), child.withKey(key));
    }

    @Override
    public Tree<String, @Nullable Object> finish() {
      if (isList(node.value())) {
        Turnover changed = Turnover.between(lastSettled, node);
        node =
            sharingSpans(
                new SavedDocument(ids).rekeyed(lastSettled, changed, changed.comeIn(node)));
      }
      // A cleared map would keep its capacity, and each later settling would pay for that.
      drafts = new HashMap<>();
      lastSettled = node;
      edited = false;
      return node;
    }
  }

  /** So that a history of a long list with ids does not hold a whole list for each version. */
  private Tree<String, @Nullable Object> sharingSpans(Tree<String, @Nullable Object> list) {
    Children<Tree<String, @Nullable Object>> old = Children.ofView(lastSettled.children());
    Children<Tree<String, @Nullable Object>> now = Children.ofView(list.children());
    Gap changed = Gap.around(old, now);
    boolean sharesAlready = changed.afterTo() - changed.afterFrom() < now.count() / 2;
    return sharesAlready ? list : list.withChildren(old.editedInto(now).asList());
  }
}
