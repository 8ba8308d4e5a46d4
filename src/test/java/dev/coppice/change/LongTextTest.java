package dev.coppice.change;

import static dev.coppice.TreeException.Reason.KEY_MISMATCH;
import static dev.coppice.TreeException.Reason.STALE;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.convert.Documents;
import dev.coppice.testing.Trees;
import io.vavr.control.Option;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A text that is cut short still shows what differs. */
class LongTextTest {
  private static final String LONG = "x".repeat(2000);
  private static final String LEAD = "..." + "x".repeat(20);

  private static String printed(Change<String, Object> change) {
    return Patch.ofAll(List.of(change)).toString();
  }

  private static String set(Object before, Object after) {
    return printed(new Change.ValueChanged<>(path("a"), before, after));
  }

  @Test
  void aPatchShowsLongValuesWhereTheyDiffer() {
    assertEquals(
        "set a from \"%s1\" to \"%s2%s...\"".formatted(LEAD, LEAD, "x".repeat(39)),
        set(LONG + 1, LONG + 2 + LONG));
    assertEquals(
        "set a from %s1] to %s2]".formatted(LEAD, LEAD), set(List.of(LONG + 1), List.of(LONG + 2)));
  }

  @Test
  void valuesThatFitAreShownWhole() {
    String fits = "x".repeat(59);
    assertEquals("set a from \"%s1\" to \"%s2\"".formatted(fits, fits), set(fits + 1, fits + 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "\n", "\u202e", "😀"})
  void theDifferenceShowsWhereverItIs(String filler) {
    for (int length = 0; length < 130; length++) {
      String common = filler.repeat(length);
      assertThat(set(common + "😁" + LONG, common + "😂" + LONG))
          .contains("😁", "😂")
          .doesNotContain("\n", "\\ud83d")
          .hasSizeLessThan(400);
      assertThat(set(common, common + "!")).contains("!");
    }
  }

  @Test
  void valuesThatReadAlikeShowTheirClasses() {
    assertEquals("set a from 1 (java.lang.Integer) to 1 (java.lang.Long)", set(1, 1L));
    assertEquals("set a from 1 to \"1\"", set(1, "1"));
  }

  @Test
  void aRenameShowsLongKeysWhereTheyDiffer() {
    assertThat(printed(new Change.Renamed<>(KeyPath.of(LONG + 1), LONG + 1, LONG + 2)))
        .endsWith(" from \"%s1\" to \"%s2\"".formatted(LEAD, LEAD));
  }

  @Test
  void aChangeByItselfShowsItsWholeValues() {
    assertThat(new Change.ValueChanged<>(path("a"), LONG + 1, LONG + 2).toString())
        .contains(LONG + 1, LONG + 2);
  }

  @Test
  void subtreesThatReadAlikeGetANoteOnTheirFirstDifference() {
    Tree<String, Integer> wide = Trees.wide(500).add(Tree.of("z", 1));
    assertEquals("", note(wide, Trees.copy(wide)));
    assertEquals("", note(wide, wide.withKey("other")));
    assertEquals("; at z, A has 1 where B has 2", note(wide, wide.setValue(path("z"), 2)));
    assertEquals(
        "; at z, A has the key \"z\" where B has the key \"y\"",
        note(wide, wide.rename(path("z"), "y")));
    assertEquals(
        "; A has 501 children where B has 500 children", note(wide, wide.remove(path("z"))));
  }

  private static String note(Tree<String, Integer> one, Tree<String, Integer> other) {
    return HiddenDifferences.between("A", one, "B", other);
  }

  @Test
  void sidesThatFirstLeaveTheBaseAlikeAreToldApartToo() {
    assertThat(
            HiddenDifferences.among(leaf("0" + LONG), leaf("1" + LONG + 2), leaf("1" + LONG + 3)))
        .endsWith("; ours has \"%s2\" where theirs has \"%s3\"".formatted(LEAD, LEAD));
    assertEquals(
        "; ours has \"%s2\" where theirs has \"%s3\"".formatted(LEAD, LEAD),
        HiddenDifferences.among(Option.none(), leaf("2"), leaf("3")));
  }

  @Test
  void aConflictShowsLongValuesWhereTheyDiffer() {
    var merged = ThreeWay.merge(leaf("0").get(), leaf("1").get(), leaf("2").get());
    assertThat(merged.getLeft().toString())
        .contains("; ours has \"%s1\" where base has \"%s0\"".formatted(LEAD, LEAD))
        .contains("; theirs has \"%s2\" where base has \"%s0\"".formatted(LEAD, LEAD));
  }

  @Test
  void refusalsShowLongValuesWhereTheyDiffer() {
    Tree<String, String> one = Tree.node("r", leaf("1").get());
    Tree<String, String> two = Tree.node("r", leaf("2").get());
    Documents documents = Documents.of("id");
    List<?> test = List.of(Map.of("op", "test", "path", "", "value", LONG + 1));
    assertThat(
            List.of(
                refused(
                    STALE,
                    "a",
                    () -> Patch.between(one, Tree.node("r", leaf("").get())).apply(two)),
                refused(STALE, "a", () -> Patch.between(one, one.withoutChildren()).apply(two)),
                refused(
                    STALE, "", () -> documents.applyJsonPatch(documents.toTree(LONG + 2), test)),
                refused(
                    KEY_MISMATCH, "", () -> one.withKey(LONG + 1).merge(two.withKey(LONG + 2)))))
        .allSatisfy(message -> assertThat(message).contains(LEAD + 1, LEAD + 2));
  }

  private static Option<Tree<String, String>> leaf(String end) {
    return Option.some(Tree.of("a", LONG + end));
  }
}
