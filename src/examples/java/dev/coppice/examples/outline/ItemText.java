package dev.coppice.examples.outline;

import static java.util.stream.Collectors.joining;

import dev.coppice.Tree;
import dev.coppice.Zipper;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;

/** Items as the clipboard holds them: one on each line, and indented under its parent. */
final class ItemText {
  private ItemText() {}

  static Tree<String, String> newItem(String text) {
    return Tree.of(UUID.randomUUID().toString(), text);
  }

  /** A new item for each line that is not blank. */
  static List<Tree<String, String>> parse(String text) {
    Zipper<String, String> at = newItem("").zipper();
    Deque<Integer> indents = new ArrayDeque<>();
    for (String line : text.lines().filter(each -> !each.isBlank()).toList()) {
      int indent = line.length() - line.stripLeading().length();
      while (!indents.isEmpty() && indents.peek() >= indent) {
        indents.pop();
        at = at.parent().get();
      }
      at = at.add(newItem(line.strip())).lastChild().get();
      indents.push(indent);
    }
    return at.toTree().children();
  }

  static String format(List<Zipper<String, String>> items) {
    return items.stream()
        .flatMap(item -> item.focus().walk().zippers())
        .map(at -> "\t".repeat(at.depth()) + at.value())
        .collect(joining("\n"));
  }
}
