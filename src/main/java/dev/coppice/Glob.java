package dev.coppice;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.coppice.internal.glob.GlobParser;
import dev.coppice.internal.glob.GlobSearch;
import dev.coppice.internal.glob.PathAutomaton;
import java.util.Spliterator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that finds nodes by their paths, as a shell's wildcards find files. It works on any
 * tree whose keys are strings.
 *
 * <pre>{@code
 * Tree<String, Integer> home =
 *     Tree.node("home", Tree.node("docs", Tree.of("cv.pdf", 40), Tree.of("tax.xls", 25)));
 * Glob pdfs = Glob.parse("docs/*.pdf");
 *
 * System.out.println(pdfs.find(home).map(Zipper::path).toList()); // [docs/cv.pdf]
 * System.out.println(pdfs.matches(KeyPath.of("cv.pdf")));         // false
 * }</pre>
 *
 * <p>A glob is immutable. Like a {@link KeyPath}, it starts below the root. Each segment, which is
 * the text between two separators, matches one whole key. Matching is case-sensitive.
 *
 * <ul>
 *   <li>{@code *} is any text, even none, and {@code ?} is one code point.
 *   <li>{@code [a-z_]} is one of these code points; {@code [!a-z]} or {@code [^a-z]} is any other.
 *   <li><code>{a,b}</code> is either pattern. Braces nest, but hold no separator.
 *   <li>{@code **}, as a whole segment, is zero or more levels. Elsewhere it is {@code *}.
 *   <li>A backslash makes the next character plain. The segment {@code \0} is the empty key.
 * </ul>
 *
 * <p>No pattern backtracks: a key costs at most its length times that of the pattern.
 *
 * @since 1.1
 */
@CheckReturnValue
public final class Glob {
  private final String pattern;
  private final PathAutomaton automaton;

  private Glob(String pattern, PathAutomaton automaton) {
    this.pattern = pattern;
    this.automaton = automaton;
  }

  /**
   * Reads a pattern, as {@link #parse(String, String)} does with a slash.
   *
   * @throws TreeException {@code BAD_INPUT}, with the index, if it is malformed
   */
  public static Glob parse(String pattern) {
    return parse(pattern, "/");
  }

  /**
   * Reads a pattern, ignoring one leading and one trailing separator. The empty pattern matches the
   * root. Linear in the text.
   *
   * @throws TreeException {@code BAD_INPUT}, with the index, if it is malformed; or if the
   *     separator holds a wildcard or a bracket, or is one that {@link KeyPath#format} refuses
   */
  public static Glob parse(String pattern, String separator) {
    requireNonNull(pattern, "pattern");
    requireNonNull(separator, "separator");
    PathText.checkSeparator(separator);
    return new Glob(pattern, GlobParser.parse(pattern, separator, Refusals::badInput));
  }

  /**
   * A pattern segment that matches only this key: {@code [id]} gives {@code \[id\]}. Use it for
   * each key that comes from data. It escapes all but letters and digits, so it serves any
   * separator that starts with neither. Unless the key is empty, the result may also be one of the
   * choices within braces. Linear in the key.
   *
   * @since 1.2
   */
  public static String quote(String key) {
    return key.isEmpty() ? "\\0" : key.replaceAll("[^\\p{L}\\p{N}]", "\\\\$0");
  }

  /** Whether the whole path matches. */
  public boolean matches(KeyPath<String> path) {
    return automaton.matches(path.keys());
  }

  /**
   * A zipper at each node whose path matches: lazily, in pre-order, and once each. It opens no
   * branch that cannot match, and looks up each literal segment that no {@code **} precedes, so a
   * pattern of literals is O(d log w).
   */
  public <V extends @Nullable Object> Stream<Zipper<String, V>> find(Tree<String, V> tree) {
    Spliterator<Zipper<String, V>> search =
        new GlobSearch<>(automaton, tree.zipper(), at -> at.focus().children, Zipper::down);
    return StreamSupport.stream(search, false);
  }

  /** The pattern, as it was given. */
  @Override
  public String toString() {
    return pattern;
  }
}
