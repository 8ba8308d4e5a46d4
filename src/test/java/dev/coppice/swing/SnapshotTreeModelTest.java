package dev.coppice.swing;

import static dev.coppice.testing.Trees.bushy;
import static dev.coppice.testing.Trees.chain;
import static dev.coppice.testing.Trees.endOfChain;
import static dev.coppice.testing.Trees.path;
import static dev.coppice.testing.Trees.tree;
import static dev.coppice.testing.Trees.wide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.testing.GcFinalization;
import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Matching;
import dev.coppice.testing.Counted;
import dev.coppice.testing.SmallStack;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JLabel;
import javax.swing.JTree;
import javax.swing.event.TreeModelEvent;
import javax.swing.event.TreeModelListener;
import javax.swing.plaf.basic.BasicHTML;
import javax.swing.tree.TreeModel;
import javax.swing.tree.TreePath;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SnapshotTreeModelTest {
  private final JTree view = new JTree();
  private final List<String> events = new ArrayList<>();
  private SnapshotTreeModel<String, Integer> model;

  private void open(String text) {
    model = SnapshotTreeModel.of(tree(text), Matching.byUniqueKey());
    model.attach(view);
    for (int row = 0; row < view.getRowCount(); row++) {
      view.expandRow(row);
    }
  }

  private TreePath row(String path) {
    return model.treePath(path(path)).get();
  }

  private static String rows(JTree view) {
    return IntStream.range(0, view.getRowCount())
        .mapToObj(
            i -> view.getPathForRow(i).getLastPathComponent() + (view.isRowSelected(i) ? "*" : ""))
        .collect(Collectors.joining(" "));
  }

  private static void listen(TreeModel model, BiConsumer<String, TreeModelEvent> listener) {
    model.addTreeModelListener(
        new TreeModelListener() {
          @Override
          public void treeNodesChanged(TreeModelEvent event) {
            listener.accept("changed", event);
          }

          @Override
          public void treeNodesInserted(TreeModelEvent event) {
            listener.accept("inserted", event);
          }

          @Override
          public void treeNodesRemoved(TreeModelEvent event) {
            listener.accept("removed", event);
          }

          @Override
          public void treeStructureChanged(TreeModelEvent event) {
            listener.accept("rebuilt", event);
          }
        });
  }

  private void log(String kind, TreeModelEvent event) {
    events.add(
        kind + " " + (event.getChildren() == null ? "root" : Arrays.toString(event.getChildren())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          r(a(x=2),b(y=1))      | r a x* b y   | changed root, changed [a], changed [x]
          r(a(x=1),b(z))        | r a x* b z   | removed [y], inserted [z], changed root, changed [b]
          r(b(y=1),a(x=1))      | r b y a x*   | removed [b], inserted [b], changed root
          r(b(y=1,a(x=1)))      | r b y a x*   | removed [a], inserted [a], changed root, changed [b]
          r(n(a(x=1)),b(y=1))   | r n a x* b y | removed [a], inserted [n], changed root
          r(x=1,b(y=1))         | r x* b y     | removed [a], inserted [x], changed root
          q(a,b(y=1))           | q a b y      | removed [x], changed root, changed [a]
          r(a(x=1),b(y=1))      | r a x* b y   | ''
          """)
  void anEditKeepsWhatIsExpandedAndSelected(String next, String rows, String fired) {
    open("r(a(x=1),b(y=1))");
    view.setSelectionPath(row("a/x"));
    listen(model, this::log);
    model.show(tree(next));
    assertEquals(rows, rows(view));
    assertEquals(fired, String.join(", ", events));
    assertEquals(view.getSelectionPath(), view.getLeadSelectionPath());
  }

  @Test
  void anEmptyFolderCanBeExpandedAndStaysSo() {
    open("r(empty, file=1)");
    assertTrue(model.isLeaf(row("empty").getLastPathComponent()));
    listen(model, this::log);
    model.setFolder(node -> node.value() == null);
    assertEquals(List.of("changed root", "changed [empty, file]"), events);
    assertTrue(model.isLeaf(row("file").getLastPathComponent()));

    view.expandPath(row("empty"));
    model.show(tree("r(empty(file=1))"));
    assertEquals("r empty file", rows(view));
    model.show(tree("r(file=1(empty))"));
    view.expandPath(row("file"));
    assertEquals("r file empty", rows(view));
    assertTrue(view.isExpanded(row("file/empty")));
  }

  @Test
  void withoutAttachingOnlyMovedNodesCollapse() {
    model = SnapshotTreeModel.of(tree("r(a(x),b(y),c)"), Matching.byUniqueKey());
    view.setModel(model);
    view.expandPath(row("a"));
    view.setSelectionPath(row("b/y"));
    model.show(tree("r(b(y=1),c,a(x))"));
    assertEquals("r b y* c a", rows(view));
    model.attach(view);
    model.show(tree("r(c,a(x),b(z))"));
    assertEquals("r c a b z", rows(view));
  }

  @Test
  void siblingsThatMoveWithSelectionsInsideCanBeExpandedAgain() {
    model = SnapshotTreeModel.of(tree("r(a(x),b(y),c,d,e)"), Matching.byUniqueKey());
    view.setModel(model);
    view.setSelectionPaths(new TreePath[] {row("a/x"), row("b/y")});
    model.show(tree("r(c,d,e,a(x),b(y))"));
    view.expandPath(row("a"));
    view.expandPath(row("b"));
    assertEquals("r c d e a x b y", rows(view));
  }

  @Test
  void eachViewKeepsItsOwnStateUntilItGetsAnotherModel() {
    open("r(a(x),b(y))");
    JTree other = new JTree();
    int listeners = other.getTreeExpansionListeners().length;
    model.attach(other);
    model.attach(other);
    other.expandPath(row("b"));
    model.show(tree("r(b(y,a(x)))"));
    assertEquals(List.of("r b y a x", "r b y a"), List.of(rows(view), rows(other)));
    other.setModel(new JTree().getModel());
    String sample = rows(other);
    other.setSelectionRow(0);
    model.show(tree("r(a(x),b(y))"));
    assertEquals(sample, rows(other).replace("*", ""));
    assertEquals(listeners, other.getTreeExpansionListeners().length);
  }

  @Test
  void aHiddenRootShowsItsFirstChild() {
    view.setRootVisible(false);
    open("r");
    for (String next : List.of("r(a)", "r", "r(b)")) {
      model.show(tree(next));
    }
    assertEquals("b", rows(view));
  }

  @Test
  void anOldPathLeadsToItsNodeUntilThatIsRemoved() {
    open("r(a(x=1),b)");
    TreePath old = row("a/x");
    model.show(tree("r(b(x=2))"));
    assertEquals(model.tree().zipper(path("b/x")), model.zipper(old).get());
    model.show(tree("r"));
    assertTrue(model.zipper(old).isEmpty());
    assertTrue(model.zipper(null).isEmpty());
    assertTrue(model.treePath(path("b")).isEmpty());
  }

  @Test
  void nodesOfAnotherModelAreRefused() {
    open("r(a)");
    Object foreign = SnapshotTreeModel.of(model.tree(), Matching.byPath()).getRoot();
    assertTrue(model.zipper(new TreePath(foreign)).isEmpty());
    assertEquals(-1, model.getIndexOfChild(foreign, row("a").getLastPathComponent()));
    assertEquals(-1, model.getIndexOfChild(model.getRoot(), null));
    assertThrows(IllegalArgumentException.class, () -> model.getChildCount(foreign));
    assertThrows(IndexOutOfBoundsException.class, () -> model.getChild(model.getRoot(), 1));
  }

  @Test
  void aRepeatedIdChangesNothing() {
    open("r(a,b)");
    assertThrows(TreeException.class, () -> model.show(tree("r(a(x),b(x))")));
    assertEquals(tree("r(a,b)"), model.tree());
    model.show(tree("r(b)"));
    assertEquals("r b", rows(view));
  }

  @Test
  void aListenerMayShowAnotherVersion() {
    open("r(a,b)");
    Mirror mirror = new Mirror(model);
    listen(
        model,
        (kind, event) -> {
          if (kind.equals("removed")) {
            model.show(model.tree().add(tree("n")));
            model.show(model.tree().add(tree("m")));
          }
        });
    model.show(tree("r(b,c)"));
    assertEquals("r b c n m", rows(view));
    mirror.assertUpToDate(node -> false);
  }

  @Test
  void aListenerThatThrowsLeavesTheViewRight() {
    open("r(a(x),b(y))");
    listen(
        model,
        (kind, event) -> {
          throw new IllegalStateException(kind);
        });
    assertThat(assertThrows(IllegalStateException.class, () -> model.show(tree("r(b(y,a(x)))"))))
        .hasMessage("removed");
    assertEquals("r b y a x", rows(view));
  }

  @Test
  void selectionListenersHearNothingOfOtherEdits() {
    open("r(a)");
    view.setSelectionPath(row("a"));
    view.addTreeSelectionListener(event -> events.add("selected"));
    model.show(tree("r(b,a=1)"));
    assertEquals(List.of(), events);
  }

  @Test
  void aNewLabelReachesEveryRow() {
    open("r=0(a=1(x=2))");
    Mirror mirror = new Mirror(model);
    int width = view.getRowBounds(2).width;
    model.setLabel(at -> at.key() + " is " + at.value());
    mirror.assertUpToDate(node -> false);
    assertEquals("r is 0 a is 1 x is 2", rows(view));
    assertThat(view.getRowBounds(2).width).isGreaterThan(width);
  }

  @ParameterizedTest
  @ValueSource(strings = {"<html><b>bold", "<HTML><i>slanted"})
  void markupIsShownAndEditedAsText(String markup) {
    model = SnapshotTreeModel.of(Tree.of(markup, 0), Matching.byPath());
    view.setModel(model);
    JLabel label =
        (JLabel)
            view.getCellRenderer()
                .getTreeCellRendererComponent(view, model.getRoot(), false, false, true, 0, false);
    assertNull(label.getClientProperty(BasicHTML.propertyKey));
    assertThat(label.getText()).endsWith(markup);
    assertEquals(
        label.getFontMetrics(label.getFont()).stringWidth(markup),
        label.getFontMetrics(label.getFont()).stringWidth(label.getText()));
    model.onEdit((path, text) -> events.add((String) text));
    model.valueForPathChanged(view.getPathForRow(0), "a " + label.getText());
    assertEquals(List.of("a " + markup), events);
  }

  @Test
  void anEditOfARowGoesToTheHandler() {
    open("r(a(x),b)");
    model.onEdit((path, value) -> model.show(model.tree().setValue(path, (Integer) value)));
    TreePath edited = row("a/x");
    model.show(tree("r(a,b(x))"));
    model.valueForPathChanged(edited, 7);
    assertEquals(tree("r(a,b(x=7))"), model.tree());
    model.show(tree("r"));
    model.valueForPathChanged(edited, 8);
    assertEquals(tree("r"), model.tree());
  }

  @Test
  @Tag("heavy")
  void oneEditAmongAMillionNodesFiresOneEventAndOneForEachAncestor() {
    LongAdder looks = new LongAdder();
    Tree<String, Counted> big = bushy(10, 6).mapValues(value -> new Counted(value, value, looks));
    SnapshotTreeModel<String, Counted> large = SnapshotTreeModel.of(big, Matching.byPath());
    large.attach(view);
    view.setSelectionPath(large.treePath(path("k1/k2/k3/k4/k5/k6")).get());
    listen(large, this::log);
    large.show(big.remove(path("k1/k2/k3/k4/k5/k6")));
    assertEquals(
        "removed [k6], changed root, changed [k1], changed [k2], changed [k3], changed [k4],"
            + " changed [k5]",
        String.join(", ", events));
    assertThat(looks.sum()).isLessThan(50);
    assertThat(((Handle<?, ?>) large.getRoot()).withKnownDescendants()).hasSize(view.getRowCount());
  }

  @Test
  void thousandsOfChangesUnderOneParentAreThreeEventsAndLinearWork() {
    int width = 6000;
    LongAdder looks = new LongAdder();
    Tree<Counted, Integer> before = wide(width).mapKeys(key -> counted(key, looks));
    List<Tree<Counted, Integer>> children = new ArrayList<>();
    for (int i = 0; i < width; i += 3) {
      children.add(before.childAt(i).withValue(-1));
      children.add(Tree.of(counted("new" + i, looks), i));
      children.add(before.childAt(width - 1 - i));
    }
    Tree<Counted, Integer> after = before.withChildren(children);
    SnapshotTreeModel<Counted, Integer> large = SnapshotTreeModel.of(before, Matching.byPath());
    large.attach(view);
    listen(large, (kind, event) -> events.add(kind));
    looks.reset();
    large.show(after);
    assertEquals(List.of("removed", "inserted", "changed", "changed"), events);
    assertThat(looks.sum()).isLessThan(200L * width);
    assertEquals(width + 1, view.getRowCount());
  }

  private static Counted counted(String key, LongAdder looks) {
    return new Counted(key.hashCode(), key.hashCode(), looks);
  }

  @Test
  void handlesLastOnlyWhileTheyAreHeld() {
    open("r(a(x),b(y),c(z))");
    model.show(model.tree().add(wide(1000).withKey("closed")));
    TreePath held = row("closed/k7");
    WeakReference<Object> unheld = new WeakReference<>(row("closed/k8").getLastPathComponent());
    WeakReference<Object> removed = new WeakReference<>(row("a").getLastPathComponent());
    model.show(model.tree().remove(path("a")));
    GcFinalization.awaitClear(unheld);
    GcFinalization.awaitClear(removed);
    assertSame(held.getLastPathComponent(), row("closed/k7").getLastPathComponent());
    assertThat(((Handle<?, ?>) model.getRoot()).withKnownDescendants())
        .hasSize(view.getRowCount() + 1);
  }

  @Test
  void aDeepTreeNeedsNoStack() {
    int depth = 20_000;
    model = SnapshotTreeModel.of(chain(depth), Matching.byPath());
    listen(model, (kind, event) -> events.add(kind));
    KeyPath<String> end = endOfChain(depth);
    int value =
        SmallStack.call(
            () -> {
              TreePath deepest = model.treePath(end).get();
              model.show(model.tree().mapValues(each -> -each));
              return model.zipper(deepest).get().value();
            });
    assertEquals(-depth, value);
    assertEquals(depth + 1, events.size());
  }

  @Test
  void foldersAreAskedForOnlyWhereAViewLooks() {
    for (Tree<String, Integer> large : List.of(chain(20_000), wide(20_000))) {
      LongAdder asked = new LongAdder();
      model = SnapshotTreeModel.of(large, Matching.byPath());
      boolean isLeaf =
          SmallStack.call(
              () -> {
                TreePath end = model.treePath(large.walk().leaves().first().get().path()).get();
                model.setFolder(
                    node -> {
                      asked.increment();
                      return true;
                    });
                return model.isLeaf(end.getLastPathComponent());
              });
      assertEquals(List.of(false, 1L), List.of(isLeaf, asked.sum()));
    }
  }
}
