package dev.coppice;

import static dev.coppice.TreeException.Reason.DUPLICATE_KEY;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.change.Matching;
import dev.coppice.change.Patch;
import dev.coppice.change.ThreeWay;
import dev.coppice.convert.Documents;
import dev.coppice.history.History;
import dev.coppice.internal.children.Invariants;
import dev.coppice.testing.Counted;
import dev.coppice.testing.Edited;
import dev.coppice.testing.Picks;
import dev.coppice.testing.PlainTrees;
import dev.coppice.testing.Streams;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

/** Reshaping and joining, against plain recursion. Joined strings show the order of a fusion. */
@Tag("layout")
class ReshapingTest {
  @Provide
  Arbitrary<Tree<String, String>> trees() {
    return PlainTrees.alikeOrUnique(cases -> cases.starts())
        .map(tree -> tree.mapValues(value -> value == null ? null : value + ";"));
  }

  @Provide
  Arbitrary<Edited<Tree<String, Integer>>> pairs() {
    return PlainTrees.alikeOrUnique(cases -> cases.edited(6));
  }

  @Provide
  Arbitrary<Integer> salts() {
    return Picks.any();
  }

  private static int pick(String key, int salt, int bound) {
    return Math.floorMod(((key.hashCode() + salt) * 0x9E3779B1) >> 8, bound);
  }

  private static List<Tree<String, String>> fused(List<Tree<String, String>> siblings) {
    Map<String, List<Tree<String, String>>> byKey = new LinkedHashMap<>();
    siblings.forEach(node -> byKey.computeIfAbsent(node.key(), key -> new ArrayList<>()).add(node));
    List<Tree<String, String>> fused = new ArrayList<>();
    byKey.forEach(
        (key, members) -> {
          Stream<String> values = members.stream().map(Tree::value).filter(Objects::nonNull);
          List<Tree<String, String>> below =
              members.stream().flatMap(member -> member.children().stream()).toList();
          fused.add(Tree.ofAll(key, values.reduce(String::concat).orElse(null), fused(below)));
        });
    return fused;
  }

  private static Tree<String, String> rekeyed(Tree<String, String> node, UnaryOperator<String> f) {
    String key = f.apply(node.key());
    return Tree.ofAll(
        key, node.value(), fused(node.children().stream().map(each -> rekeyed(each, f)).toList()));
  }

  private static Tree<String, String> flatMapped(
      Tree<String, String> node,
      Function<Tree<String, String>, List<Tree<String, String>>> f,
      UnaryOperator<List<Tree<String, String>>> settle) {
    List<Tree<String, String>> children = new ArrayList<>();
    node.children().forEach(child -> children.addAll(f.apply(flatMapped(child, f, settle))));
    return node.withChildren(settle.apply(children));
  }

  private static Tree<String, String> transformedDown(
      Tree<String, String> node, UnaryOperator<Tree<String, String>> f) {
    Tree<String, String> replaced = f.apply(node);
    return replaced.withChildren(
        replaced.children().stream().map(child -> transformedDown(child, f)).toList());
  }

  /** Both ways give one result or one refusal, and a result comes of the same calls. */
  private static <A> void agree(
      Function<List<A>, Tree<String, String>> model, Function<List<A>, Tree<String, String>> real) {
    List<A> modelCalls = new ArrayList<>();
    List<A> realCalls = new ArrayList<>();
    Tree<String, String> expected;
    try {
      expected = model.apply(modelCalls);
    } catch (TreeException refusal) {
      assertEquals(
          refusal.reason(),
          assertThrows(TreeException.class, () -> real.apply(realCalls)).reason());
      return;
    }
    Tree<String, String> actual = real.apply(realCalls);
    assertEquals(expected, actual);
    assertEquals(modelCalls, realCalls);
    Invariants.check(actual);
  }

  private static <A> UnaryOperator<A> logged(List<A> calls, UnaryOperator<A> f) {
    return argument -> {
      calls.add(argument);
      return f.apply(argument);
    };
  }

  @Property(tries = 400)
  void mapKeysFusesNamesakes(
      @ForAll("trees") Tree<String, String> tree, @ForAll("salts") int salt) {
    UnaryOperator<String> f = key -> "g" + pick(key, salt, salt % 2 == 0 ? 3 : 40);
    ReshapingTest.<String>agree(
        calls -> rekeyed(tree, logged(calls, f)),
        calls -> tree.mapKeys(logged(calls, f), String::concat));
  }

