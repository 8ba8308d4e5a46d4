package dev.coppice.convert;

import static dev.coppice.testing.Trees.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.change.Conflict;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.history.History;
import dev.coppice.history.TreeRef;
import dev.coppice.testing.SmallStack;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

class ListMergeTest {
  private static final Documents DOCUMENTS = Documents.of("id", "name");

  private static Tree<String, Object> load(String yaml) {
    return DOCUMENTS.toTree(new Yaml().load(yaml));
  }

  private static Tree<String, Object> merge(
      Tree<String, Object> base, Tree<String, Object> ours, Tree<String, Object> theirs) {
    return ThreeWay.merge(base, ours, theirs, DOCUMENTS.matching()).get();
  }

  private static Tree<String, Object> resolve(
      String base,
      String ours,
      String theirs,
      Function<Conflict<String, Object>, Resolution<String, Object>> resolver) {
    return ThreeWay.merge(load(base), load(ours), load(theirs), DOCUMENTS.matching(), resolver);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [a, b, c, d] | [z, a, b, c, d] | [a, b, c]       | [z, a, b, c]
          [a, b, c, d] | [a, c, d]       | [a, b, d]       | [a, d]
          [a, b, c]    | [a, x, b, c]    | [a, x, b, c, y] | [a, x, b, c, y]
          [a, b, c, d] | [b, c, a, d]    | [a, b, c, d, e] | [b, c, a, d, e]
          [0, 0, 0, 0, 0] | [1, 0, 0, 0, 2] | [0, 0, 1, 0, 0] | [1, 0, 1, 0, 2]
          [{u: 1, v: 1}, {u: 2, v: 2}] | [{u: 1, v: 3}, {u: 2, v: 2}] | [{u: 1, v: 1}, {u: 2, v: 4}] | [{u: 1, v: 3}, {u: 2, v: 4}]
          [{u: 1, v: 1}] | [x, {u: 1, v: 2}] | [{u: 3, v: 1}, y] | [x, {u: 3, v: 2}, y]
          [{u: 1, v: 1}, {u: 2, v: 2}] | [{u: 2, v: 3}] | [{u: 1, v: 1}, {u: 2, v: 2, w: 0}] | [{u: 2, v: 3, w: 0}]
          [[a, b, c]]  | [x, [a, b, c, d]] | [[z, b, c]]   | [x, [z, b, c, d]]
          [{id: a}]    | [{id: a}, 2]    | [{id: a, u: 1}] | [{id: a, u: 1}, 2]
          [x, {id: a}, y] | [{id: a}, y] | [x, {id: a}]    | [{id: a}]
          [a, b]       | [x, b]          | [a, y]          | [x, y]
          [[a, b, c, d], x] | [y, [z, a, b, c, d], x] | [[a, b, c], x] | [y, [z, a, b, c], x]
          [{id: a, name: a}, {id: 2, name: y}] | [{id: a, name: a}, {id: 2, name: y}, {name: z}] | [{id: a, name: a}] | [{id: a, name: a}, {name: z}]
          [a, b]       | [a]             | [b]             | []
          [{name: a}, {name: b, id: 1}, {name: c}] | [{name: b, id: 1}, {name: c}] | [{name: a}, {name: b, id: 1}] | [{name: b, id: 1}]
          [{name: a}, {name: b}] | [{name: a, id: 1}, {name: b}] | [{name: a}, {name: b, id: 2}] | [{name: a, id: 1}, {name: b, id: 2}]
          [{name: a, run: x}] | [{name: b, run: x}] | [{name: b, run: x}] | [{name: b, run: x}]
          [{name: a, run: x}] | [{name: b, run: x}] | [{name: a, run: x}, {name: c}] | [{name: b, run: x}, {name: c}]
          [{name: a}]  | [{name: b}]     | [{name: c}]     | [{name: b}, {name: c}]
          """)
  void theseMergeCleanWithTheKeysOfAFreshLoad(
      String base, String ours, String theirs, String expected) {
    assertEquals(load(expected), merge(load(base), load(ours), load(theirs)));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          two inserts at one spot     | [a, b]    | [a, x, b] | [a, y, b]
          an insert beside a removal  | [a, b]    | [a, x, b] | [a]
          an insert beside a change   | [a, b]    | [a, x, b] | [a, c]
          one item added twice        | [a, b]    | [x, a, b] | [a, b, x]
          one id added twice          | [a, b]    | [{id: 1, u: 1}, a, b] | [a, b, {id: 1, u: 2}]
          moved and removed           | [a, b, c] | [b, c, a] | [b, c]
          moved to two places         | [a, b, c, d] | [b, c, a, d] | [b, c, d, a]
          moved, edited and removed   | [{u: 1, v: 1}, b, c] | [b, c, {u: 1, v: 2}] | [b, c]
          edited and moved twice      | [{u: 1, v: 1}, b, c, d] | [b, c, {u: 1, v: 2}, d] | [b, c, d, {u: 3, v: 1}]
          two twins moved to one spot | [x, a, b, c, d, x] | [a, b, x, c, d, x] | [x, a, b, x, c, d]
          edited and removed          | [{u: 1, v: 1}, b] | [{u: 1, v: 2}, b] | [b]
          which twin was edited?      | [{u: 0, v: 0}, a, a, {u: 0, v: 0}] | [a, {u: 0, v: 0, w: 1}, {u: 0, v: 0}, a] | [{u: 0, v: 0}, a, a]
          a repeated id is no id      | [{id: a, u: 1, v: 1}, {id: a}] | [{id: a, p: 2, q: 2}, {id: a}] | [{id: a, u: 3, v: 1}, {id: a}]
          which twin went?            | [0, 0, 0] | [0, 0]    | [1, 0, 0]
          which one was edited?       | [{u: 1, v: 1}, {u: 2, v: 2}] | [{u: 2, v: 1}] | [{u: 1, v: 1, w: 0}, {u: 2, v: 2}]
          which is the edited one?    | [{u: 1, v: 1}] | [{u: 1, v: 2}, {u: 1, v: 3}] | [{u: 1, v: 1, w: 0}]
          a look-alike took its place | [{u: 1, v: 1}, b, c] | [{u: 1, v: 2}, b, c, {u: 1, v: 1}] | [{u: 1, v: 1, w: 0}, b, c]
          a tie outside the stretch   | [{host: a, port: 1, tls: n}, x] | [{host: new, port: 1, tls: n}, x, {host: a, port: 2, tls: n}] | [{host: a, port: 1, tls: y}, x]
          a tie between two old items | [{u: 1, v: 1}, x, y, {u: 2, v: 2}] | [{u: 1, v: 2}, x, y] | [{u: 1, v: 1, w: 0}, x, y, {u: 2, v: 2}]
          less than half is shared    | [{u: 1, v: 1, w: 1}] | [{u: 1, v: 2, w: 2}] | [{u: 3, v: 1, w: 1}]
          another id in a mixed list  | [{id: a, u: 1}] | [{id: b, u: 1}, x] | [{id: a, u: 1, w: 0}]
          """)
  void theseAreOneConflictOverTheList(String name, String base, String ours, String theirs) {
    assertThat(ThreeWay.merge(load(base), load(ours), load(theirs), DOCUMENTS.matching()).getLeft())
        .map(conflict -> conflict.kind() + " at " + conflict.path())
        .containsExactly("VALUE at ");
    assertEquals(load(ours), resolve(base, ours, theirs, conflict -> Resolution.ours()));
    assertEquals(load(theirs), resolve(base, ours, theirs, conflict -> Resolution.theirs()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"[{name: c, run: x}]", "[]", "[{name: a, run: y}]"})
  void aNewIdConflictsWithAnyOtherFateOfTheItem(String other) {
    String base = "[{name: a, run: x}]";
    String renamed = "[{name: b, run: x}]";
    assertThat(
            ThreeWay.merge(load(base), load(renamed), load(other), DOCUMENTS.matching()).getLeft())
        .map(conflict -> conflict.kind() + " at " + conflict.path() + " to " + conflict.oursPath())
        .containsExactly("MOVE at a to Some(b)");
    assertEquals(load(renamed), resolve(base, renamed, other, conflict -> Resolution.ours()));
    assertEquals(load(other), resolve(base, renamed, other, conflict -> Resolution.theirs()));
    assertEquals(load(other), resolve(base, other, renamed, conflict -> Resolution.ours()));
    assertEquals(load(renamed), resolve(base, other, renamed, conflict -> Resolution.theirs()));
  }

  @Test
  void aConflictInsideAnItemHasEachSidesOwnPath() {
    String base = "[a, b, {u: 1, v: 1}]";
    String ours = "[z, a, b, {u: 1, v: 2}]";
    String theirs = "[a, {u: 1, v: 3}]";
    assertThat(ThreeWay.merge(load(base), load(ours), load(theirs), DOCUMENTS.matching()).getLeft())
        .map(
            conflict ->
                List.of(conflict.path(), conflict.oursPath().get(), conflict.theirsPath().get()))
        .containsExactly(List.of(path("2/v"), path("3/v"), path("1/v")));
    assertEquals(
        load("[z, a, {u: 1, v: 3}]"), resolve(base, ours, theirs, c -> Resolution.theirs()));
    assertEquals(load("[z, a, {u: 1}]"), resolve(base, ours, theirs, c -> Resolution.remove()));
    assertEquals(
        load("[z, a, {u: 1, w: 3}]"), resolve(base, ours, theirs, c -> Resolution.rename("w")));
  }

  @Test
  void aNewIdInsideAnItemThatShiftedIsSettledThere() {
    String base = "[{u: 1, v: 1, l: [{id: a, n: 1}]}]";
    String ours = "[{u: 1, v: 1, l: []}]";
    String theirs = "[z, {u: 1, v: 1, l: [{id: b, n: 1}]}]";
    assertThat(ThreeWay.merge(load(base), load(ours), load(theirs), DOCUMENTS.matching()).getLeft())
        .map(conflict -> conflict.path() + " to " + conflict.theirsPath().get())
        .containsExactly("0/l/a to 1/l/b");
    assertEquals(
        load("[z, {u: 1, v: 1, l: []}]"), resolve(base, ours, theirs, c -> Resolution.ours()));
    assertEquals(load(theirs), resolve(base, ours, theirs, c -> Resolution.theirs()));
  }

  @Test
  void anItemCanBeReplacedByOneWithAnotherPosition() {
    assertEquals(
        load("[z, [a, b, x], c]"),
        resolve(
            "[[a, b], c]",
            "[z, [a, b, x], c]",
            "[[a, b, y], c]",
            conflict -> Resolution.replace(conflict.ours().get())));
  }

  @Test
  void anIdThatWasSetInPlaceMergesAsOneThatWasLoaded() {
    Tree<String, Object> base = load("[{id: a, u: 1}, {id: b}]");
    Tree<String, Object> ours = base.setValue(path("a/id"), "c");
    for (Tree<String, Object> side : List.of(ours, load("[{id: c, u: 1}, {id: b}]"))) {
      assertThat(
              ThreeWay.merge(base, side, base.setValue(path("a/u"), 2), DOCUMENTS.matching())
                  .getLeft())
          .map(conflict -> conflict.kind() + " at " + conflict.path())
          .containsExactly("MOVE at a");
      assertEquals(
          load("[{id: c, u: 1}, {id: b, u: 2}]"),
          merge(base, side, base.put(path("b/u"), 2, null)));
    }
    Tree<String, Object> sameId = base.add(load("{id: c}").withKey("c"));
    assertThat(ThreeWay.merge(base, ours, sameId, DOCUMENTS.matching()).getLeft()).hasSize(1);
  }

  @Test
  void aMergerOfValuesReachesIntoItems() {
    Tree<String, Object> merged =
        ThreeWay.merge(
                load("[{u: 1, n: 1}]"),
                load("[x, {u: 1, n: 2}]"),
                load("[{u: 1, n: 5}]"),
                DOCUMENTS
                    .matching()
                    .<Object>mergingValues((b, o, t) -> Option.some((int) o + (int) t - (int) b)))
            .get();
    assertEquals(load("[x, {u: 1, n: 6}]"), merged);
  }

  @Test
  void referencesHistoriesAndPatchesUseTheSameRules() {
    Tree<String, Object> base = load("{l: [a, b, c, d]}");
    Tree<String, Object> mine = base.remove(path("l/3"));
    TreeRef<String, Object> ref = TreeRef.of(base, DOCUMENTS.matching());
    ref.update(tree -> tree.insert(path("l"), 0, Tree.of("new", "z")));
    assertEquals(load("{l: [z, a, b, c]}"), ref.commit(base, mine).get());

    History<Tree<String, Object>> rebased =
        History.rebase(
            History.of(base).commit(mine), now -> load("{l: [z, a, b, c]}"), DOCUMENTS.matching());
    assertEquals(load("{l: [z, a, b, c, d]}"), rebased.undo().present());
    assertEquals(ref.get(), Patch.between(base, ref.get(), DOCUMENTS.matching()).apply(base));
  }

  /** A scalar that counts how often it is looked at. */
  private record Probe(String text, LongAdder looks) {
    @Override
    public boolean equals(Object other) {
      looks.increment();
      return other instanceof Probe probe && probe.text.equals(text);
    }

    @Override
    public int hashCode() {
      looks.increment();
      return text.hashCode();
    }

    @Override
    public String toString() {
      looks.increment();
      return text;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 10, 100_000})
  void aLongListMergesWithAFewLooksAtEachItem(int distinct) {
    LongAdder looks = new LongAdder();
    List<Object> base =
        IntStream.range(0, 100_000)
            .<Object>mapToObj(i -> new Probe("p" + i % distinct, looks))
            .toList();
    List<Object> ours = new ArrayList<>(base);
    List<Object> theirs = new ArrayList<>(base);
    List<Object> expected = new ArrayList<>(base);
    for (int at = 95_000; at > 0; at -= 10_000) {
      for (List<Object> list : List.of(theirs, expected)) {
        list.set(at, "theirs" + at);
      }
      for (List<Object> list : List.of(ours, expected)) {
        list.add(at - 4_000, "ours" + at);
      }
    }
    Tree<String, Object> merged =
        merge(DOCUMENTS.toTree(base), DOCUMENTS.toTree(ours), DOCUMENTS.toTree(theirs));
    assertThat(looks.sum()).isLessThan(20 * 100_000);
    assertEquals(DOCUMENTS.toTree(expected), merged);
  }

  @ParameterizedTest
  @ValueSource(strings = {"id", "name"})
  void aListWithIdsMergesAtTheCostOfTheChange(String field) {
    LongAdder looks = new LongAdder();
    Tree<String, Object> base =
        DOCUMENTS.toTree(
            IntStream.range(0, 5_000)
                .mapToObj(i -> Map.of(field, new Probe("k" + i, looks), "n", 0))
                .toList());
    Tree<String, Object> ours = base.setValue(path("k10/n"), 1).remove(path("k20"));
    Tree<String, Object> theirs = base.setValue(path("k4000/n"), 2).remove(path("k30"));
    looks.reset();
    Tree<String, Object> merged = merge(base, ours, theirs);
    assertThat(looks.sum()).isLessThan(50);
    assertEquals(ours.setValue(path("k4000/n"), 2).remove(path("k30")), merged);
  }

  @Test
  void anEditFindsItsItemInAListThatTheOtherSideRewrote() {
    Tree<String, Object> base =
        DOCUMENTS.toTree(IntStream.range(0, 3_000).mapToObj(i -> Map.of("u", i, "v", -i)).toList());
    Tree<String, Object> ours =
        base.withChildren(base.children().stream().map(item -> item.add(Tree.of("w", 0))).toList());
    assertEquals(
        ours.setValue(path("700/v"), 5), merge(base, ours, base.setValue(path("700/v"), 5)));
  }

  @Test
  void nestedListsNeedNoStack() {
    Object data = List.of("a", "b", "c", "d");
    for (int i = 0; i < 1_000; i++) {
      data = List.of(data);
    }
    Tree<String, Object> base = DOCUMENTS.toTree(data);
    KeyPath<String> bottom = KeyPath.ofAll(Collections.nCopies(1_000, "0"));
    Tree<String, Object> ours = base.setValue(bottom.child("0"), "x");
    assertEquals(
        ours.setValue(bottom.child("3"), "y"),
        SmallStack.call(() -> merge(base, ours, base.setValue(bottom.child("3"), "y"))));
  }
}
