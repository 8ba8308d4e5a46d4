package dev.coppice;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.endOfChain;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static java.util.stream.Collectors.joining;
import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.coppice.testing.Picks;
import dev.coppice.testing.PlainTrees;
import dev.coppice.testing.SmallStack;
import dev.coppice.testing.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GlobTest {
  private static final List<String> KEYS = List.of("a", "b", "ab", "ba", "", "*", "a/b", "🌳");

  /** Text of a glob, and the regular expression that means the same. */
  private record Piece(String text, String regex) {
    static final Piece ANY_LEVELS = new Piece("**", null);

    Piece followedBy(Piece next) {
      return (text + next.text).equals("**")
          ? ANY_LEVELS
          : new Piece(text + next.text, regex + next.regex);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  private static final List<Piece> PIECES =
      List.of(
          new Piece("a", "a"),
          new Piece("b", "b"),
          new Piece("*", ".*"),
          new Piece("?", "."),
          new Piece("[a-b]", "[a-b]"),
          new Piece("[!a]", "[^a]"),
          new Piece("\\*", "\\*"),
          new Piece("\\/", "/"),
          new Piece("{a,b*}", "(a|b.*)"),
          new Piece("{,{b,?a},🌳}", "(|b|.a|🌳)"));

  @Provide
  Arbitrary<List<Piece>> segments() {
    Arbitrary<Piece> one = Picks.among(PIECES);
    Arbitrary<Piece> two = combine(one, one).as(Piece::followedBy);
    return Picks.lists(
        Picks.mix(
            List.of(
                Tuple.of(6, one),
                Tuple.of(4, two),
                Tuple.of(5, Arbitraries.just(Piece.ANY_LEVELS)))),
        0,
        5);
  }

  @Provide
  Arbitrary<Tree<String, Integer>> trees() {
    Arbitrary<Tree<String, Integer>> trees = PlainTrees.leaves(KEYS);
    for (int height = 1; height <= 5; height++) {
      trees = PlainTrees.nodes(KEYS, Picks.lists(trees, 0, 4));
    }
    return trees;
  }

  @Property(tries = 1500)
  void agreesWithANaiveMatcher(
      @ForAll("segments") List<Piece> segments, @ForAll("trees") Tree<String, Integer> tree) {
    List<String> regexes = segments.stream().map(Piece::regex).toList();
    Glob glob = Glob.parse(segments.stream().map(Piece::text).collect(joining("/")));
    List<KeyPath<String>> all = tree.walk().zippers().map(Zipper::path).toList();
    List<KeyPath<String>> expected = all.stream().filter(p -> naive(regexes, p.keys())).toList();
    assertEquals(expected, all.stream().filter(glob::matches).toList(), glob::toString);
    assertEquals(expected, glob.find(tree).map(Zipper::path).toList(), glob::toString);
  }

  @Provide
  Arbitrary<List<String>> awkwardKeys() {
    Arbitrary<String> characters = Picks.among(List.of("*?[]{},/\\!^-0a\n".split("")));
    return Picks.lists(Picks.lists(characters, 0, 3).map(parts -> String.join("", parts)), 0, 16);
  }

  @Provide
  Arbitrary<Integer> picks() {
    return Picks.any();
  }

  @Property(tries = 2000)
  void aQuotedKeyMatchesOnlyItself(
      @ForAll("awkwardKeys") List<String> awkward, @ForAll("picks") int pick) {
    List<String> keys = new ArrayList<>(awkward);
    keys.addAll(KEYS);
    String key = Picks.from(keys, pick);
    String quoted = Glob.quote(key);
    Glob alone = Glob.parse("top/" + quoted);
    Glob choice = key.isEmpty() ? alone : Glob.parse("top/{" + quoted + "," + quoted + "}");
    for (String other : keys) {
      assertEquals(other.equals(key), alone.matches(KeyPath.of("top", other)), quoted);
      assertEquals(other.equals(key), choice.matches(KeyPath.of("top", other)), quoted);
    }
    assertFalse(alone.matches(KeyPath.of("top")));
  }

  @ParameterizedTest
  @ValueSource(strings = {".", "::", " > ", "→"})
  void aQuotedKeyMayHoldAnotherSeparator(String separator) {
    String key = "a" + separator + "b";
    Glob glob = Glob.parse(Glob.quote(key) + separator + "*", separator);
    assertTrue(glob.matches(KeyPath.of(key, "port")));
    assertFalse(glob.matches(KeyPath.of("a", "b", "port")));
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

  /** The steps lie in words of 64, so these lengths put every kind of step on a boundary. */
  @Test
  void aLongSegmentMatchesAsAShortOneDoes() {
    for (int length = 55; length < 135; length++) {
      Glob glob = Glob.parse("p" + "?".repeat(length) + "{a,bé*,}*[xü]s");
      String start = "p" + "é".repeat(length / 2) + "q".repeat(length - length / 2);
      for (String rest : List.of("axs", "béüs", "xs", "bé--xs")) {
        assertThat(glob.matches(KeyPath.of(start + rest))).as(length + rest).isTrue();
      }
      for (String rest : List.of("s", "as", "ax", "xüés")) {
        assertThat(glob.matches(KeyPath.of(start + rest))).as(length + rest).isFalse();
      }
      assertThat(glob.matches(KeyPath.of("p" + "x".repeat(length) + "s"))).isFalse();
    }
  }

  @Test
  void aPlainStartAndEndNeitherOverlapNorSplitASurrogatePair() {
    assertThat(Glob.parse("ab*ba").matches(KeyPath.of("aba"))).isFalse();
    assertThat(Glob.parse("ab*ba").matches(KeyPath.of("abba"))).isTrue();
    String pair = "🌳";
    assertThat(Glob.parse(pair.charAt(0) + "*").matches(KeyPath.of(pair))).isFalse();
    assertThat(Glob.parse("*" + pair.charAt(1)).matches(KeyPath.of(pair))).isFalse();
    assertThat(Glob.parse("*" + pair.charAt(1)).matches(KeyPath.of("a" + pair.charAt(1)))).isTrue();
    assertThat(Glob.parse(pair + "?" + pair).matches(KeyPath.of(pair.repeat(3)))).isTrue();
  }
}
