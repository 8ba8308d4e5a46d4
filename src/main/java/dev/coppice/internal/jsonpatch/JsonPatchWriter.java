package dev.coppice.internal.jsonpatch;

import static dev.coppice.internal.DocumentBranches.isBranch;
import static dev.coppice.internal.DocumentBranches.isList;
import static dev.coppice.internal.DocumentBranches.isMap;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Gap;
import dev.coppice.internal.documents.DocumentTrees;
import dev.coppice.internal.documents.ListIds;
import dev.coppice.internal.documents.SavedDocument;
import dev.coppice.internal.jsonpatch.ListAnchors.Anchor;
import dev.coppice.internal.pairing.SavedContent;
import dev.coppice.internal.pairing.Turnover;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Writes the JSON Patch between two documents.
 *
 * <p>Invariant: a list's items are added and removed from left to right, and before anything inside
 * them is edited. So every position in a pointer is one of the later document, and the keys of the
 * items play no part. From {@code [a, {n: 1}, b]} to {@code [x, a, {n: 2}]}, it adds {@code /0},
 * removes {@code /3} and then replaces {@code /2/n}.
 */
public final class JsonPatchWriter {
  /** Two versions of the value at a pointer. */
  private record Versions(
      KeyPath<String> pointer,
      Tree<String, @Nullable Object> before,
      Tree<String, @Nullable Object> after) {}

  private final ListIds ids;
  private final Tree<String, @Nullable Object> document;
  private final SavedContent<String, @Nullable Object> equality;
  private final Queue<Versions> toCompare = new ArrayDeque<>();
  private final List<Map<String, @Nullable Object>> operations = new ArrayList<>();

  private JsonPatchWriter(Tree<String, @Nullable Object> document, ListIds ids) {
    this.document = document;
    this.ids = ids;
    equality = new SavedDocument(ids).asJson();
  }

  public static List<Map<String, @Nullable Object>> between(
      Tree<String, @Nullable Object> before, Tree<String, @Nullable Object> after, ListIds ids) {
    JsonPatchWriter writer = new JsonPatchWriter(after, ids);
    writer.toCompare.add(new Versions(KeyPath.root(), before, after));
    while (!writer.toCompare.isEmpty()) {
      writer.compare(writer.toCompare.remove());
    }
    return Collections.unmodifiableList(writer.operations);
  }

  @SuppressWarnings("ReferenceEquality") // Shared children need no look.
  private void compare(Versions node) {
    if (!equality.sameNode(node.before, node.after)) {
      write("replace", node.pointer, node.after);
    } else if (ListAnchors.childrenInstance(node.before)
        != ListAnchors.childrenInstance(node.after)) {
      compareChildren(node);
    }
  }

  private void compareChildren(Versions node) {
    if (isMap(node.after.value())) {
      compareMaps(node);
    } else if (isList(node.after.value())) {
      compareLists(node);
    } else {
      checkWritable(node.after);
    }
  }

  private void compareMaps(Versions map) {
    Turnover members = Turnover.between(map.before, map.after);
    for (Tree<String, @Nullable Object> old : members.goneFrom(map.before)) {
      if (map.after.indexOf(old.key()) < 0) {
        writeRemove(map.pointer.child(old.key()));
      }
    }
    for (Tree<String, @Nullable Object> member : members.comeIn(map.after)) {
      KeyPath<String> pointer = map.pointer.child(member.key());
      Tree<String, @Nullable Object> old = map.before.child(member.key()).getOrNull();
      if (old == null) {
        write("add", pointer, member);
      } else {
        toCompare.add(new Versions(pointer, old, member));
      }
    }
  }