  private static Function<Tree<String, String>, List<Tree<String, String>>> spreading(
      List<Tree<String, String>> calls, int salt) {
    return node -> {
      calls.add(node);
      return switch (pick(node.key(), salt, 8)) {
        case 0 -> List.of();
        case 1, 2 -> node.children();
        case 3 -> List.of(node.withKey("k1"));
        case 4 -> List.of(node.withKey(node.key() + "'"), node);
        default -> List.of(node);
      };
    };
  }

  @Property(tries = 400)
  void flatMapPutsNodesInANodesPlace(
      @ForAll("trees") Tree<String, String> tree, @ForAll("salts") int salt) {
    ReshapingTest.<Tree<String, String>>agree(
        calls -> flatMapped(tree, spreading(calls, salt), children -> children),
        calls -> tree.flatMap(spreading(calls, salt)));
    ReshapingTest.<Tree<String, String>>agree(
        calls -> flatMapped(tree, spreading(calls, salt), ReshapingTest::fused),
        calls -> tree.flatMap(spreading(calls, salt), String::concat));
  }

  @Property(tries = 300)
  void transformDownGoesOnWithTheResultsChildren(
      @ForAll("trees") Tree<String, String> tree, @ForAll("salts") int salt) {
    UnaryOperator<Tree<String, String>> f =
        node ->
            switch (node.key().equals("new") ? -1 : pick(node.key(), salt, 8)) {
              case -1 -> node.withValue("met");
              case 0 -> node.withoutChildren();
              case 1 -> node.isLeaf() ? node : node.childAt(0);
              case 2 -> node.add(Tree.of("new", "unmet"));
              default -> node;
            };
    ReshapingTest.<Tree<String, String>>agree(
        calls -> transformedDown(tree, logged(calls, f)),
        calls -> tree.transformDown(logged(calls, f)));
  }

  private static Tree<String, Object> joined(
      String key, Option<Tree<String, Integer>> ours, Option<Tree<String, Integer>> theirs) {
    Stream<String> keys =
        Stream.concat(ours.toJavaStream(), theirs.toJavaStream())
            .flatMap(node -> node.children().stream().map(Tree::key))
            .distinct();
    return Tree.ofAll(
        key,
        Tuple.of(ours.map(Tree::value), theirs.map(Tree::value)),
        keys.map(k -> joined(k, ours.flatMap(n -> n.child(k)), theirs.flatMap(n -> n.child(k))))
            .toList());
  }

  @Property(tries = 300)
  void zipAllWithIsAnOuterJoinAskedInPreOrder(@ForAll("pairs") Edited<Tree<String, Integer>> pair) {
    List<Object> asked = new ArrayList<>();
    Tree<String, Object> zipped =
        pair.before()
            .zipAllWith(
                pair.after(),
                (ours, theirs) -> {
                  Tuple2<?, ?> both = Tuple.of(ours, theirs);
                  asked.add(both);
                  return both;
                });
    assertEquals(joined("r", Option.some(pair.before()), Option.some(pair.after())), zipped);
    assertEquals(zipped.walk().stream().map(Tree::value).toList(), asked);
  }

  @Property(tries = 100)
  void whatChangesNothingGivesTheSameInstance(@ForAll("trees") Tree<String, String> tree) {
    assertSame(tree, tree.transformDown(node -> node));
    assertSame(tree, tree.flatMap(List::of));
    assertSame(tree, tree.flatMap(List::of, String::concat));
    assertSame(tree, tree.mapKeys(key -> key, String::concat));
    assertSame(tree, tree.zipAllWith(tree.walk().maxDepth(1).toTree(), (own, other) -> own.get()));
    assertSame(tree, tree.walk().toTree());
  }

  @Example
  void aFusionSharesTheChildrenThatHaveNoNamesake() {
    Tree<String, Integer> tree = tree("r(a=1(y=1), b(z), A=2(x(deep), y=2))");
    Tree<String, Integer> fused = tree.mapKeys(key -> key.replace('A', 'a'), Integer::sum);
    assertEquals(tree("r(a=3(y=3, x(deep)), b(z))"), fused);
    assertSame(tree.get(path("A/x")), fused.get(path("a/x")));
    assertSame(tree.get(path("b")), fused.get(path("b")));
  }

