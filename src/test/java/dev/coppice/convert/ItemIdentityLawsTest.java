package dev.coppice.convert;

import static dev.coppice.convert.MarkedDocuments.DOCUMENTS;
import static dev.coppice.convert.MarkedDocuments.reloaded;
import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.change.ThreeWay;
import dev.coppice.convert.Documents.Kind;
import dev.coppice.internal.DocumentBranches;
import dev.coppice.testing.Cases;
import dev.coppice.testing.Edit;
import dev.coppice.testing.Fork;
import dev.coppice.testing.Interruption;
import dev.coppice.testing.Picks;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * Models of undo and merge in one list, whose items the test can tell apart by their field "who".
 * Edits may give an item an id, take it away or repeat it, and change the kind of its field "x".
 */
class ItemIdentityLawsTest {
  private enum Deed {
    INSERT,
    REMOVE,
    DRAG,
    SET,
    GIVE_ID,
    TAKE_ID,
    CHANGE_KIND,
    RELOAD
  }

  /** The three fields that never change make an item resemble itself more than any other. */
  private static Tree<String, Object> item(int who) {
    Map<String, Object> fields = Map.of("who", who, "b", who, "c", who, "d", who, "n", 0, "x", 0);
    return DOCUMENTS.toTree(new TreeMap<>(fields)).withKey("new" + who);
  }

  private record Change(Deed deed, int place, int other) implements Edit<Tree<String, Object>> {
    @Override
    public Effect<Tree<String, Object>> on(Tree<String, Object> list, int number) {
      return new Effect<>(edited(list, number), this::toString);
    }

    private Tree<String, Object> edited(Tree<String, Object> list, int number) {
      if (deed == Deed.INSERT || list.isLeaf()) {
        return list.insert(KeyPath.root(), place % (list.childCount() + 1), item(number));
      }
      Tree<String, Object> item = list.childAt(place % list.childCount());
      KeyPath<String> at = KeyPath.of(item.key());
      boolean hasId = item.indexOf("id") >= 0;
      Object content = Picks.from(List.of(number, List.of(number), Map.of("m" + number, 1)), other);
      return switch (deed) {
        case REMOVE -> list.remove(at);
        case DRAG -> list.move(at, KeyPath.root(), other % list.childCount());
        case SET -> list.setValue(at.child("n"), number);
        // There are three ids, so they repeat, and an item always gets the same one.
        case GIVE_ID -> hasId ? list : list.put(at.child("id"), "i" + whoIs(item) % 3, null);
        case TAKE_ID -> hasId ? list.remove(at.child("id")) : list;
        case CHANGE_KIND -> list.replace(at.child("x"), DOCUMENTS.toTree(content).withKey("x"));
        default -> reloaded(list);
      };
    }
  }

  private static int whoIs(Tree<String, Object> item) {
    return (int) item.child("who").get().value();
  }

  private static Cases<Tree<String, Object>> cases(Deed... deeds) {
    Arbitrary<Tree<String, Object>> starts =
        Picks.below(4)
            .map(
                last ->
                    reloaded(
                        Tree.ofAll(
                            "",
                            Kind.LIST,
                            IntStream.rangeClosed(1, last + 1)
                                .mapToObj(ItemIdentityLawsTest::item)
                                .toList())));
    return new Cases<>(
        starts, combine(Picks.among(List.of(deeds)), Picks.any(), Picks.any()).as(Change::new));
  }

  @Provide
  Arbitrary<Interruption<Object>> changesOfIds() {
    return Interruption.of(cases(Deed.SET, Deed.GIVE_ID, Deed.GIVE_ID, Deed.TAKE_ID, Deed.RELOAD));
  }

  @Provide
  Arbitrary<Interruption<Object>> changesOfKinds() {
    return Interruption.of(cases(Deed.SET, Deed.CHANGE_KIND, Deed.CHANGE_KIND, Deed.RELOAD));
  }

  @Provide
  Arbitrary<Interruption<Object>> changesOfOrder() {
    return Interruption.of(cases(Deed.INSERT, Deed.REMOVE, Deed.DRAG, Deed.DRAG, Deed.RELOAD));
  }

  @Provide
  Arbitrary<Interruption<Object>> anyChanges() {
    return Interruption.of(cases(Deed.values()));
  }

  @Provide
  Arbitrary<Fork<Tree<String, Object>>> forks() {
    Cases<Tree<String, Object>> cases = cases(Deed.values());
    return new Cases<>(
            combine(cases.starts(), cases.scripts(0, 4))
                .as((start, script) -> script.numbered(7).applyTo(start)),
            cases.edits())
        .forks(3);
  }

  private static List<Map<?, ?>> items(Tree<String, Object> list) {
    return ((List<?>) DOCUMENTS.fromTree(list)).stream().<Map<?, ?>>map(Map.class::cast).toList();
  }

  /** Where no item comes, goes or moves, each field is theirs if they changed it, and else mine. */
  private static void checkFields(Interruption<Object> c, String... fields) {
    List<Tree<String, Object>> rebased = c.rebased(DOCUMENTS.matching());
    for (int version = 0; version < rebased.size(); version++) {
      List<Map<?, ?>> result = items(rebased.get(version));
      assertThat(result).hasSameSizeAs(items(c.present()));
      for (int i = 0; i < result.size(); i++) {
        for (String field : fields) {
          Object before = items(c.present()).get(i).get(field);
          Object theirs = items(c.outside()).get(i).get(field);
          Object mine = items(c.versions().get(version)).get(i).get(field);
          assertEquals(
              expected(before, theirs, mine),
              comparable(result.get(i).get(field)),
              field + " in " + rebased);
        }
      }
    }
  }

