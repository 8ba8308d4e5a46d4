package dev.coppice;

import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.wide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestListGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.testing.NullPointerTester;
import dev.coppice.change.Change;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.IdIndex;
import dev.coppice.change.Matching;
import dev.coppice.change.Patch;
import dev.coppice.change.Rollup;
import dev.coppice.change.ThreeWay;
import dev.coppice.convert.Documents;
import dev.coppice.convert.NestedMaps;
import dev.coppice.convert.NodeMaps;
import dev.coppice.convert.PathMaps;
import dev.coppice.convert.Rows;
import dev.coppice.history.History;
import dev.coppice.history.TreeRef;
import dev.coppice.internal.children.Invariants;
import dev.coppice.json.TreeModule;
import dev.coppice.render.Dot;
import dev.coppice.render.Mermaid;
import dev.coppice.render.Outline;
import dev.coppice.store.Codec;
import dev.coppice.testing.Samples;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import junit.framework.TestCase;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.sqlite.SQLiteDataSource;

/** Nothing that a caller does can change or break a tree. */
class SafetyTest {
  private static final String TEXT = "r=1(a=2(x=3, y=4), b=5)";
  private final Tree<String, Integer> t = tree(TEXT);

  /** Each use hands {@code f} on as the callback. A value may be null, and nothing else. */
  private Map<String, Consumer<Supplier<Object>>> callbacks() {
    Map<String, Consumer<Supplier<Object>>> uses = new LinkedHashMap<>();
    BiConsumer<String, Function<Supplier<Object>, Object>> use =
        (name, call) -> uses.put(name, f -> assertThat(call.apply(f)).isNotNull());
    KeyPath<String> p = path("a/x");
    use.accept("update", f -> t.update(p, node -> (f.get() == null) ? null : node));
    use.accept("updateAll", f -> t.updateAll(List.of(p), node -> f.get() == null ? null : node));
    use.accept("zipper", f -> t.zipper(p).update(node -> (f.get() == null) ? null : node));
    use.accept("transform", f -> t.transform(node -> (f.get() == null) ? null : node));
    use.accept("mapKeys", f -> t.mapKeys(key -> key.equals("y") ? f.get() : key));
    use.accept("transformDown", f -> t.transformDown(node -> (f.get() == null) ? null : node));
    use.accept("flatMap", f -> t.flatMap(node -> (f.get() == null) ? null : List.of(node)));
    use.accept(
        "node of flatMap", f -> t.flatMap(node -> Arrays.asList(f.get() == null ? null : node)));
    use.accept("value of fusing", f -> t.mapKeys(key -> "same", (a, b) -> (Integer) f.get()));
    use.accept("value of mapWithZipper", f -> t.mapWithZipper(at -> f.get()));
    use.accept("value of zipAllWith", f -> t.zipAllWith(t, (a, b) -> f.get()));
    use.accept("key", f -> Tree.unfold(t, node -> f.get(), Tree::value, Tree::children));
    use.accept("id", f -> Tree.unfold(t, Tree::key, Tree::value, Tree::children, node -> f.get()));
    use.accept(
        "children",
        f -> Tree.unfoldIndexed(t, Tree::value, node -> f.get() == null ? null : List.of()));
    use.accept(
        "child", f -> Tree.<Object, Object>unfoldIndexed(t, s -> s, s -> Arrays.asList(f.get())));
    use.accept("label", f -> Outline.of(t).label(node -> (String) f.get()).toString());
    use.accept(
        "resolve",
        f ->
            ThreeWay.merge(
                t,
                t.withValue(7),
                t.withValue(8),
                c -> f.get() == null ? null : Resolution.ours()));
    uses.put("visit", f -> t.walk().visit(node -> (Visitor.Step) f.get()));
    use.accept("value of updateValue", f -> t.updateValue(p, value -> (Integer) f.get()));
    use.accept("value of mapValues", f -> t.mapValues(value -> f.get()));
    use.accept("value of zipWith", f -> t.zipWith(t, (a, b) -> f.get()));
    use.accept("value of retainSubtrees", f -> t.retainSubtrees(node -> f.get() == null));
    use.accept(
        "path of collector",
        f ->
            Stream.of(p)
                .collect(PathMaps.collector("r", e -> f.get() == null ? null : e, e -> 1, 0)));
    use.accept(
        "value of collector",
        f ->
            Stream.of(p, p)
                .collect(
                    PathMaps.<KeyPath<String>, String, Object>collector(
                        "r", e -> e, e -> f.get(), 0, (a, b) -> f.get())));
    use.accept("value of merge", f -> t.merge(t, (a, b) -> (Integer) f.get()));
    use.accept("value of accumulate", f -> t.<Object>accumulate(0, (a, node) -> f.get()));
    use.accept("value of aggregate", f -> t.walk().aggregate((node, below) -> f.get()));
    use.accept("value of rollup", f -> Rollup.of(t, node -> f.get(), (a, b) -> a));
    use.accept("value of prune", f -> t.prune(node -> f.get() == null));
    use.accept(
        "value of sort", f -> t.sortChildren((a, b) -> f.get() == null ? b.size() - a.size() : 0));
    return uses;
  }

