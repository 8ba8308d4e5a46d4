package dev.coppice.convert;

import static net.jqwik.api.Combinators.combine;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.internal.DocumentBranches;
import dev.coppice.testing.Cases;
import dev.coppice.testing.Edit;
import dev.coppice.testing.Picks;
import dev.coppice.testing.Script;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;

/**
 * Tiny documents that are edited as trees, which leaves stale keys. Each scalar that an edit writes
 * is a <em>mark</em> such as "m1004", which no other edit writes, so a law can follow it. Keys and
 * ids are few, so that edits collide.
 */
final class MarkedDocuments {
  static final Documents DOCUMENTS = Documents.of("id").withCompoundId("port", "via");
  private static final Set<String> ID_FIELDS = Set.of("id", "port", "via");

  /** What a document's lists hold. */
  enum Items {
    DISTINCT_IDS,
    ANYTHING
  }

  private MarkedDocuments() {}

  static Cases<Tree<String, Object>> with(Items items) {
    Arbitrary<Edit<Tree<String, Object>>> edits =
        combine(Picks.below(8), Picks.any(), Picks.any(), Picks.any())
            .as((action, place, shape, spot) -> new Change(items, action, place, shape, spot));
    Tree<String, Object> empty = DOCUMENTS.toTree(Map.of("l", List.of()));
    Arbitrary<Edit<Tree<String, Object>>> additions =
        combine(Picks.any(), Picks.any(), Picks.any())
            .as((place, shape, spot) -> new Change(items, 0, place, shape, spot));
    return new Cases<>(
        Picks.lists(additions, 0, 6).map(list -> reloaded(new Script<>(list, 0).applyTo(empty))),
        edits);
  }

  static Tree<String, Object> reloaded(Tree<String, Object> tree) {
    return DOCUMENTS.toTree(DOCUMENTS.fromTree(tree));
  }

  static List<String> marksOf(Tree<String, Object> tree) {
    return tree.walk().stream()
        .map(node -> String.valueOf(node.value()))
        .filter(text -> text.matches("m\\d+.?"))
        .toList();
  }

  /** The fields that hold an item's ids, as text. */
  static Set<String> idsOf(Tree<String, Object> item) {
    return item.children().stream()
        .filter(field -> ID_FIELDS.contains(field.key()))
        .map(Tree::toString)
        .collect(Collectors.toSet());
  }

  private record Change(Items items, int action, int place, int shape, int spot)
      implements Edit<Tree<String, Object>> {
    @Override
    public Effect<Tree<String, Object>> on(Tree<String, Object> tree, int number) {
      List<Zipper<String, Object>> nodes =
          tree.walk().withoutRoot().zippers().filter(at -> !ID_FIELDS.contains(at.key())).toList();
      if (action <= 2 || nodes.isEmpty()) {
        return add(tree, number);
      } else if (action == 7) {
        return new Effect<>(reloaded(tree), () -> "reload");
      }
      Zipper<String, Object> at = Picks.from(nodes, place);
      KeyPath<String> path = at.path();
      Zipper<String, Object> parent = at.parent().get();
      boolean isItem = DocumentBranches.isList(parent.value());
      if (action == 3) {
        return new Effect<>(tree.remove(path), () -> "remove " + path);
      } else if (isItem && (action == 4 || items == Items.DISTINCT_IDS)) {
        int position = spot % parent.focus().childCount();
        return new Effect<>(
            tree.remove(path).insert(parent.path(), position, at.focus()),
            () -> "drag " + path + " to " + position);
      }
      Object content = action == 5 ? "m" + number : value(path, number);
      return new Effect<>(
          tree.replace(path, DOCUMENTS.toTree(content).withKey(at.key())),
          () -> "set " + path + " to " + content);
    }

    private Effect<Tree<String, Object>> add(Tree<String, Object> tree, int number) {
      Zipper<String, Object> at =
          Picks.from(
              tree.walk().select(node -> node.value() instanceof Kind).zippers().toList(), place);
      if (at.value() == Kind.MAP) {
        String key = Picks.from(List.of("l", "p", "0"), spot);
        Object content = value(at.path().child(key), number);
        Tree<String, Object> field = DOCUMENTS.toTree(content).withKey(key);
        KeyPath<String> path = at.path().child(key);
        return new Effect<>(
            tree.contains(path) ? tree.replace(path, field) : tree.add(at.path(), field),
            () -> "put " + content + " at " + path);
      }
      Tree<String, Object> item = DOCUMENTS.toTree(item(at.path(), number));
      boolean hasNamesake =
          at.focus().children().stream().anyMatch(each -> idsOf(each).equals(idsOf(item)));
      if (hasNamesake && items == Items.DISTINCT_IDS) {
        return new Effect<>(tree, () -> "nothing");
      }
      int position = spot % (at.focus().childCount() + 1);
      return new Effect<>(
          tree.insert(at.path(), position, item.withKey("new" + number)),
          () -> "insert " + item + " in " + at.path() + " at " + position);
    }

    private Object value(KeyPath<String> path, int number) {
      return switch (shape / 16 % 6) {
        case 0, 1 -> "m" + number;
        case 2 -> Map.of("p", "m" + number);
        case 3 -> List.of();
        case 4 -> List.of(item(path, number));
        default -> Map.of();
      };
    }

    /** With distinct ids, a list under the key "l" has simple ones, and any other compound ones. */
    private Object item(KeyPath<String> list, int number) {
      String mark = "m" + number;
      int form = shape / 3 % 5;
      if (items == Items.DISTINCT_IDS) {
        form = list.last().contains("l") ? 0 : 1;
      }
      return switch (form) {
        case 0 -> new TreeMap<>(Map.of("id", "i" + shape % 3, "p", mark));
        case 1 -> new TreeMap<>(Map.of("port", 53, "via", "v" + shape % 3, "p", mark));
        case 2 -> mark;
        case 3 -> new TreeMap<>(Map.of("p", mark, "0", mark + "b"));
        default -> List.of(mark, "same");
      };
    }
  }
}
