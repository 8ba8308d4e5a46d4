package dev.coppice.internal.glob;

import dev.coppice.internal.Text;
import dev.coppice.internal.glob.GlobSegment.AnyLevels;
import dev.coppice.internal.glob.GlobSegment.Literal;
import dev.coppice.internal.glob.GlobSegment.Wild;
import dev.coppice.internal.glob.StepAutomaton.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** Reads the text of a glob into segments. */
public final class GlobParser {
  private static final String SPECIAL = "*?[]{}";

  /** An open brace: where it is in the text, and where its choices start and will lead. */
  private record Brace(int position, List<Integer> starts, List<Integer> end) {}

  private record Range(int low, int high) {}

  private final String text;
  private final String separator;
  private final Function<String, RuntimeException> refusal;
  private int position;

  private GlobParser(String text, String separator, Function<String, RuntimeException> refusal) {
    this.refusal = refusal;
    this.text = text;
    this.separator = separator;
  }

  /** Reads a pattern. For a malformed one, {@code refusal} makes an exception of the message. */
  public static PathAutomaton parse(
      String text, String separator, Function<String, RuntimeException> refusal) {
    if (separator.chars().anyMatch(c -> SPECIAL.indexOf(c) >= 0)) {
      throw refusal.apply("the separator " + Text.quote(separator) + " holds one of " + SPECIAL);
    }
    GlobParser parser = new GlobParser(text, separator, refusal);
    List<GlobSegment> segments = new ArrayList<>();
    boolean afterAnyLevels = false;
    for (parser.skip(separator); parser.position < text.length(); parser.skip(separator)) {
      GlobSegment segment = parser.segment();
      if (!(afterAnyLevels && segment instanceof AnyLevels)) {
        segments.add(segment);
      }
      afterAnyLevels = segment instanceof AnyLevels;
    }
    return new PathAutomaton(List.copyOf(segments));
  }

  private GlobSegment segment() {
    if (endsSegment(position)) {
      throw refusal("an empty segment (an empty key is written \\0)", position);
    } else if (skipSegment("**")) {
      return new AnyLevels();
    } else if (skipSegment("\\0")) {
      return new Literal("");
    }
    int start = position;
    StringBuilder literal = new StringBuilder();
    while (!endsSegment(position)) {
      if (SPECIAL.indexOf(text.charAt(position)) >= 0) {
        position = start;
        return wild();
      }
      literal.appendCodePoint(plain());
    }
    return new Literal(literal.toString());
  }

  private Wild wild() {
    String prefix = plainRun();
    List<Step> steps = new ArrayList<>();
    Deque<Brace> braces = new ArrayDeque<>();
    while (!endsSegment(position)) {
      if (!braces.isEmpty()) {
        addStep(steps, braces);
        continue;
      }
      String run = plainRun();
      if (endsSegment(position)) {
        return new Wild(prefix, new StepAutomaton(steps), run);
      }
      run.codePoints().forEach(c -> steps.add(new Step(only(c), false, List.of())));
      addStep(steps, braces);
    }
    if (!braces.isEmpty()) {
      throw refusal("a { that its segment does not close", braces.element().position);
    }
    return new Wild(prefix, new StepAutomaton(steps), "");
  }

  /** Reads plain text. It stops at half a surrogate pair, which must not match half a key's. */
  private String plainRun() {
    StringBuilder run = new StringBuilder();
    while (!endsSegment(position) && SPECIAL.indexOf(text.charAt(position)) < 0) {
      int start = position;
      int c = plain();
      if (Character.getType(c) == Character.SURROGATE) {
        position = start;
        break;
      }
      run.appendCodePoint(c);
    }
    return run.toString();
  }

  private void addStep(List<Step> steps, Deque<Brace> braces) {
    int next = steps.size() + 1;
    if (skip("*")) {
      steps.add(new Step(c -> true, true, List.of(next)));
    } else if (skip("{")) {
      braces.push(new Brace(position - 1, new ArrayList<>(List.of(next)), new ArrayList<>()));
      steps.add(new Step(c -> false, false, braces.element().starts));
    } else if (!braces.isEmpty() && skip(",")) {
      braces.element().starts.add(next);
      steps.add(new Step(c -> false, false, braces.element().end));
    } else if (!braces.isEmpty() && skip("}")) {
      braces.pop().end.add(steps.size());
    } else {
      steps.add(new Step(oneCodePoint(), false, List.of()));
    }
  }

  private IntPredicate oneCodePoint() {
    if (skip("?")) {
      return c -> true;
    } else if (skip("[")) {
      return set(position - 1);
    } else if (skip("]") || skip("}")) {
      throw refusal("a " + text.charAt(position - 1) + " that closes nothing", position - 1);
    }
    return only(plain());
  }

  private static IntPredicate only(int expected) {
    return c -> c == expected;
  }

  private IntPredicate set(int start) {
    boolean negated = !endsSegment(position) && (skip("!") || skip("^"));
    List<Range> ranges = new ArrayList<>();
    while (!skip("]")) {
      if (endsSegment(position)) {
        throw refusal("a [ that its segment does not close", start);
      }
      ranges.add(range());
    }
    if (ranges.isEmpty()) {
      throw refusal("an empty set", start);
    }
    return c -> negated != ranges.stream().anyMatch(range -> range.low <= c && c <= range.high);
  }

  private Range range() {
    int start = position;
    int low = plain();
    boolean alone =
        endsSegment(position) || endsSegment(position + 1) || text.startsWith("-]", position);
    int high = !alone && skip("-") ? plain() : low;
    if (high < low) {
      throw refusal("a range that runs backwards", start);
    }
    return new Range(low, high);
  }

  /** Reads a code point, with the backslash before it if there is one. */
  private int plain() {
    if (skip("\\") && position == text.length()) {
      throw refusal("a backslash with nothing after it", position - 1);
    }
    int c = text.codePointAt(position);
    position += Character.charCount(c);
    return c;
  }

  private boolean endsSegment(int index) {
    return index == text.length() || text.startsWith(separator, index);
  }

  private boolean skipSegment(String whole) {
    return endsSegment(position + whole.length()) && skip(whole);
  }

  private boolean skip(String expected) {
    boolean found = text.startsWith(expected, position);
    if (found) {
      position += expected.length();
    }
    return found;
  }

  private RuntimeException refusal(String what, int index) {
    return refusal.apply("the pattern " + Text.quote(text) + " has " + what + " at index " + index);
  }
}
