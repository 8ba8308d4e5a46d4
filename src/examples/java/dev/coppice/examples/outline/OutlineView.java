package dev.coppice.examples.outline;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.Rollup;
import dev.coppice.swing.SnapshotTreeModel;
import io.vavr.control.Option;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Font;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.DefaultCellEditor;
import javax.swing.DropMode;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTree;
import javax.swing.KeyStroke;
import javax.swing.tree.TreeCellRenderer;
import javax.swing.tree.TreePath;

/** The rows of an outline: each item's text, what is under it, and whether a search finds it. */
final class OutlineView extends JTree {
  private record Count(int items, int words) {
    static Count of(Tree<String, String> item) {
      return new Count(1, new StringTokenizer(item.value()).countTokens());
    }

    Count plus(Count other) {
      return new Count(items + other.items, words + other.words);
    }
  }

  final SnapshotTreeModel<String, String> model;
  final UndoableField field = new UndoableField(36);
  private Rollup<String, String, Count> counts;
  private String query = "";

  OutlineView(Tree<String, String> tree) {
    counts = Rollup.of(tree, Count::of, Count::plus);
    model = SnapshotTreeModel.of(tree, Notebook.BY_ID);
    model.setLabel(Zipper::value);
    model.attach(this);

    setRootVisible(false);
    setShowsRootHandles(true);
    setRowHeight(26);
    setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
    setCellRenderer(new Row());
    setDragEnabled(true);
    setDropMode(DropMode.ON_OR_INSERT);
    setCellEditor(
        new DefaultCellEditor(field) {
          @Override
          public Component getTreeCellEditorComponent(
              JTree view, Object node, boolean chosen, boolean open, boolean leaf, int row) {
            field.setText(node.toString());
            field.forgetSteps();
            return field;
          }
        });
    setEditable(true);
    setInvokesStopCellEditing(true);
    setToggleClickCount(0);
    // F2 goes to the menu, whose command first narrows the selection to one item.
    getInputMap().put(KeyStroke.getKeyStroke("F2"), "none");
    // The field's own Enter is off until it has the focus, and the menu would add an item.
    field.registerKeyboardAction(
        enter -> stopEditing(), KeyStroke.getKeyStroke("ENTER"), WHEN_FOCUSED);
    // Tab indents.
    setFocusTraversalKeysEnabled(false);
    field.setFocusTraversalKeysEnabled(false);
  }

  /** It costs only what changed. If the selected item is gone, the row above is selected. */
  void display(Tree<String, String> tree) {
    int row = getMinSelectionRow();
    counts = counts.update(tree); // First, as rows are measured with their counts.
    model.show(tree);
    if (row >= 0 && isSelectionEmpty()) {
      setSelectionRow(Math.max(0, Math.min(row, getRowCount()) - 1));
    }
  }

  /** From top to bottom, whatever the order of the clicks. */
  List<TreePath> selectedRows() {
    return Stream.of(getSelectionModel().getSelectionPaths())
        .sorted(Comparator.comparingInt(this::getRowForPath))
        .toList();
  }

  List<Zipper<String, String>> selected() {
    return items(selectedRows());
  }

  /** The items of these rows that are still there, but for those inside an earlier one. */
  List<Zipper<String, String>> items(List<TreePath> rows) {
    List<Zipper<String, String>> items = new ArrayList<>();
    for (TreePath row : rows) {
      Zipper<String, String> item = model.zipper(row).getOrNull();
      if (item != null && (items.isEmpty() || !isInside(item, items.get(items.size() - 1)))) {
        items.add(item);
      }
    }
    return items;
  }

  private static boolean isInside(Zipper<String, String> item, Zipper<String, String> other) {
    return other.path().relativize(item.path()).isDefined();
  }

  List<String> selectedIds() {
    return selectedRows().stream()
        .flatMap(row -> model.zipper(row).toJavaStream())
        .map(Zipper::key)
        .toList();
  }

