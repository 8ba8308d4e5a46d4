package dev.coppice.examples.mergedriver;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A stretch of the base, with the texts that might stand there in the merge, the likeliest first.
 * They are only guesses, which {@link TextMerge} checks.
 */
record Hunk(List<String> choices, String ours) {
  private static final Pattern LINE = Pattern.compile("[^\n]*\n|[^\n]+");
  private static final Pattern WORD = Pattern.compile("\\s+|[\\[\\]{},:\"']|[^\\s\\[\\]{},:\"']+");

  /** Cuts the whole base into hunks. Unlike git, it keeps edits apart that merely touch. */
  static List<Hunk> of(String base, String ours, String theirs) {
    List<String> lines = split(base, LINE);
    List<TextEdit> ourEdits = lineEdits(lines, ours);
    List<TextEdit> theirEdits = lineEdits(lines, theirs);
    List<TextEdit> all = both(ourEdits, theirEdits).stream().sorted(TextEdit.BY_POSITION).toList();
    Set<TextEdit> byUs = Set.copyOf(ourEdits);
    Set<TextEdit> byThem = Set.copyOf(theirEdits);
    List<Hunk> hunks = new ArrayList<>();
    int done = 0;
    for (int next = 0; next < all.size(); ) {
      int first = next;
      int from = all.get(first).from();
      int to = all.get(first).to();
      for (;
          next < all.size() && (all.get(next).from() < to || all.get(next).to() == from);
          next++) {
        to = Math.max(to, all.get(next).to());
      }
      List<TextEdit> group = all.subList(first, next);
      hunks.add(unchanged(lines.subList(done, from)));
      hunks.add(changed(lines, from, to, among(group, byUs), among(group, byThem)));
      done = to;
    }
    hunks.add(unchanged(lines.subList(done, lines.size())));
    return hunks;
  }

  /** Lines are matched without their indentation, so that indenting a file moves nothing. */
  private static List<TextEdit> lineEdits(List<String> base, String side) {
    List<String> lines = split(side, LINE);
    List<TextEdit> edits = new ArrayList<>();
    int from = 0;
    int at = 0;
    TextEdit end = new TextEdit(base.size(), base.size(), List.of());
    for (TextEdit edit : both(TextEdit.between(stripped(base), stripped(lines)), List.of(end))) {
      for (; from < edit.from(); from++, at++) {
        edits.add(new TextEdit(from, from + 1, lines.subList(at, at + 1)));
      }
      List<String> pieces = lines.subList(at, at + edit.pieces().size());
      edits.addAll(new TextEdit(from, edit.to(), pieces).splitAtKeys(base));
      from = edit.to();
      at += pieces.size();
    }
    edits.removeIf(edit -> edit.pieces().equals(base.subList(edit.from(), edit.to())));
    return edits;
  }

  private static List<String> stripped(List<String> lines) {
    return lines.stream().map(String::strip).toList();
  }

  private static Hunk unchanged(List<String> lines) {
    return new Hunk(List.of(join(lines)), join(lines));
  }

  private static Hunk changed(
      List<String> lines, int from, int to, List<TextEdit> ourEdits, List<TextEdit> theirEdits) {
    String base = join(lines.subList(from, to));
    String ours = join(TextEdit.apply(lines, from, to, ourEdits));
    String theirs = join(TextEdit.apply(lines, from, to, theirEdits));
    List<String> choices = new ArrayList<>();
    if (!ours.equals(base) && !theirs.equals(base) && !ours.equals(theirs)) {
      List<String> byWords = base.isEmpty() ? List.of() : byWords(base, ours, theirs);
      choices.addAll(byWords);
      if (!bothRewriteAComment(base, ours, theirs)) {
        choices.addAll(inEitherOrder(lines, from, to, ourEdits, theirEdits));
        choices.add(union(ours, theirs, LINE));
      }
      if (base.isEmpty()) {
        choices.add(union(ours, theirs, WORD));
      }
    }
    // Even an edit that one side alone made may have to go: the other may have made it elsewhere.
    choices.addAll(ours.equals(base) ? List.of(theirs, ours) : List.of(ours, theirs));
    return new Hunk(choices.stream().distinct().toList(), ours);
  }

  private static List<String> byWords(String base, String ours, String theirs) {
    List<String> words = split(base, WORD);
    List<TextEdit> ourEdits = TextEdit.between(words, split(ours, WORD));
    return inEitherOrder(
        words, 0, words.size(), ourEdits, TextEdit.between(words, split(theirs, WORD)));
  }

  private static List<String> inEitherOrder(
      List<String> base, int from, int to, List<TextEdit> ours, List<TextEdit> theirs) {
    return List.of(
        join(TextEdit.apply(base, from, to, both(ours, theirs))),
        join(TextEdit.apply(base, from, to, both(theirs, ours))));
  }

  /** All pieces of both texts, with those that they share once. */
  private static String union(String ours, String theirs, Pattern piece) {
    List<String> pieces = split(ours, piece);
    List<TextEdit> inserts =
        TextEdit.between(pieces, split(theirs, piece)).stream()
            .map(edit -> new TextEdit(edit.to(), edit.to(), edit.pieces()))
            .toList();
    return join(TextEdit.apply(pieces, 0, pieces.size(), inserts));
  }

  /** Keeping both versions of a comment would pass every check, but only a person can join them. */
  private static boolean bothRewriteAComment(String base, String ours, String theirs) {
    List<String> old = comments(base);
    return !both(comments(ours), comments(theirs)).containsAll(old)
        && !old.containsAll(comments(ours))
        && !old.containsAll(comments(theirs));
  }

  private static List<String> comments(String text) {
    return text.lines().map(String::strip).filter(line -> line.startsWith("#")).toList();
  }

  private static List<TextEdit> among(List<TextEdit> group, Set<TextEdit> side) {
    return group.stream().filter(side::contains).distinct().toList();
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static List<String> split(String text, Pattern piece) {
    return piece.matcher(text).results().map(MatchResult::group).toList();
  }

  private static String join(List<String> pieces) {
    return String.join("", pieces);
  }
}
