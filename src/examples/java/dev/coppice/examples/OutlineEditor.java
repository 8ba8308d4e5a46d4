package dev.coppice.examples;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.Patch;
import dev.coppice.history.History;
import dev.coppice.render.Outline;
import java.io.PrintStream;
import java.util.function.UnaryOperator;

/** An outline editor with undo, redo, and a selection that follows moves. Keys are items' ids. */
public final class OutlineEditor {
  private History<Tree<Integer, String>> history = History.of(Tree.of(0, "Trip"));
  private KeyPath<Integer> selection = KeyPath.root();
  private int lastId;

  public static void main(String[] args) {
    demonstrate(System.out);
  }

  static void demonstrate(PrintStream out) {
    OutlineEditor editor = new OutlineEditor();
    editor.add("Pack");
    KeyPath<Integer> clothes = editor.add("Clothes");
    editor.selection = clothes;
    editor.selection = editor.add("S");
    editor.type("oc");
    editor.type("ks");
    editor.indent(clothes);
    out.print("Clothes is indented, and the selection came along:\n" + editor);
    out.print("Undo " + editor.history.undoLabel().get() + ":\n");
    editor.apply(History::undo);
    out.print(editor);
    out.print("Undo " + editor.history.undoLabel().get() + ", all in one step:\n");
    editor.apply(History::undo);
    out.print(editor);
    editor.apply(History::redo);
    editor.apply(History::redo);
    out.print("Redo both:\n" + editor);
  }

  /** Adds an item under the selected one. */
  KeyPath<Integer> add(String text) {
    int id = ++lastId;
    apply(history -> history.edit("add", tree -> tree.add(selection, Tree.of(id, text))));
    return selection.child(id);
  }

  /** A run of typing in one item is one step, because its commits name one group. */
  void type(String text) {
    Tree<Integer, String> typed = history.present().updateValue(selection, old -> old + text);
    apply(history -> history.commit(typed, "typing", selection));
  }

  /** Moves an item under the one before it, if there is one. */
  void indent(KeyPath<Integer> item) {
    for (Zipper<Integer, String> before : history.present().zipper(item).previousSibling()) {
      apply(history -> history.edit("indent", tree -> tree.move(item, before.path())));
    }
  }

  /**
   * The patch between the versions says where the selection went. Take one step at a time: an item
   * that was both edited and moved looks like a new one.
   */
  void apply(UnaryOperator<History<Tree<Integer, String>>> command) {
    Tree<Integer, String> before = history.present();
    history = command.apply(history);
    selection = Patch.between(before, history.present()).track(selection).getOrElse(KeyPath.root());
  }

  @Override
  public String toString() {
    Tree<Integer, String> marked = history.present().updateValue(selection, text -> text + " <");
    return Outline.of(marked).label(Tree::value).ascii().toString();
  }
}