  private void compareLists(Versions list) {
    List<Tree<String, @Nullable Object>> before = list.before.children();
    List<Tree<String, @Nullable Object>> after = list.after.children();
    Gap changed = Gap.around(Children.ofView(before), Children.ofView(after));
    Stretch middle =
        new Stretch(
                changed.afterFrom(),
                List.copyOf(before.subList(changed.beforeFrom(), changed.beforeTo())),
                List.copyOf(after.subList(changed.afterFrom(), changed.afterTo())))
            .withoutEqualEnds(equality);
    Anchor from = new Anchor(0, 0);
    for (Anchor anchor : ListAnchors.between(middle.before, middle.after, ids)) {
      Anchor next = new Anchor(anchor.before() + 1, anchor.after() + 1);
      pairInOrder(list.pointer, middle.part(from, anchor).withoutEqualEnds(equality));
      pairInOrder(list.pointer, middle.part(anchor, next));
      from = next;
    }
    Anchor end = new Anchor(middle.before.size(), middle.after.size());
    pairInOrder(list.pointer, middle.part(from, end).withoutEqualEnds(equality));
  }

  /** Pairs the first items of both versions, and adds or removes those that are left over. */
  private void pairInOrder(KeyPath<String> list, Stretch stretch) {
    for (int i = 0; i < stretch.after.size(); i++) {
      KeyPath<String> pointer = list.child(String.valueOf(stretch.start + i));
      Tree<String, @Nullable Object> item = stretch.after.get(i);
      if (i >= stretch.before.size()) {
        write("add", pointer, item);
      } else if (haveOneId(stretch.before.get(i), item)) {
        toCompare.add(new Versions(pointer, stretch.before.get(i), item));
      } else {
        write("replace", pointer, item);
      }
    }
    for (int i = stretch.after.size(); i < stretch.before.size(); i++) {
      writeRemove(list.child(String.valueOf(stretch.start + stretch.after.size())));
    }
  }

  /** An item is not rewritten into another one, field by field. Two without ids may be one. */
  private boolean haveOneId(
      Tree<String, @Nullable Object> old, Tree<String, @Nullable Object> item) {
    return Objects.equals(ListAnchors.firstId(old, ids), ListAnchors.firstId(item, ids));
  }

  private void writeRemove(KeyPath<String> pointer) {
    operations.add(Collections.unmodifiableMap(operation("remove", pointer)));
  }

  private void write(String op, KeyPath<String> pointer, Tree<String, @Nullable Object> value) {
    checkWritable(value);
    Map<String, @Nullable Object> operation = operation(op, pointer);
    operation.put("value", DocumentTrees.write(value));
    operations.add(Collections.unmodifiableMap(operation));
  }

  private static Map<String, @Nullable Object> operation(String op, KeyPath<String> pointer) {
    Map<String, @Nullable Object> operation = new LinkedHashMap<>();
    operation.put("op", op);
    operation.put("path", JsonPointer.format(pointer));
    return operation;
  }

  /** The refusal comes from writing the whole document, so that it names the full path. */
  private void checkWritable(Tree<String, @Nullable Object> part) {
    if (part.walk().stream().anyMatch(node -> !node.isLeaf() && !isBranch(node.value()))) {
      DocumentTrees.write(document);
    }
  }

  /** Adjacent items of a list in both versions. The later ones start at position {@code start}. */
  private record Stretch(
      int start,
      List<Tree<String, @Nullable Object>> before,
      List<Tree<String, @Nullable Object>> after) {

    Stretch part(Anchor from, Anchor to) {
      return new Stretch(
          start + from.after(),
          before.subList(from.before(), to.before()),
          after.subList(from.after(), to.after()));
    }

    Stretch withoutEqualEnds(SavedContent<String, @Nullable Object> equality) {
      int first = 0;
      int beforeEnd = before.size();
      int afterEnd = after.size();
      while (first < Math.min(beforeEnd, afterEnd)
          && equality.same(before.get(first), after.get(first))) {
        first++;
      }
      while (first < Math.min(beforeEnd, afterEnd)
          && equality.same(before.get(beforeEnd - 1), after.get(afterEnd - 1))) {
        beforeEnd--;
        afterEnd--;
      }
      return part(new Anchor(first, first), new Anchor(beforeEnd, afterEnd));
    }
  }
}
