package dev.coppice;

import static dev.coppice.TreeException.Reason.BAD_INPUT;
import static dev.coppice.testing.Trees.ROOT;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.refused;
import static dev.coppice.testing.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.testing.EqualsTester;
import dev.coppice.testing.Picks;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeyPathTest {
  @Test
  void pathsAreEqualHoweverTheyWereMade() {
    new EqualsTester()
        .addEqualityGroup(ROOT, KeyPath.of(), path(""), path("/"), path("a").parent().get())
        .addEqualityGroup(
            path("a/b"),
            ROOT.child("a").child("b"),
            path("a").resolve(path("b")),
            ROOT.resolve(path("a/b")).resolve(ROOT),
            path("a/b/c/d").parent().get().parent().get(),
            path("x/a/b").parent().flatMap(p -> path("x").relativize(p.child("b"))).get(),
            KeyPath.ofAll(List.of("a", "b")))
        .addEqualityGroup(path("b/a"))
        .addEqualityGroup(path("Aa/x"))
        .addEqualityGroup(path("BB/x"))
        .addEqualityGroup(KeyPath.of(""))
        .addEqualityGroup(KeyPath.of(1))
        .addEqualityGroup(KeyPath.of("1"))
        .testEquals();
  }

  enum Growth {
    FIRST_KEY,
    SECOND_KEY,
    BOTH_KEYS,
    BACK
  }

  @Provide
  Arbitrary<List<Growth>> growth() {
    return Picks.lists(Picks.among(List.of(Growth.values())), 0, 3);
  }

  @Property(tries = 500)
  void operationsAgreeWithLists(
      @ForAll("growth") List<Growth> toStem,
      @ForAll("growth") List<Growth> toP,
      @ForAll("growth") List<Growth> toQ,
      @ForAll boolean shareStem) {
    KeyPath<String> stem = grow(ROOT, toStem);
    KeyPath<String> p = grow(stem, toP);
    KeyPath<String> q = grow(shareStem ? stem : ROOT, toQ);
    List<String> a = p.keys();
    List<String> b = q.keys();
    int common = 0;
    while (common < Math.min(a.size(), b.size()) && a.get(common).equals(b.get(common))) {
      common++;
    }
    assertEquals(KeyPath.ofAll(a), p);
    assertEquals(a.size(), p.length());
    assertEquals(a.equals(b), p.equals(q));
    assertEquals(a.isEmpty() ? null : a.get(a.size() - 1), p.last().getOrNull());
    assertEquals(a.isEmpty(), p.parent().isEmpty());
    assertEquals(a.subList(0, common), p.commonAncestor(q).keys());
    assertEquals(common == a.size() && common < b.size(), p.isAncestorOf(q));
    assertEquals(a.size() == b.size() && common == a.size() - 1, p.isSiblingOf(q));
    assertEquals(
        common == a.size() ? b.subList(common, b.size()) : null,
        p.relativize(q).map(KeyPath::keys).getOrNull());
    assertEquals(Stream.concat(a.stream(), b.stream()).toList(), p.resolve(q).keys());
  }

  /** The two keys have one hash code. */
  private static KeyPath<String> grow(KeyPath<String> start, List<Growth> steps) {
    KeyPath<String> path = start;
    for (Growth step : steps) {
      path =
          switch (step) {
            case FIRST_KEY -> path.child("Aa");
            case SECOND_KEY -> path.child("BB");
            case BOTH_KEYS -> path.resolve(KeyPath.of("Aa", "BB"));
            case BACK -> path.parent().getOrElse(path);
          };
    }
    return path;
  }

  @Test
  void awkwardKeysAreReachableAndRoundTrip() {
    Map<String, String> texts =
        Map.of(".", ".", "..", "..", "a/b", "a\\/b", "\\", "\\\\", "", "\\0", "\\0", "\\\\0");
    Tree<String, Integer> tree = tree("r(a(b=-1))");
    for (String key : texts.keySet()) {
      tree = tree.add(Tree.of(key, key.length()));
    }
    for (var entry : texts.entrySet()) {
      assertEquals(entry.getValue(), KeyPath.of(entry.getKey()).toString());
      assertEquals(entry.getKey(), tree.get(path(entry.getValue())).key());
    }
    assertEquals(-1, tree.get(path("/a/b/")).value());
    assertEquals("", ROOT.toString());
    assertEquals(List.of("a:b", "c"), KeyPath.parse("a:b::c", "::").keys());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a//b | a | an empty segment (an empty key is written \\0) at index 2",
        "//   | '' | an empty segment (an empty key is written \\0) at index 1",
        "a//  | a | an empty segment (an empty key is written \\0) at index 2",
        "a/\\q | a | the unknown escape \\q at index 2",
        "a\\0  | '' | the unknown escape \\0 at index 1",
        "\\0a  | '' | the unknown escape \\0 at index 0",
        "a\\   | '' | a backslash with nothing after it at index 1"
      })
  void badTextIsRefusedWithItsPlace(String text, String readSoFar, String fault) {
    assertEquals(
        "the path \"" + text + "\" has " + fault, refused(BAD_INPUT, readSoFar, () -> path(text)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\\", "a0", "\uD83C"})
  void badSeparatorsAreRefused(String separator) {
    refused(BAD_INPUT, "", () -> ROOT.format(separator));
    refused(BAD_INPUT, "", () -> KeyPath.parse("a", separator));
  }

  @Test
  void anyPathRoundTripsAndAnyTextIsReadOrRefused() {
    Random random = new Random(1);
    List<String> separators = List.of("/", ".", "::", "ab", "aba", " > ", "🌳");
    int parsed = 0;
    for (int i = 0; i < 20_000; i++) {
      String separator = separators.get(i % separators.size());
      KeyPath<String> path =
          KeyPath.ofAll(Stream.generate(() -> noise(random)).limit(random.nextInt(4)).toList());
      assertEquals(path, KeyPath.parse(path.format(separator), separator));
      try {
        KeyPath<String> read = KeyPath.parse(noise(random) + noise(random), separator);
        assertEquals(read, KeyPath.parse(read.format(separator), separator));
        parsed++;
      } catch (TreeException e) {
        assertEquals(BAD_INPUT, e.reason());
      }
    }
    assertThat(parsed).isBetween(5000, 19_000);
  }

  private static String noise(Random random) {
    String alphabet = "/\\0.:ab >\n🌳";
    StringBuilder text = new StringBuilder();
    random
        .ints(random.nextInt(5), 0, alphabet.length())
        .forEach(i -> text.append(alphabet.charAt(i)));
    return text.toString();
  }

  @Test
  void splitTakesOutsideTextLiterally() {
    assertEquals(
        KeyPath.of("sys", "system\\x2dcryptsetup.slice", "\\0"),
        KeyPath.split("/sys/system\\x2dcryptsetup.slice/\\0", "/"));
    assertEquals(KeyPath.of("api", "users"), KeyPath.split("/api//users//", "/"));
    assertEquals(KeyPath.of("A b", "C>D"), KeyPath.split("A b > C>D", " > "));
    assertEquals(KeyPath.of("C:", "Users"), KeyPath.split("C:\\Users", "\\"));
    assertEquals(KeyPath.of("a", "b|c"), KeyPath.split("a.b|c", "."));
    assertEquals(KeyPath.of("a", ":b"), KeyPath.split("a:::b", "::"));
    assertEquals(KeyPath.root(), KeyPath.split("", "/"));
    assertEquals(KeyPath.root(), KeyPath.split("///", "/"));
    assertEquals("the separator is empty", refused(BAD_INPUT, "", () -> KeyPath.split("a", "")));
  }
}