  @Example
  void onlyTheFinalSiblingsNeedDistinctKeysAndARefusalGivesTheFullPath() {
    Tree<String, Integer> tree = tree("r(p(q(a, b)))");
    UnaryOperator<Tree<String, Integer>> swap =
        node -> node.withKey(Map.of("a", "b", "b", "a").getOrDefault(node.key(), node.key()));
    assertEquals(tree("r(p(q(b, a)))"), tree.transformDown(swap));
    assertEquals(tree("r(p(q(b, a)))"), tree.flatMap(node -> List.of(swap.apply(node))));
    refused(DUPLICATE_KEY, "p/q/a", () -> tree.flatMap(node -> List.of(node, node)));
    refused(DUPLICATE_KEY, "x/x/x", () -> tree.transformDown(node -> node.withKey("x")));
  }

  /** Each hidden level adds one child to an {@code x} that has those of all levels below. */
  @Example
  void aNodeThatIsFusedAtEveryLevelCostsOnlyWhatJoinsIt() {
    for (boolean newcomerFirst : List.of(true, false)) {
      assertThat(looksToFuse(8000, newcomerFirst))
          .isLessThan(12 * looksToFuse(1000, newcomerFirst));
    }
  }

  private static long looksToFuse(int levels, boolean newcomerFirst) {
    LongAdder looks = new LongAdder();
    Counted hidden = new Counted(-1, -1, looks);
    Counted x = new Counted(-2, -2, looks);
    Tree<Counted, Integer> chain = Tree.of(hidden, 0);
    for (int i = 0; i < levels; i++) {
      Tree<Counted, Integer> newcomer = Tree.of(x, 1, Tree.of(new Counted(i, i, looks), 0));
      chain =
          newcomerFirst ? Tree.of(hidden, 0, newcomer, chain) : Tree.of(hidden, 0, chain, newcomer);
    }
    looks.reset();
    Tree<Counted, Integer> fused =
        chain.flatMap(
            node -> node.key().id() == -1 ? node.children() : List.of(node), Integer::sum);
    assertEquals(levels, fused.childAt(0).value());
    assertEquals(levels, fused.childAt(0).childCount());
    return looks.sum();
  }

  @Example
  void fusingManySiblingsIntoOneLooksAtEachKeyAFewTimes() {
    LongAdder looks = new LongAdder();
    List<Tree<Counted, Integer>> siblings =
        IntStream.range(0, 5000)
            .mapToObj(
                i ->
                    Tree.of(new Counted(-1 - i, i, looks), 1, Tree.of(new Counted(i, i, looks), 1)))
            .toList();
    Counted all = new Counted(-1, 0, looks);
    Tree<Counted, Integer> tree = Tree.ofAll(all, 0, siblings);
    looks.reset();
    Tree<Counted, Integer> fused = tree.mapKeys(key -> key.id() < 0 ? all : key, Integer::sum);
    assertEquals(5000, fused.childAt(0).childCount());
    assertThat(looks.sum()).isLessThan(30L * tree.size());
  }

  @Example
  void aReshapedDocumentIsSavedUndoneAndMergedLikeAnyOther() {
    Documents documents = Documents.of("id");
    Map<String, Object> item = new LinkedHashMap<>(Map.of("id", "a"));
    item.put("secret", 1);
    Tree<String, Object> base = documents.toTree(Map.of("users", List.of(item, Map.of("id", "b"))));
    Tree<String, Object> ours =
        base.flatMap(node -> node.key().equals("secret") ? List.of() : List.of(node));
    Tree<String, Object> theirs = base.add(path("users/b"), Tree.of("admin", true));

    assertEquals(1, Patch.between(base, ours, documents.matching()).changes().size());
    assertEquals(
        Map.of("users", List.of(Map.of("id", "a"), Map.of("id", "b", "admin", true))),
        documents.fromTree(ThreeWay.merge(base, ours, theirs, documents.matching()).get()));
    assertEquals(base, Streams.roundTrip(History.of(base).commit(ours)).undo().present());
  }

  @Example
  void anEditFollowsANodeThatAFlatMapLifted() {
    Tree<String, Integer> base = tree("r(lib(a=1), b=2)");
    Tree<String, Integer> ours =
        base.flatMap(node -> node.key().equals("lib") ? node.children() : List.of(node));
    assertEquals(
        tree("r(a=5, b=2)"),
        ThreeWay.merge(base, ours, base.setValue(path("lib/a"), 5), Matching.byUniqueKey()).get());
  }
}
