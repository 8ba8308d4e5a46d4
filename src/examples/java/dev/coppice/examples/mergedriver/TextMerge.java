package dev.coppice.examples.mergedriver;

import static dev.coppice.examples.mergedriver.DocumentFile.DOCUMENTS;

import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Patch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds a text for a merged tree that keeps the comments, quoting and layout of both sides.
 *
 * <p>Invariant: a text is returned only if it parses to the merged tree, with no repeated key, and
 * has the comments and other extras that the sides kept or added. So the search may guess freely.
 * It starts with the likeliest text for each {@link Hunk}, and changes one hunk at a time for as
 * long as that leaves fewer faults.
 */
final class TextMerge {
  private static final int UNREADABLE = Integer.MAX_VALUE;

  /** The search gives up after parsing this many characters, which takes some seconds. */
  private static final long MAX_PARSED = 50_000_000;

  private final Syntax syntax;
  private final Versions<String> texts;
  private final Versions<Map<String, Integer>> extras;
  private final boolean endsInNewline;
  private final String newline;
  private final Tree<String, @Nullable Object> merged;
  private long parsed;

  TextMerge(Versions<DocumentFile> files, Syntax syntax, Tree<String, @Nullable Object> merged)
      throws IOException {
    this.syntax = syntax;
    this.merged = merged;
    newline = files.map(DocumentFile::newline).merged();
    endsInNewline = files.map(file -> file.text().endsWith("\n")).merged();
    texts = files.map(file -> file.wholeLines(newline));
    extras = texts.map(text -> text.isBlank() ? Map.of() : count(syntax.read(text)));
  }

  Optional<String> find() throws IOException {
    List<Hunk> hunks = Hunk.of(texts.base(), texts.ours(), texts.theirs());
    Optional<String> fromBoth =
        improve(hunks, hunks.stream().map(h -> h.choices().get(0)).toList());
    Optional<String> found =
        fromBoth.or(() -> improve(hunks, hunks.stream().map(Hunk::ours).toList()));
    return found.isPresent() ? found : laidOutAnew();
  }

  private Optional<String> improve(List<Hunk> hunks, List<String> start) {
    List<String> chosen = new ArrayList<>(start);
    int faults = faults(text(chosen));
    for (boolean improved = true; improved && faults > 0; ) {
      improved = false;
      for (int i = 0; i < hunks.size(); i++) {
        for (String choice : hunks.get(i).choices()) {
          if (faults > 0 && parsed < MAX_PARSED && !choice.equals(chosen.get(i))) {
            String former = chosen.set(i, choice);
            int now = faults(text(chosen));
            if (now < faults) {
              faults = now;
              improved = true;
            } else {
              chosen.set(i, former);
            }
          }
        }
      }
    }
    if (faults > 0) {
      return Optional.empty();
    }
    preferLikeliest(hunks, chosen);
    return Optional.of(text(chosen));
  }

  /** An edit of the layout alone mends no fault, so the search may have passed it over. */
  private void preferLikeliest(List<Hunk> hunks, List<String> chosen) {
    for (int i = 0; i < hunks.size(); i++) {
      String former = chosen.set(i, hunks.get(i).choices().get(0));
      if (!former.equals(chosen.get(i)) && faults(text(chosen)) > 0) {
        chosen.set(i, former);
      }
    }
  }

  /** That loses nothing only if both sides are just as they would be written. */
  private Optional<String> laidOutAnew() throws IOException {
    for (String side : List.of(texts.ours(), texts.theirs())) {
      if (!side.equals(write(syntax.read(side).data(), side))) {
        return Optional.empty();
      }
    }
    boolean theirIndent = Syntax.indentOf(texts.ours()).equals(Syntax.indentOf(texts.base()));
    String model = theirIndent ? texts.theirs() : texts.ours();
    String text = text(List.of(write(DOCUMENTS.fromTree(merged), model)));
    return faults(text) == 0 ? Optional.of(text) : Optional.empty();
  }

  private String write(@Nullable Object data, String model) {
    return syntax.write(data, model).replace("\n", newline);
  }

  private String text(List<String> pieces) {
    String text = syntax.mend(String.join("", pieces));
    // In a file without CRLF, a last carriage return is the file's own.
    String lastLineEnd = newline.equals("\n") ? "\n\\z" : "\r?\n\\z";
    return endsInNewline ? text : text.replaceFirst(lastLineEnd, "");
  }

  private int faults(String text) {
    parsed += text.length();
    try {
      Syntax.Parsed read = syntax.read(text);
      Tree<String, @Nullable Object> tree = DOCUMENTS.toTree(read.data());
      return read.repeatedKeys().size()
          + Patch.between(tree, merged, DOCUMENTS.matching()).changes().size()
          + wrongExtras(count(read));
    } catch (IOException | TreeException malformed) {
      return UNREADABLE;
    }
  }

  /** Each side's gain or loss of an extra must show. Where both gained or lost, it may be one. */
  private int wrongExtras(Map<String, Integer> found) {
    Map<String, Integer> all = new HashMap<>(found);
    all.putAll(extras.ours());
    all.putAll(extras.theirs());
    int wrong = 0;
    for (String extra : all.keySet()) {
      int base = extras.base().getOrDefault(extra, 0);
      int ours = extras.ours().getOrDefault(extra, 0) - base;
      int theirs = extras.theirs().getOrDefault(extra, 0) - base;
      int apart = ours + theirs;
      int together = Math.max(0, Math.max(ours, theirs)) + Math.min(0, Math.min(ours, theirs));
      int gain = found.getOrDefault(extra, 0) - base;
      if (gain < Math.min(apart, together) || gain > Math.max(apart, together)) {
        wrong++;
      }
    }
    return wrong;
  }

  private static Map<String, Integer> count(Syntax.Parsed parsed) {
    Map<String, Integer> counts = new HashMap<>();
    parsed.extras().forEach(extra -> counts.merge(extra.kind() + extra.text(), 1, Integer::sum));
    return counts;
  }
}
