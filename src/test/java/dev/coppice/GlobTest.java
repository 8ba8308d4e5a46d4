package dev.coppice;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.endOfChain;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.testing.SmallStack;
import dev.coppice.testing.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
  private static final List<String> KEYS = List.of("a", "b", "ab", "ba", "", "*", "a/b", "🌳");

  /** Pieces of a segment, each with the regular expression that means the same. */
  private static final String[][] PIECES = {
    {"a", "a"},
    {"b", "b"},
    {"*", ".*"},
    {"?", "."},
    {"[a-b]", "[a-b]"},
    {"[!a]", "[^a]"},
    {"\\*", "\\*"},
    {"\\/", "/"},
    {"{a,b*}", "(a|b.*)"},
    {"{,{b,?a},🌳}", "(|b|.a|🌳)"}
  };

  @Property(seed = "1", tries = 1500)
  void agreesWithANaiveMatcher(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> segments = new ArrayList<>();
    List<String> regexes = new ArrayList<>();
    for (int i = random.nextInt(6); i > 0; i--) {
      String segment = "";
      String regex = "";
      for (int pieces = 1 + random.nextInt(5) / 3; pieces > 0; pieces--) {
        String[] piece = PIECES[random.nextInt(PIECES.length)];
        segment += piece[0];
        regex += piece[1];
      }
      boolean anyLevels = segment.equals("**") || random.nextInt(3) == 0;
      segments.add(anyLevels ? "**" : segment);
      regexes.add(anyLevels ? null : regex);
    }
    Glob glob = Glob.parse(String.join("/", segments));
    Tree<String, Integer> tree = randomTree("r", 5, random);
    List<KeyPath<String>> all = tree.walk().zippers().map(Zipper::path).toList();
    List<KeyPath<String>> expected = all.stream().filter(p -> naive(regexes, p.keys())).toList();
    assertEquals(expected, all.stream().filter(glob::matches).toList(), glob::toString);
    assertEquals(expected, glob.find(tree).map(Zipper::path).toList(), glob::toString);
  }

  @Property(seed = "1", tries = 2000)
  void aQuotedKeyMatchesOnlyItself(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> parts = List.of("*?[]{},/\\!^-0a\n".split(""));
    List<String> keys = new ArrayList<>(KEYS);
    for (int i = 0; i < 8; i++) {
      keys.add(
          random.ints(random.nextInt(4), 0, parts.size()).mapToObj(parts::get).collect(joining()));
    }
    String key = keys.get(random.nextInt(keys.size()));
    String quoted = Glob.quote(key);
    Glob alone = Glob.parse("top/" + quoted);
    Glob choice = key.isEmpty() ? alone : Glob.parse("top/{" + quoted + "," + quoted + "}");
    for (String other : keys) {
      assertEquals(other.equals(key), alone.matches(KeyPath.of("top", other)), quoted);
      assertEquals(other.equals(key), choice.matches(KeyPath.of("top", other)), quoted);
    }
    assertFalse(alone.matches(KeyPath.of("top")));
  }

  @Test
  void aQuotedRouteDoesNotMatchItsLetters() {
    Glob glob = Glob.parse("app/" + Glob.quote("[id]") + "/" + Glob.quote("page.js"));
    assertTrue(glob.matches(path("app/[id]/page.js")));
    assertFalse(glob.matches(path("app/i/page.js")));
  }

  private static boolean naive(List<String> regexes, List<String> keys) {
    if (regexes.isEmpty()) {
      return keys.isEmpty();
    }
    List<String> rest = regexes.subList(1, regexes.size());
    if (regexes.get(0) == null) {
      return IntStream.rangeClosed(0, keys.size())
          .anyMatch(skipped -> naive(rest, keys.subList(skipped, keys.size())));
    }
    return !keys.isEmpty()
        && keys.get(0).matches(regexes.get(0))
        && naive(rest, keys.subList(1, keys.size()));
  }

  private static Tree<String, Integer> randomTree(String key, int height, Random random) {
    return Tree.ofAll(
        key,
        0,
        KEYS.stream()
            .filter(each -> height > 0 && random.nextInt(4) == 0)
            .map(each -> randomTree(each, height - 1, random))
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          '' '' true
          /a/ a true
          a/** a true
          a** a/b false
          a** ab true
          A a false
          \\0/* \\0/\\0 true
          a\\0 a0 true
          a,b a,b true
          [a-] - true
          [\\]*] ] true
          [^a] a false
          {a\\,b,c} a,b true
          {[,}],c} } true
          """)
  void readsTheCornersOfTheSyntax(String pattern, String path, boolean matches) {
    assertEquals(matches, Glob.parse(pattern).matches(path(path)));
  }

  @Test
  void takesAnotherSeparator() {
    assertTrue(Glob.parse("a/b.**.x\\.?", ".").matches(KeyPath.of("a/b", "c", "x.y")));
    assertTrue(Glob.parse("a::*", "::").matches(KeyPath.of("a", "b:c")));
    for (String separator : List.of("", "\\", "*", "}")) {
      assertThat(refused(BAD_INPUT, "", () -> Glob.parse("a", separator))).contains("separator");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a//b    | an empty segment (an empty key is written \\0) at index 2
          a/b\\   | a backslash with nothing after it at index 3
          x[ab    | a [ that its segment does not close at index 1
          [a-     | a [ that its segment does not close at index 0
          [a/b]   | a [ that its segment does not close at index 0
          a[!]    | an empty set at index 1
          [az-a]  | a range that runs backwards at index 2
          x{a,{b} | a { that its segment does not close at index 1
          {a/b,c} | a { that its segment does not close at index 0
          {a}}    | a } that closes nothing at index 3
          a]      | a ] that closes nothing at index 1
          """)
  void refusesAMalformedPatternWithThePosition(String pattern, String fault) {
    assertThat(refused(BAD_INPUT, "", () -> Glob.parse(pattern))).endsWith(fault);
  }

  /** A matcher that backtracks, expands braces or recurses would not get through these. */
  @Test
  void noPatternExplodes() {
    KeyPath<String> longKey = KeyPath.of("a".repeat(200));
    assertFalse(Glob.parse("*a".repeat(100) + "b").matches(longKey));
    assertFalse(Glob.parse("{a,a,}".repeat(200) + "b").matches(longKey));
    assertEquals(0, Glob.parse("**/c/".repeat(100) + "x").find(chain(300)).count());
    String nested = "{b,".repeat(20_000) + "a" + "}".repeat(20_000);
    assertTrue(SmallStack.call(() -> Glob.parse(nested).matches(path("a"))));
  }

  /** The tree has two billion nodes, so only a search that skips nearly all of them ends. */
  @Test
  void opensOnlyWhatItMust() {
    Tree<String, Integer> huge = tree("a");
    for (int i = 0; i < 30; i++) {
      huge = Tree.of("a", i, huge, huge.withKey("b"));
    }
    assertThat(Glob.parse("*/b/?").find(huge).map(at -> at.path().toString()))
        .containsExactly("a/b/a", "a/b/b", "b/b/a", "b/b/b");
    assertEquals(30, Glob.parse("**/b").find(huge).iterator().next().depth());
  }

  /** Scanning for each key in turn would compare five billion pairs. */
  @Test
  void looksLiteralSegmentsUp() {
    Tree<String, Integer> tree = Tree.of("r", 0, Trees.wide(100_000));
    for (int i = 0; i < 100_000; i++) {
      assertEquals(List.of(i), Glob.parse("*/k" + i).find(tree).map(Zipper::value).toList());
    }
  }

  @Test
  void aMatchCanBeEdited() {
    Zipper<String, Integer> x = Glob.parse("*/x").find(tree("r(a, b(w, x=1))")).toList().get(0);
    assertEquals(tree("r(a, b(w, x=2))"), x.withValue(2).toTree());
  }

  @Tag("heavy")
  @Test
  void aMillionLevelsOrChildren() {
    Tree<String, Integer> deep = chain(1_000_000);
    Glob literal = Glob.parse("c/".repeat(1_000_000));
    assertTrue(literal.matches(endOfChain(1_000_000)));
    assertEquals(1, SmallStack.call(() -> literal.find(deep).count()));
    assertEquals(999_999, SmallStack.call(() -> Glob.parse("**/c/**/?").find(deep).count()));
    assertEquals(100_000, Glob.parse("k*7").find(Trees.wide(1_000_000)).count());
  }
}