  @TestFactory
  Stream<DynamicTest> callbacksThatThrowOrReturnNullLeaveTheTreeIntact() {
    RuntimeException boom = new IllegalStateException();
    Supplier<Object> throwing =
        () -> {
          throw boom;
        };
    return callbacks().entrySet().stream()
        .map(
            use ->
                dynamicTest(
                    use.getKey(),
                    () -> {
                      assertSame(
                          boom,
                          assertThrows(
                              RuntimeException.class, () -> use.getValue().accept(throwing)));
                      if (use.getKey().startsWith("value")) {
                        use.getValue().accept(() -> null);
                      } else {
                        assertThrows(
                            NullPointerException.class, () -> use.getValue().accept(() -> null));
                      }
                      assertEquals(TEXT, t.toString());
                      Invariants.check(t);
                    }));
  }

  @Test
  @SuppressWarnings("unchecked") // Java cannot create a generic array.
  void whatWasHandedInMayBeChangedAfterwards() {
    Tree<String, Integer>[] array =
        (Tree<String, Integer>[]) new Tree<?, ?>[] {tree("a"), tree("b")};
    Object[] leaked = {tree("a"), tree("b")};
    Collection<Tree<String, Integer>> leaky =
        new AbstractCollection<>() {
          @Override
          public Object[] toArray() {
            return leaked;
          }

          @Override
          public Iterator<Tree<String, Integer>> iterator() {
            return Arrays.asList(array).iterator();
          }

          @Override
          public int size() {
            return 2;
          }
        };
    List<Tree<String, Integer>> list = new ArrayList<>(List.of(array));
    List<Tree<String, Integer>> trees =
        List.of(
            Tree.node("r", array),
            Tree.ofAll("r", null, list),
            Tree.ofAll("r", null, leaky),
            tree("r").withChildren(list));
    String[] keys = {"a"};
    List<KeyPath<String>> paths = List.of(KeyPath.of(keys), KeyPath.ofAll(Arrays.asList(keys)));
    List<Change<String, Integer>> changes = new ArrayList<>(Samples.PATCH.changes());
    Patch<String, Integer> patch = Patch.ofAll(changes);
    Map<String, Object> inner = new HashMap<>();
    Tree<String, Object> nested = NestedMaps.toTree("r", Map.of("a", inner), String.class);

    array[0] = tree("z");
    leaked[0] = tree("z");
    list.clear();
    keys[0] = "z";
    changes.clear();
    inner.put("z", 1);
    assertThat(trees).containsOnly(tree("r(a, b)"));
    assertThat(paths).containsOnly(path("a"));
    assertEquals(Samples.PATCH, patch);
    assertEquals("r(a={})", nested.toString());
  }

