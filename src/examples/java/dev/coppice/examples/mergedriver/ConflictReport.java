package dev.coppice.examples.mergedriver;

import static dev.coppice.examples.mergedriver.DocumentFile.DOCUMENTS;

import dev.coppice.Tree;
import dev.coppice.change.Conflict;
import io.vavr.control.Option;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints a conflict in a file, with its path and its three sides. */
record ConflictReport(String name, Syntax syntax, PrintStream out) {
  private static final int LINES_SHOWN = 8;

  void print(Conflict<String, @Nullable Object> conflict) {
    String what =
        switch (conflict.kind()) {
          case BOTH_ADDED -> "both sides added it, differently";
          case REMOVED_AND_CHANGED -> "one side removed it and the other changed it";
          case MOVE -> "one side gave it another id, and the other changed or removed it";
          case ORDER -> "both sides reordered its items, differently";
          default -> "both sides changed it, differently";
        };
    String place =
        conflict.path().isRoot() ? "the top" : String.join(" > ", conflict.path().keys());
    out.printf("Conflict in %s at %s: %s%n", name, place, what);
    out.print("  base:  " + show(conflict, conflict.base()));
    out.print("  ours:  " + show(conflict, conflict.ours()));
    out.print("  theirs:" + show(conflict, conflict.theirs()));
  }

  private String show(Conflict<?, ?> conflict, Option<Tree<String, @Nullable Object>> side) {
    if (side.isEmpty()) {
      return " (absent)\n";
    }
    String text =
        conflict.kind() == Conflict.Kind.ORDER
            ? String.join(", ", side.get().children().stream().map(Tree::key).toList())
            : syntax.write(DOCUMENTS.fromTree(side.get()), "");
    List<String> lines = new ArrayList<>(text.lines().toList());
    if (lines.size() > LINES_SHOWN) {
      int more = lines.size() - LINES_SHOWN + 1;
      lines.subList(LINES_SHOWN - 1, lines.size()).clear();
      lines.add("... " + more + " more lines");
    }
    return " " + String.join("\n" + " ".repeat(10), lines) + "\n";
  }
}
