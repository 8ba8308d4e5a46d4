package dev.coppice.swing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.Matching;
import dev.coppice.change.Patch;
import dev.coppice.change.Rollup;
import dev.coppice.history.History;
import dev.coppice.testing.RandomTrees;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JTree;
import javax.swing.tree.TreePath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random edits, undos, redos and clicks on a real {@code JTree}, beside a plain record of them. */
class JTreeLawsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 24);

  enum Identity {
    INFERRED,
    BY_PATH,
    BY_KEY,
    BY_VALUE;

    Matching<Integer> matching() {
      return switch (this) {
        case INFERRED -> Matching.inferred();
        case BY_PATH -> Matching.byPath();
        case BY_KEY -> Matching.<Integer>byUniqueKey().ignoringOrder();
        case BY_VALUE -> Matching.<Integer>byId(value -> value).comparingValues((a, b) -> true);
      };
    }

    /** Where each node went; found without the patch, unless that is what defines it. */
    Function<KeyPath<String>, Option<KeyPath<String>>> tracker(
        Tree<String, Integer> before, Tree<String, Integer> after) {
      return switch (this) {
        case INFERRED -> Patch.between(before, after)::track;
        case BY_PATH -> path -> Option.when(after.contains(path), path);
        case BY_KEY -> path -> find(Tree::key, before, path, after);
        case BY_VALUE -> path -> find(Tree::value, before, path, after);
      };
    }

    private static Option<KeyPath<String>> find(
        Function<Tree<String, Integer>, Object> id,
        Tree<String, Integer> before,
        KeyPath<String> path,
        Tree<String, Integer> after) {
      Object wanted = id.apply(before.get(path));
      return path.isRoot()
          ? Option.some(path)
          : after.walk().select(node -> id.apply(node).equals(wanted)).first().map(Zipper::path);
    }
  }

  @ParameterizedTest
  @EnumSource
  void rowsExpansionAndSelectionFollowTheTree(Identity identity) {
    for (int seed = 0; seed < SEEDS; seed++) {
      try {
        new Session(identity, seed).run();
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("seed " + seed, failure);
      }
    }
  }

  private static final class Session {
    final Identity identity;
    final RandomTrees trees;
    final Random random;
    final SnapshotTreeModel<String, Integer> model;
    final JTree view = new JTree();
    final Mirror mirror;
    Predicate<Tree<String, Integer>> isFolder = node -> false;
    History<Tree<String, Integer>> history;
    Rollup<String, Integer, Integer> sizes;
    Set<KeyPath<String>> expanded = new HashSet<>(Set.of(KeyPath.root()));
    Set<KeyPath<String>> selected = new HashSet<>();

    Session(Identity identity, int seed) {
      this.identity = identity;
      trees = new RandomTrees(seed, identity.compareTo(Identity.BY_KEY) >= 0 || seed % 5 == 0);
      random = trees.random();
      history = History.of(trees.tree());
      sizes = Rollup.of(history.present(), node -> 1, Integer::sum);
      model = SnapshotTreeModel.of(history.present(), identity.matching());
      model.setLabel(this::label);
      // Swing has a second layout for large models.
      view.setRowHeight(seed % 2 * 16);
      view.setLargeModel(seed % 2 == 1);
      view.setRootVisible(seed % 3 > 0);
      model.attach(view);
      // Without a mirror to hold them, handles are made in the midst of events.
      mirror = seed % 4 < 3 ? new Mirror(model) : null;
    }

    /** It throws if it is asked about any version but the latest. */
    String label(Zipper<String, Integer> at) {
      return at.key() + "=" + at.value() + " of " + sizes.at(at.path());
    }

    void run() {
      for (int step = 0; step < 30; step++) {
        for (int clicks = 0; clicks < 4 && view.getRowCount() > 0; clicks++) {
          click(view.getPathForRow(random.nextInt(view.getRowCount())));
        }
        check();
        if (random.nextInt(10) == 0) {
          chooseFolders();
          check();
        }
        show(
            switch (random.nextInt(6)) {
              case 0 -> history.undo(1 + random.nextInt(4));
              case 1 -> history.redo(1 + random.nextInt(4));
              default -> history.edit(tree -> trees.edits(tree, 1 + random.nextInt(5)));
            });
        check();
      }
    }

    /** By key and value, so that edits turn leaves into folders and back. */
    void chooseFolders() {
      int salt = random.nextInt();
      isFolder = node -> (Objects.hash(node.key(), node.value(), salt) & 1) == 0;
      model.setFolder(isFolder);
    }

    boolean isLeaf(Zipper<String, Integer> at) {
      return at.focus().isLeaf() && !isFolder.test(at.focus());
    }

    void click(TreePath row) {
      Zipper<String, Integer> at = model.zipper(row).get();
      int choice = random.nextInt(8);
      if (choice == 0) {
        view.addSelectionPath(row);
      } else if (choice == 1) {
        view.setSelectionPath(row);
      } else if (!isLeaf(at) && choice == 2) {
        view.collapsePath(row);
        expanded.remove(at.path());
      } else if (!isLeaf(at)) {
        view.expandPath(row);
        expanded.add(at.path());
      }
      selected = selection();
    }

    void show(History<Tree<String, Integer>> next) {
      var track = identity.tracker(history.present(), next.present());
      expanded = tracked(expanded, track);
      selected = tracked(selected, track);
      // A JTree keeps its selection in sight.
      selected.forEach(
          path -> next.present().zipper(path).ancestors().forEach(at -> expanded.add(at.path())));
      history = next;
      sizes = sizes.update(next.present());
      model.show(next.present());
    }

    Set<KeyPath<String>> tracked(
        Set<KeyPath<String>> paths, Function<KeyPath<String>, Option<KeyPath<String>>> track) {
      return paths.stream()
          .flatMap(path -> track.apply(path).toJavaStream())
          .collect(Collectors.toCollection(HashSet::new));
    }

    Set<KeyPath<String>> selection() {
      return Stream.ofNullable(view.getSelectionPaths())
          .flatMap(Stream::of)
          .map(row -> model.zipper(row).get().path())
          .collect(Collectors.toSet());
    }

    void check() {
      assertSame(history.present(), model.tree());
      List<Zipper<String, Integer>> visible = new ArrayList<>();
      addVisible(history.present().zipper(), visible);
      List<TreePath> rows =
          IntStream.range(0, view.getRowCount()).mapToObj(view::getPathForRow).toList();
      assertEquals(
          visible.stream().map(this::label).toList(),
          rows.stream().map(row -> row.getLastPathComponent().toString()).toList());
      assertEquals(visible.stream().map(at -> model.treePath(at.path()).get()).toList(), rows);
      assertEquals(selected, selection());
      for (int row = 0; row < visible.size(); row++) {
        Zipper<String, Integer> at = visible.get(row);
        assertEquals(isLeaf(at), model.isLeaf(rows.get(row).getLastPathComponent()));
        if (!isLeaf(at)) {
          assertEquals(expanded.contains(at.path()), view.isExpanded(row), at.path().toString());
        }
      }
      if (mirror != null) {
        mirror.assertUpToDate(
            node -> isFolder.test(model.zipper(new TreePath(node)).get().focus()));
      }
    }

    void addVisible(Zipper<String, Integer> at, List<Zipper<String, Integer>> visible) {
      if (!at.isRoot() || view.isRootVisible()) {
        visible.add(at);
      }
      if (expanded.contains(at.path())) {
        at.children().forEach(child -> addVisible(child, visible));
      }
    }
  }
}
