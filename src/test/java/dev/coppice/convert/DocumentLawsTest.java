package dev.coppice.convert;

import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.Conflict;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import dev.coppice.internal.parsed.ParsedValues;
import dev.coppice.testing.Cases;
import dev.coppice.testing.Choices;
import dev.coppice.testing.Edit;
import dev.coppice.testing.Fork;
import dev.coppice.testing.ItemTrees;
import dev.coppice.testing.ParsedDocuments;
import dev.coppice.testing.Picks;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class DocumentLawsTest {
  private static final Documents DOCUMENTS = Documents.of("id", "name");
  private static final NodeMaps NODES = NodeMaps.of("name", "children").numberingNamesakes();
  private static final NodeMaps BY_GUID = NodeMaps.of("guid", "children");
  private static final String MARK = "mark";
  private static final Object ABSENT = new Object();

  @Provide
  Arbitrary<Object> documents() {
    return ParsedDocuments.documents(4);
  }

  @Provide
  Arbitrary<Map<String, Object>> nodes() {
    return ParsedDocuments.nodes(3);
  }

  @Provide
  Arbitrary<Fork<Object>> forks() {
    return ParsedDocuments.ofHeight(3).forks(4);
  }

  @Provide
  Arbitrary<Choices> choices() {
    return Choices.upTo(8);
  }

  @Property(tries = 500)
  void aRoundTripIsEqual(@ForAll("documents") Object document) {
    Object saved = DOCUMENTS.fromTree(DOCUMENTS.toTree(document));
    assertEquals(document, saved);
    assertEquals(String.valueOf(document), String.valueOf(saved), "the order of keys");
  }

  @Property(tries = 500)
  void aRoundTripOfNodeMapsIsEqual(@ForAll("nodes") Map<String, Object> node) {
    assertEquals(node, NODES.fromTree(NODES.toTree(node)));
  }

  /** With no conflict, this says that a clean merge can be saved and holds both sides' edits. */
  @Property(tries = 3000)
  void anyMixOfSidesSavesWithAllOtherEdits(
      @ForAll("forks") Fork<Object> fork, @ForAll("choices") Choices choices) {
    Object base = fork.base();
    Object ours = fork.ours();
    Object theirs = fork.theirs();
    Map<KeyPath<String>, Boolean> oursChosen = new HashMap<>();
    Set<KeyPath<String>> renamed = new HashSet<>();
    Tree<String, Object> merged =
        ThreeWay.merge(
            DOCUMENTS.toTree(base),
            DOCUMENTS.toTree(ours),
            DOCUMENTS.toTree(theirs),
            DOCUMENTS.matching(),
            conflict -> {
              boolean choice = choices.either();
              if (conflict.kind() != Conflict.Kind.ORDER) {
                oursChosen.put(conflict.path(), choice);
              }
              if (conflict.kind() == Conflict.Kind.MOVE) {
                for (KeyPath<String> end :
                    conflict
                        .oursPath()
                        .toList()
                        .appendAll(conflict.theirsPath())
                        .append(conflict.path())) {
                  oursChosen.put(end, choice);
                  renamed.add(end);
                }
              }
              return choice ? Resolution.ours() : Resolution.theirs();
            });
    Object saved = DOCUMENTS.fromTree(merged);
    check(
        KeyPath.root(), plain(base), plain(ours), plain(theirs), plain(saved), oursChosen, renamed);
    assertEquals(Map.of(), oursChosen, "conflicts that are none");
    assertEquals(DOCUMENTS.toTree(saved), merged, "the keys");
  }

  /**
   * An edit of the tree itself. It leaves keys that no file would give, such as stale positions.
   */
  private record NodeEdit(int node, boolean adds, boolean removes, Object data)
      implements Edit<Tree<String, Object>> {
    @Override
    public Effect<Tree<String, Object>> on(Tree<String, Object> tree, int number) {
      Zipper<String, Object> at = tree.zipper(ItemTrees.path(tree, node));
      Tree<String, Object> part = DOCUMENTS.toTree(data);
      if (adds && at.value() instanceof Documents.Kind) {
        // Both sides may add this key.
        String key = "new" + number % 1000;
        return new Effect<>(
            at.add(part.withKey(key)).toTree(), () -> "add " + at.path().child(key));
      } else if (removes && !at.isRoot()) {
        return new Effect<>(at.remove().toTree(), () -> "remove " + at.path());
      }
      return new Effect<>(
          at.replace(part.withKey(at.key())).toTree(), () -> "replace " + at.path());
    }
  }

  @Provide
  Arbitrary<Fork<Tree<String, Object>>> editedTrees() {
    Arbitrary<Edit<Tree<String, Object>>> edits =
        combine(Picks.any(), Picks.oneIn(2), Picks.oneIn(2), ParsedDocuments.documents(2))
            .as(NodeEdit::new);
    return new Cases<>(ParsedDocuments.documents(3).map(DOCUMENTS::toTree), edits).forks(5);
  }

  @Property(tries = 1500)
  void aMergeOfEditedTreesSavesEveryNode(
      @ForAll("editedTrees") Fork<Tree<String, Object>> fork, @ForAll("choices") Choices choices) {
    Tree<String, Object> merged =
        ThreeWay.merge(
            fork.base(),
            fork.ours(),
            fork.theirs(),
            DOCUMENTS.matching(),
            conflict -> choices.either() ? Resolution.ours() : Resolution.theirs());
    assertEquals(merged.size(), DOCUMENTS.toTree(DOCUMENTS.fromTree(merged)).size());
  }

  /** The rules of a merge, on plain data. It takes each conflict that it expects off the map. */
  private static void check(
      KeyPath<String> at,
      Object base,
      Object ours,
      Object theirs,
      Object merged,
      Map<KeyPath<String>, Boolean> oursChosen,
      Set<KeyPath<String>> renamed) {
    String keying = sharedKeying(base, ours, theirs);
    if (renamed.contains(at)) {
      // The old id and the new one are settled together.
      assertEquals(oursChosen.remove(at) ? ours : theirs, merged, at::toString);
    } else if (Objects.equals(base, ours)) {
      assertEquals(theirs, merged, at::toString);
    } else if (Objects.equals(base, theirs) || Objects.equals(ours, theirs)) {
      assertEquals(ours, merged, at::toString);
    } else if (keying != null) {
      List<Map<?, ?>> parts =
          Stream.of(base, ours, theirs, merged)
              .<Map<?, ?>>map(each -> parts(each, keying))
              .toList();
      for (Object key : parts.stream().flatMap(map -> map.keySet().stream()).distinct().toList()) {
        Object[] v =
            parts.stream().map(map -> map.containsKey(key) ? map.get(key) : ABSENT).toArray();
        check(at.child(key.toString()), v[0], v[1], v[2], v[3], oursChosen, renamed);
      }
    } else if (!oursChosen.containsKey(at)
        && Stream.of(base, ours, theirs, merged).allMatch(List.class::isInstance)) {
      // The list was merged item by item, whose rules are in ListMergeLawsTest.
      oursChosen.keySet().removeIf(at::isAncestorOf);
    } else {
      assertThat(oursChosen).containsKey(at);
      assertEquals(oursChosen.remove(at) ? ours : theirs, merged, at::toString);
    }
  }

  /** "map" for three maps, the field that gives the keys of three lists, or else null. */
  private static String sharedKeying(Object... versions) {
    if (Stream.of(versions).allMatch(Map.class::isInstance)) {
      return "map";
    }
    return Stream.of("id", "name")
        .filter(field -> Stream.of(versions).allMatch(version -> isKeyedBy(field, version)))
        .findFirst()
        .orElse(null);
  }

  private static boolean isKeyedBy(String field, Object data) {
    if (!(data instanceof List<?> list) || ids(list, field) == null) {
      return false;
    }
    return ids(list, "id") == null || ids(list, "id").equals(ids(list, field));
  }

  /** Null unless each item has an id of its own in this field. */
  private static List<String> ids(List<?> items, String field) {
    List<String> ids =
        items.stream()
            .map(item -> item instanceof Map<?, ?> map ? (Object) map.get(field) : null)
            .filter(id -> id != null && !ParsedValues.isBranch(id))
            .map(Object::toString)
            .distinct()
            .toList();
    return ids.size() == items.size() ? ids : null;
  }

  private static Map<?, ?> parts(Object data, String keying) {
    if (keying.equals("map")) {
      return (Map<?, ?>) data;
    }
    Map<Object, Object> items = new HashMap<>();
    ((List<?>) data).forEach(item -> items.put(((Map<?, ?>) item).get(keying).toString(), item));
    assertEquals(((List<?>) data).size(), items.size(), "an item is there twice");
    return items;
  }

  /** A copy in which numbers of one value are equal. */
  private static Object plain(Object data) {
    if (data instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, value) -> copy.put(key, plain(value)));
      return copy;
    } else if (data instanceof List<?> list) {
      return list.stream().map(DocumentLawsTest::plain).toList();
    }
    return data instanceof Number ? new BigDecimal(data.toString()).stripTrailingZeros() : data;
  }

  /** An edit of node maps. But for a move, it leaves a field of its own, so its loss is seen. */
  private record MarkingEdit(int node, int target, boolean moves, boolean adds)
      implements Edit<Tree<String, Map<String, Object>>> {
    @Override
    public Effect<Tree<String, Map<String, Object>>> on(
        Tree<String, Map<String, Object>> tree, int number) {
      KeyPath<String> at = ItemTrees.path(tree, node);
      KeyPath<String> to = ItemTrees.path(tree, target);
      String mark = MARK + number;
      if (moves && !at.isRoot() && !at.equals(to) && !at.isAncestorOf(to)) {
        return new Effect<>(tree.move(at, to), () -> "move " + at + " to " + to);
      } else if (adds) {
        return new Effect<>(
            tree.add(at, Tree.of(mark, Map.of(mark, true))), () -> "add " + at.child(mark));
      }
      return new Effect<>(
          tree.updateValue(at, fields -> with(fields, mark, true)), () -> "mark " + at);
    }
  }

  @Provide
  Arbitrary<Fork<Tree<String, Map<String, Object>>>> markedNodeMaps() {
    Arbitrary<Edit<Tree<String, Map<String, Object>>>> edits =
        combine(Picks.any(), Picks.any(), Picks.oneIn(2), Picks.oneIn(2)).as(MarkingEdit::new);
    return new Cases<>(ParsedDocuments.nodes(2).map(DocumentLawsTest::withGuids), edits).forks(3);
  }

  private static Tree<String, Map<String, Object>> withGuids(Map<String, Object> node) {
    AtomicInteger ids = new AtomicInteger();
    return reloaded(NODES.toTree(node).mapKeys(key -> "g" + ids.incrementAndGet()));
  }

  private static Tree<String, Map<String, Object>> reloaded(
      Tree<String, Map<String, Object>> tree) {
    return BY_GUID.toTree(BY_GUID.fromTree(tree));
  }

  /** From each mark to the id of the node that has it. */
  private static Map<String, String> marks(Tree<String, Map<String, Object>> tree) {
    Map<String, String> marks = new HashMap<>();
    for (Tree<String, Map<String, Object>> node : tree.walk().stream().toList()) {
      node.value().keySet().stream()
          .filter(field -> field.startsWith(MARK))
          .forEach(mark -> marks.put(mark, node.key()));
    }
    return marks;
  }

  @Property(tries = 1000)
  void nodeMapsMergedByIdSaveWhole(
      @ForAll("markedNodeMaps") Fork<Tree<String, Map<String, Object>>> fork,
      @ForAll("choices") Choices choices) {
    Tree<String, Map<String, Object>> base = fork.base();
    Map<String, String> marks = marks(fork.ours());
    marks.putAll(marks(fork.theirs()));
    List<Conflict<String, Map<String, Object>>> conflicts = new ArrayList<>();
    Tree<String, Map<String, Object>> merged =
        ThreeWay.merge(
            base,
            reloaded(fork.ours()),
            reloaded(fork.theirs()),
            Matching.byUniqueKey(),
            conflict -> {
              conflicts.add(conflict);
              return choices.either() ? Resolution.ours() : Resolution.theirs();
            });
    Tree<String, Map<String, Object>> saved = reloaded(merged);
    assertThat(saved.walk().stream().map(Tree::key))
        .doesNotHaveDuplicates()
        .containsAll(base.walk().stream().map(Tree::key).toList())
        .containsAll(marks.values())
        .hasSize(merged.size());
    if (conflicts.isEmpty()) {
      marks.forEach(
          (mark, id) ->
              assertThat(saved.walk().select(node -> node.key().equals(id)).first().get().value())
                  .containsKey(mark));
    }
  }

  private static Map<String, Object> with(Map<String, Object> fields, String key, Object value) {
    Map<String, Object> copy = new LinkedHashMap<>(fields);
    copy.put(key, value);
    return copy;
  }
}