  /** What they wrote blocks my other kinds. My map or list keeps what I alone have in it. */
  private static Object expected(Object before, Object theirs, Object mine) {
    if (Objects.equals(before, theirs)) {
      return comparable(mine);
    } else if (theirs instanceof Map<?, ?> their
        && mine instanceof Map<?, ?> my
        && !mine.equals(before)) {
      return comparable(
          Stream.concat(their.keySet().stream(), my.keySet().stream())
              .collect(Collectors.toMap(key -> key, key -> 1)));
    } else if (theirs instanceof List<?> their
        && mine instanceof List<?> my
        && !mine.equals(before)
        && !(before instanceof List)) {
      return comparable(List.of(their.get(0), my.get(0)));
    }
    return comparable(theirs);
  }

  private static Object comparable(Object value) {
    return value instanceof List<?> list ? Set.copyOf(list) : value;
  }

  @Property(tries = 600)
  void anItemIsFollowedThroughAnyChangeOfItsId(@ForAll("changesOfIds") Interruption<Object> c) {
    // An id that passes from one item to another says that they are one.
    Assume.that(noStep(c, (one, other) -> losesAnId(one, other) && losesAnId(other, one)));
    checkFields(c, "who", "n", "id");
  }

  private static boolean losesAnId(List<Map<?, ?>> one, List<Map<?, ?>> other) {
    return IntStream.range(0, one.size())
        .anyMatch(i -> one.get(i).containsKey("id") && !other.get(i).containsKey("id"));
  }

  @Property(tries = 600)
  void aKindIsTheirsIfTheyWroteInItAndElseMine(@ForAll("changesOfKinds") Interruption<Object> c) {
    // One list's number may stand for another's by its place, which no model can follow.
    Assume.that(
        c.versions().stream()
                .flatMap(version -> version.walk().stream())
                .filter(node -> node.key().equals("x") && DocumentBranches.isList(node.value()))
                .distinct()
                .count()
            <= 1);
    checkFields(c, "who", "n", "x");
  }

  /** The order of items is the one that a rebase gives to nodes whose keys are their identities. */
  @Property(tries = 1000)
  void itemsStandAsKeyedNodesWould(@ForAll("changesOfOrder") Interruption<Object> c) {
    UnaryOperator<Tree<String, Object>> keyed =
        list ->
            Tree.ofAll(
                "",
                null,
                list.children().stream()
                    .map(item -> Tree.<String, Object>node("k" + whoIs(item)))
                    .toList());
    assertEquals(
        c.map(keyed).rebased(Matching.byPath()),
        c.map(ItemIdentityLawsTest::withIds).rebased(DOCUMENTS.matching()).stream()
            .map(keyed)
            .toList());
    // Without ids, a new item in the place of a removed one is taken for that one.
    Assume.that(noStep(c, (one, other) -> !one.containsAll(other) && !other.containsAll(one)));
    assertEquals(
        c.map(keyed).rebased(Matching.byPath()),
        c.rebased(DOCUMENTS.matching()).stream().map(keyed).toList());
  }

  private static Tree<String, Object> withIds(Tree<String, Object> list) {
    return reloaded(
        list.withChildren(
            list.children().stream().map(item -> item.add(Tree.of("id", whoIs(item)))).toList()));
  }

  /** Whether neither the outside change nor any of the user's steps passes a test. */
  private static boolean noStep(
      Interruption<Object> c, BiPredicate<List<Map<?, ?>>, List<Map<?, ?>>> test) {
    return !test.test(items(c.present()), items(c.outside()))
        && IntStream.range(1, c.versions().size())
            .noneMatch(i -> test.test(items(c.versions().get(i - 1)), items(c.versions().get(i))));
  }

  @Property(tries = 600)
  void aReloadChangesNoUndo(@ForAll("anyChanges") Interruption<Object> c) {
    assertEquals(
        c.map(MarkedDocuments::reloaded).rebased(DOCUMENTS.matching()).stream()
            .map(DOCUMENTS::fromTree)
            .toList(),
        c.rebased(DOCUMENTS.matching()).stream().map(DOCUMENTS::fromTree).toList());
  }

  /** The one exception is a list that has lost its ids in items that neither side changed. */
  @Property(tries = 1500)
  void aReloadChangesNoMergeOrElseGivesAConflict(@ForAll("forks") Fork<Tree<String, Object>> fork) {
    List<Tree<String, Object>> given = List.of(fork.base(), fork.ours(), fork.theirs());
    boolean hasLostIds =
        given.stream()
            .anyMatch(
                list -> list.value() == Kind.LIST_BY_ID && reloaded(list).value() == Kind.LIST);
    Set<Option<Object>> outcomes = new HashSet<>();
    for (int reloads = 0; reloads < 8; reloads++) {
      List<Tree<String, Object>> trees = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        trees.add(((reloads >> i) & 1) == 1 ? reloaded(given.get(i)) : given.get(i));
      }
      outcomes.add(
          ThreeWay.merge(trees.get(0), trees.get(1), trees.get(2), DOCUMENTS.matching())
              .toOption()
              .map(DOCUMENTS::fromTree));
    }
    assertThat(outcomes.stream().filter(outcome -> outcome.isDefined() || !hasLostIds))
        .hasSizeLessThan(2);
  }
}