  /** Selects those of these items that are there. If none is, the selection stays. */
  void selectIds(List<String> ids) {
    Set<String> wanted = Set.copyOf(ids);
    TreePath[] rows =
        model
            .tree()
            .walk()
            .select(item -> wanted.contains(item.key()))
            .zippers()
            .map(item -> model.treePath(item.path()).get())
            .toArray(TreePath[]::new);
    if (rows.length > 0) {
      setSelectionPaths(rows);
      scrollPathToVisible(getLeadSelectionPath());
    }
  }

  private void select(KeyPath<String> path) {
    TreePath row = model.treePath(path).getOrNull();
    if (row != null) {
      setSelectionPath(row);
      scrollPathToVisible(row);
    }
  }

  /** Selects an item alone, and lets the user type its text. */
  void edit(KeyPath<String> path) {
    select(path);
    startEditingAtPath(getSelectionPath());
  }

  /** Selects these items, and shows all that is under them. */
  void unfoldAndSelect(List<KeyPath<String>> paths) {
    List<TreePath> rows = paths.stream().flatMap(at -> model.treePath(at).toJavaStream()).toList();
    for (Zipper<String, String> item : items(rows)) {
      item.walk()
          .select(node -> !node.isLeaf())
          .zippers()
          .forEach(at -> expandPath(model.treePath(at.path()).get()));
    }
    setSelectionPaths(rows.toArray(TreePath[]::new));
    scrollPathToVisible(getLeadSelectionPath());
  }

  /** Marks the items that hold a text, selects the first or the next, and says which that is. */
  String search(String text, boolean next) {
    query = text.toLowerCase(Locale.ROOT);
    repaint();
    List<KeyPath<String>> found =
        model.tree().walk().select(this::isFound).zippers().map(Zipper::path).toList();
    if (found.isEmpty()) {
      return query.isEmpty() ? "" : "Not found";
    }
    KeyPath<String> selected = model.zipper(getSelectionPath()).map(Zipper::path).getOrNull();
    int current = next ? found.indexOf(selected) : -1;
    int index = (current + 1) % found.size();
    select(found.get(index));
    return "Match " + (index + 1) + " of " + found.size();
  }

  private boolean isFound(Tree<String, String> item) {
    return !query.isEmpty() && item.value().toLowerCase(Locale.ROOT).contains(query);
  }

  /** Such as "3 items, 12 words", for all that is under a node. */
  String countUnder(Zipper<String, String> at) {
    Count all = counts.at(at.path());
    Count own = Count.of(at.focus());
    return plural(all.items - own.items, "item") + ", " + plural(all.words - own.words, "word");
  }

  private static String plural(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private final class Row implements TreeCellRenderer {
    private final JPanel panel = new JPanel(new BorderLayout(8, 0));
    private final JLabel text = new JLabel();
    private final JLabel count = new JLabel();

    Row() {
      panel.setOpaque(false);
      panel.add(text, BorderLayout.CENTER);
      panel.add(count, BorderLayout.EAST);
      text.setBorder(BorderFactory.createEmptyBorder(0, 4, 0, 4));
      text.setBackground(new Color(0xFFF0A8));
      count.setFont(getFont().deriveFont(11f));
    }

    @Override
    public Component getTreeCellRendererComponent(
        JTree view,
        Object node,
        boolean chosen,
        boolean open,
        boolean leaf,
        int row,
        boolean focus) {
      Option<Zipper<String, String>> item = model.zipper(new TreePath(node));
      text.setText(node.toString());
      text.setFont(getFont().deriveFont(leaf ? Font.PLAIN : Font.BOLD, 14f));
      text.setOpaque(!chosen && item.exists(at -> isFound(at.focus())));
      text.setForeground(chosen ? Color.WHITE : new Color(0x20261F));
      count.setText(leaf ? "" : item.map(OutlineView.this::countUnder).getOrElse(""));
      count.setForeground(chosen ? Color.WHITE : new Color(0x6F7A6D));
      return panel;
    }
  }
}