  @Test
  void nothingThatIsReturnedCanBeChanged() {
    Zipper<String, Integer> a = t.zipper(path("a"));
    List<List<?>> lists =
        new ArrayList<>(
            List.of(
                t.children(),
                t.children().subList(0, 1),
                path("a/x").keys(),
                a.keysFromRoot(),
                a.children(),
                a.siblings(),
                a.ancestors(),
                t.walk().levels().findFirst().get(),
                t.walk().aggregate((node, below) -> 0),
                t.<List<?>>aggregate((node, below) -> below),
                Samples.PATCH.changes(),
                ThreeWay.merge(t, t.withValue(7), t.withValue(8)).getLeft(),
                Rows.toForest(List.of(1), id -> id, id -> null, id -> id, id -> id)));
    for (List<?> list : lists) {
      assertThrows(UnsupportedOperationException.class, () -> list.set(0, null));
      assertThrows(UnsupportedOperationException.class, list::clear);
      Arrays.fill(list.toArray(), null);
      assertThat(list).doesNotContainNull();
    }
    Map<String, Object> nested = NestedMaps.fromTree(t, "_");
    for (Map<?, ?> map :
        List.of(
            PathMaps.fromTree(t),
            nested,
            (Map<?, ?>) nested.get("a"),
            Samples.HISTORY.checkpoints())) {
      assertThrows(UnsupportedOperationException.class, map::clear);
    }
    assertEquals(TEXT, t.toString());
  }

  @TestFactory
  Stream<DynamicTest> theChildrenViewIsAProperList() {
    List<Tree<String, Integer>> samples = wide(5).children();
    TestListGenerator<Object> generator =
        new TestListGenerator<>() {
          @Override
          public SampleElements<Object> samples() {
            return new SampleElements<>(
                samples.get(0), samples.get(1), samples.get(2), samples.get(3), samples.get(4));
          }

          @Override
          @SuppressWarnings("unchecked") // The elements are the samples.
          public List<Object> create(Object... elements) {
            List<?> children =
                Tree.ofAll("r", 0, Stream.of(elements).map(e -> (Tree<String, Integer>) e).toList())
                    .children();
            return (List<Object>) children;
          }

          @Override
          public Object[] createArray(int length) {
            return new Tree<?, ?>[length];
          }

          @Override
          public Iterable<Object> order(List<Object> insertionOrder) {
            return insertionOrder;
          }
        };
    return flatten(
        ListTestSuiteBuilder.using(generator)
            .named("children")
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.ALLOWS_NULL_QUERIES,
                CollectionFeature.REJECTS_DUPLICATES_AT_CREATION)
            .createTestSuite());
  }

  private static Stream<DynamicTest> flatten(junit.framework.Test test) {
    return test instanceof TestSuite suite
        ? Collections.list(suite.tests()).stream().flatMap(SafetyTest::flatten)
        : Stream.of(dynamicTest(test.toString(), ((TestCase) test)::runBare));
  }

  @Test
  void everyPublicMethodRefusesNullsButForValues() {
    NullPointerTester tester =
        new NullPointerTester()
            .setDefault(Tree.class, t)
            .setDefault(KeyPath.class, path("a"))
            .setDefault(Patch.class, Samples.PATCH)
            .setDefault(Matching.class, Matching.byPath())
            .setDefault(History.class, Samples.HISTORY)
            .setDefault(DataSource.class, new SQLiteDataSource())
            .setDefault(Codec.class, Codec.strings())
            .setDefault(String.class, "a");
    List<Object> instances =
        List.of(
            t,
            path("a"),
            t.zipper(path("a")),
            t.walk(),
            Samples.PATCH,
            Rollup.of(t, Tree::value, Integer::sum),
            IdIndex.ofKeys(t),
            Matching.inferred(),
            Glob.parse("*"),
            NodeMaps.of("name", "children"),
            Documents.of("id"),
            Samples.HISTORY,
            TreeRef.of(t),
            Outline.of(t),
            Dot.of(t),
            Mermaid.of(t),
            new TreeModule());
    instances.forEach(tester::testAllPublicInstanceMethods);
    for (Class<?> type : PublicApi.types()) {
      if (!type.isEnum()) {
        tester.testAllPublicStaticMethods(type);
        tester.testAllPublicConstructors(type);
      }
    }
    assertThrows(NullPointerException.class, () -> KeyPath.of("a", null));
    assertThrows(NullPointerException.class, () -> Tree.of("r", 0, t, null));
    assertThrows(
        NullPointerException.class,
        () -> Patch.ofAll(Arrays.asList((Change<String, Integer>) null)));
  }
}
