package dev.coppice.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.Conflict;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DocumentLawsTest {
  private static final Documents DOCUMENTS = Documents.of("id", "name");
  private static final NodeMaps NODES = NodeMaps.of("name", "children").numberingNamesakes();
  private static final Object ABSENT = new Object();

  @Property(seed = "1", tries = 500)
  void aRoundTripIsEqual(@ForAll long seed) {
    RandomDocuments random = new RandomDocuments(new Random(seed));
    Object document = random.document(4);
    Object saved = DOCUMENTS.fromTree(DOCUMENTS.toTree(document));
    assertEquals(document, saved);
    assertEquals(String.valueOf(document), String.valueOf(saved), "the order of keys");
    Map<String, Object> node = random.node(3);
    assertEquals(node, NODES.fromTree(NODES.toTree(node)));
  }

  /** With no conflict, this says that a clean merge can be saved and holds both sides' edits. */
  @Property(seed = "2", tries = 3000)
  void anyMixOfSidesSavesWithAllOtherEdits(@ForAll long seed) {
    Random random = new Random(seed);
    RandomDocuments documents = new RandomDocuments(random);
    Object base = documents.document(3);
    Object ours = documents.edited(base);
    Object theirs = documents.edited(base);
    Map<KeyPath<String>, Boolean> oursChosen = new HashMap<>();
    Set<KeyPath<String>> renamed = new HashSet<>();
    Tree<String, Object> merged =
        ThreeWay.merge(
            DOCUMENTS.toTree(base),
            DOCUMENTS.toTree(ours),
            DOCUMENTS.toTree(theirs),
            DOCUMENTS.matching(),
            conflict -> {
              boolean choice = random.nextBoolean();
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

  /** Edits of the tree itself leave keys that no file would give, such as stale positions. */
  @Property(seed = "4", tries = 1500)
  void aMergeOfEditedTreesSavesEveryNode(@ForAll long seed) {
    Random random = new Random(seed);
    RandomDocuments documents = new RandomDocuments(random);
    Tree<String, Object> base = DOCUMENTS.toTree(documents.document(3));
    List<Tree<String, Object>> sides = new ArrayList<>(List.of(base, base));
    for (int edit = 0; edit < 6; edit++) {
      Tree<String, Object> tree = sides.get(edit % 2);
      Zipper<String, Object> at =
          tree.walk().zippers().skip(random.nextInt(tree.size())).findFirst().orElseThrow();
      Tree<String, Object> part = DOCUMENTS.toTree(documents.document(2));
      if (at.value() instanceof Documents.Kind && random.nextBoolean()) {
        at = at.add(part.withKey("new" + edit / 2));
      } else {
        at = at.isRoot() || random.nextBoolean() ? at.replace(part.withKey(at.key())) : at.remove();
      }
      sides.set(edit % 2, at.toTree());
    }
    Tree<String, Object> merged =
        ThreeWay.merge(
            base,
            sides.get(0),
            sides.get(1),
            DOCUMENTS.matching(),
            conflict -> random.nextBoolean() ? Resolution.ours() : Resolution.theirs());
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

  /** Each edit leaves a field of its own in the file, so an edit that is lost is seen. */
  @Property(seed = "3", tries = 1000)
  void nodeMapsMergedByIdSaveWhole(@ForAll long seed) {
    Random random = new Random(seed);
    NodeMaps byId = NodeMaps.of("guid", "children");
    AtomicInteger ids = new AtomicInteger();
    Tree<String, Map<String, Object>> base =
        NODES
            .toTree(new RandomDocuments(random).node(2))
            .mapKeys(key -> "g" + ids.incrementAndGet());
    base = byId.toTree(byId.fromTree(base));
    Map<String, String> marks = new HashMap<>();
    List<Conflict<String, Map<String, Object>>> conflicts = new ArrayList<>();
    Tree<String, Map<String, Object>> merged =
        ThreeWay.merge(
            base,
            byId.toTree(byId.fromTree(edited(base, "ours", marks, random))),
            byId.toTree(byId.fromTree(edited(base, "theirs", marks, random))),
            Matching.byUniqueKey(),
            conflict -> {
              conflicts.add(conflict);
              return random.nextBoolean() ? Resolution.ours() : Resolution.theirs();
            });
    Tree<String, Map<String, Object>> saved = byId.toTree(byId.fromTree(merged));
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

  private static Tree<String, Map<String, Object>> edited(
      Tree<String, Map<String, Object>> tree,
      String side,
      Map<String, String> marks,
      Random random) {
    for (int i = 0; i < 2; i++) {
      List<KeyPath<String>> paths = tree.walk().zippers().map(Zipper::path).toList();
      KeyPath<String> at = paths.get(random.nextInt(paths.size()));
      KeyPath<String> to = paths.get(random.nextInt(paths.size()));
      String mark = side + i;
      if (random.nextBoolean() && !at.isRoot() && !at.equals(to) && !at.isAncestorOf(to)) {
        tree = tree.move(at, to);
      } else if (random.nextBoolean()) {
        tree = tree.add(at, Tree.of(mark, Map.of(mark, true)));
        marks.put(mark, mark);
      } else {
        tree = tree.updateValue(at, fields -> with(fields, mark, true));
        marks.put(mark, tree.get(at).key());
      }
    }
    return tree;
  }

  private static Map<String, Object> with(Map<String, Object> fields, String key, Object value) {
    Map<String, Object> copy = new LinkedHashMap<>(fields);
    copy.put(key, value);
    return copy;
  }
}
