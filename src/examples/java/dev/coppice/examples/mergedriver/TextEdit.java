package dev.coppice.examples.mergedriver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** Replaces the base's pieces, which are lines or words, from one position up to another. */
record TextEdit(int from, int to, List<String> pieces) {
  static final Comparator<TextEdit> BY_POSITION =
      Comparator.comparingInt(TextEdit::from).thenComparingInt(TextEdit::to);

  /** The edits that turn one list of lines or words into another, in order. */
  static List<TextEdit> between(List<String> before, List<String> after) {
    return new HistogramDiff()
        .diff(RawTextComparator.DEFAULT, oneALine(before), oneALine(after)).stream()
            .map(
                edit ->
                    new TextEdit(
                        edit.getBeginA(),
                        edit.getEndA(),
                        after.subList(edit.getBeginB(), edit.getEndB())))
            .toList();
  }

  private static RawText oneALine(List<String> pieces) {
    String text =
        pieces.stream().map(piece -> piece.replace("\n", "\\n") + "\n").collect(joining());
    return new RawText(text.getBytes(UTF_8));
  }

  /**
   * A range of the base after these edits, which may overlap: what any of them removes is gone, and
   * what any inserts is there. Inserts at one spot keep the order given, and equal edits count
   * once.
   */
  static List<String> apply(List<String> base, int from, int to, List<TextEdit> edits) {
    List<String> result = new ArrayList<>();
    int done = from;
    for (TextEdit edit : edits.stream().distinct().sorted(BY_POSITION).toList()) {
      result.addAll(base.subList(done, Math.max(done, edit.from)));
      result.addAll(edit.pieces);
      done = Math.max(done, edit.to);
    }
    result.addAll(base.subList(done, to));
    return result;
  }

  /** This edit of lines as smaller ones: a line that keeps its key is an edit of its own. */
  List<TextEdit> splitAtKeys(List<String> base) {
    List<String> keys = pieces.stream().map(TextEdit::key).toList();
    List<TextEdit> parts = new ArrayList<>();
    int line = from;
    int piece = 0;
    for (int i = from; i < to; i++) {
      int found = piece + keys.subList(piece, keys.size()).indexOf(key(base.get(i)));
      if (found >= piece) {
        parts.add(new TextEdit(line, i, pieces.subList(piece, found)));
        parts.add(new TextEdit(i, i + 1, pieces.subList(found, found + 1)));
        line = i + 1;
        piece = found + 1;
      }
    }
    parts.add(new TextEdit(line, to, pieces.subList(piece, pieces.size())));
    return parts;
  }

  private static String key(String line) {
    return line.split("[:,\r\n]", 2)[0].strip();
  }
}
