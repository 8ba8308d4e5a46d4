package dev.coppice.convert;

import static dev.coppice.testing.Trees.path;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.TreeException.Reason;
import dev.coppice.internal.children.Children;
import dev.coppice.internal.children.Gap;
import dev.coppice.testing.SmallStack;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Deep, wide and hostile input. Costs are counted as looks at the scalars. */
class JsonPatchCostTest {
  private static final Documents DOCUMENTS = Documents.of("id");

  private final LongAdder looks = new LongAdder();

  private record Watched(int number, LongAdder looks) {
    @Override
    public boolean equals(Object other) {
      looks.increment();
      return other instanceof Watched watched && watched.number == number;
    }

    @Override
    public int hashCode() {
      looks.increment();
      return number;
    }

    @Override
    public String toString() {
      looks.increment();
      return "#" + number;
    }
  }

  private Map<String, Object> item(int id) {
    return Map.of("id", new Watched(id, looks));
  }

  private List<Map<String, Object>> items(int from, int to) {
    return IntStream.range(from, to).mapToObj(this::item).toList();
  }

  private static Map<String, Object> add(String path, Object value) {
    return Map.of("op", "add", "path", path, "value", value);
  }

  private static Map<String, Object> from(String op, String from, String path) {
    return Map.of("op", op, "from", from, "path", path);
  }

  @Test
  void aListIsKeyedOnceHoweverOftenItIsEditedOrMoved() {
    int n = 3000;
    Tree<String, Object> before = DOCUMENTS.toTree(Map.of("a", items(n, 2 * n)));
    List<Object> patch = new ArrayList<>();
    for (int i = n - 1; i >= 0; i--) {
      patch.add(from("move", "/a", "/b"));
      patch.add(add("/b/0", item(i)));
      patch.add(Map.of("op", "test", "path", "/b/0", "value", item(i)));
      patch.add(from("move", "/b", "/a"));
    }
    looks.reset();
    Tree<String, Object> after = DOCUMENTS.applyJsonPatch(before, patch);
    assertThat(looks.sum()).isLessThan(5L * n);
    assertEquals(DOCUMENTS.toTree(Map.of("a", items(0, 2 * n))), after);
  }

  @Test
  void versionsOfALongListWithIdsShareMostOfIt() {
    Tree<String, Object> before = DOCUMENTS.toTree(items(0, 5000));
    Tree<String, Object> after = DOCUMENTS.applyJsonPatch(before, List.of(add("/2500", item(-1))));
    Children<Tree<String, Object>> earlier = Children.ofView(before.children());
    Children<Tree<String, Object>> later = Children.ofView(after.children());
    assertEquals(List.of(new Gap(2500, 2500, 2500, 2501)), Gap.between(earlier, later));
  }

  @Test
  void aPatchReadsNoLargeItemWhole() {
    Map<String, Object> section = new HashMap<>();
    IntStream.range(0, 5000).forEach(i -> section.put("k" + i, new Watched(i, looks)));
    Tree<String, Object> before = DOCUMENTS.toTree(List.of(section, section, section));
    Tree<String, Object> one = before.setValue(path("0/k7"), "x");
    looks.reset();
    assertThat(DOCUMENTS.toJsonPatch(before, one)).hasSize(1);
    assertThat(looks.sum()).isLessThan(10);
    assertThat(DOCUMENTS.toJsonPatch(before, one.setValue(path("2/k9"), "y"))).hasSize(2);
    assertThat(looks.sum()).isLessThan(1000);
  }

  @Test
  void thousandsOfScatteredInsertionsAreOneOperationEach() {
    List<Integer> all = IntStream.range(0, 9000).boxed().toList();
    Tree<String, Object> before = DOCUMENTS.toTree(all.stream().filter(i -> i % 3 > 0).toList());
    Tree<String, Object> after = DOCUMENTS.toTree(all);
    List<Map<String, Object>> patch = DOCUMENTS.toJsonPatch(before, after);
    assertThat(patch).hasSize(3000);
    assertEquals(after, DOCUMENTS.applyJsonPatch(before, patch));
  }

  @Test
  void aListThatIsTooMixedToAlignStillGetsARightPatch() {
    List<Map<String, Object>> reversed = new ArrayList<>(items(0, 3000));
    Collections.reverse(reversed);
    Tree<String, Object> before = DOCUMENTS.toTree(items(0, 3000));
    Tree<String, Object> after = DOCUMENTS.toTree(reversed);
    assertEquals(after, DOCUMENTS.applyJsonPatch(before, DOCUMENTS.toJsonPatch(before, after)));
  }

  private Tree<String, Object> nested(int depth, Object bottom) {
    Object document = bottom;
    for (int i = 0; i < depth; i++) {
      document = List.of(new Watched(i, looks), Map.of("k", document));
    }
    return DOCUMENTS.toTree(document);
  }

  @Test
  void aDeepDocumentNeedsNoStackAndIsReadAFewTimesAtMost() {
    int depth = 10_000;
    Tree<String, Object> before = nested(depth, "old");
    Tree<String, Object> after = nested(depth, "new");
    looks.reset();
    List<Map<String, Object>> patch = SmallStack.call(() -> DOCUMENTS.toJsonPatch(before, after));
    assertThat(looks.sum()).isLessThan(5L * depth);
    assertEquals(
        List.of(Map.of("op", "replace", "path", "/1/k".repeat(depth), "value", "new")), patch);

    Map<String, Object> test = Map.of("op", "test", "path", "", "value", DOCUMENTS.fromTree(after));
    assertEquals(
        after,
        SmallStack.call(() -> DOCUMENTS.applyJsonPatch(before, List.of(patch.get(0), test))));
  }

  private static TreeException refusal(Object document, List<?> patch) {
    Tree<String, Object> tree = DOCUMENTS.toTree(document);
    return assertThrows(TreeException.class, () -> DOCUMENTS.applyJsonPatch(tree, patch));
  }

  @Test
  void copiesThatDoubleTheDocumentAreRefused() {
    TreeException refusal = refusal(List.of(), Collections.nCopies(100, from("copy", "", "/-")));
    assertEquals(Reason.TOO_LARGE, refusal.reason());
    assertThat(refusal)
        .hasMessage("operation 19 (copy \"\" to \"/-\"): the copies add over 1,000,020 nodes");
  }

  @Test
  void copiesCountEvenIfTheyAreOverwritten() {
    Map<String, Object> document = Map.of("a", Collections.nCopies(9999, 0));
    Map<String, Object> copy = from("copy", "/a", "/b");
    Tree<String, Object> tree = DOCUMENTS.toTree(document);
    assertEquals(20_001, DOCUMENTS.applyJsonPatch(tree, Collections.nCopies(120, copy)).size());
    assertEquals(Reason.TOO_LARGE, refusal(document, Collections.nCopies(121, copy)).reason());
  }

  @Test
  void aliasesThatMultiplyAcrossOperationsAreRefused() {
    Object value = Collections.nCopies(300, Collections.nCopies(300, 0));
    TreeException refusal = refusal(Map.of(), Collections.nCopies(10_000, add("/a", value)));
    assertEquals(Reason.BAD_INPUT, refusal.reason());
    assertThat(refusal).hasMessageContainingAll("operation 9999 (add \"/a\")", "aliases multiply");
  }
}
