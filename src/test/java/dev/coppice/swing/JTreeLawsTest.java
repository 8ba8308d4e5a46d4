package dev.coppice.swing;

import static net.jqwik.api.Combinators.combine;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import dev.coppice.Zipper;
import dev.coppice.change.Matching;
import dev.coppice.change.Patch;
import dev.coppice.change.Rollup;
import dev.coppice.history.History;
import dev.coppice.testing.Cases;
import dev.coppice.testing.Picks;
import dev.coppice.testing.PlainTrees;
import dev.coppice.testing.Script;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JTree;
import javax.swing.tree.TreePath;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

/** Random edits, undos, redos and clicks on a real {@code JTree}, beside a plain record of them. */
class JTreeLawsTest {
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

  private enum Action {
    EDIT,
    UNDO,
    REDO
  }

  /** Some clicks, perhaps other folders, and then an edit, or some steps of undo or redo. */
  private record Turn(
      List<Click> clicks,
      boolean changesFolders,
      int salt,
      Action action,
      int steps,
      Script<Tree<String, Integer>> script) {}

  private record Click(int row, int kind) {}

  /** Without a mirror to hold them, handles are made in the midst of events. */
  private record Setup(boolean isLargeModel, boolean hidesRoot, boolean lacksMirror) {}

  private record Plan(Setup setup, Tree<String, Integer> start, List<Turn> turns) {}

  @Provide
  Arbitrary<Plan> plans() {
    return Picks.mix(List.of(Tuple.of(4, plansOf(PlainTrees.alike())), Tuple.of(1, uniquePlans())));
  }

  @Provide
  Arbitrary<Plan> uniquePlans() {
    return plansOf(PlainTrees.unique());
  }

  private static Arbitrary<Plan> plansOf(Cases<Tree<String, Integer>> trees) {
    Arbitrary<List<Click>> clicks =
        Picks.lists(combine(Picks.any(), Picks.below(8)).as(Click::new), 0, 8);
    Arbitrary<Action> actions =
        Picks.among(
            List.of(Action.EDIT, Action.EDIT, Action.EDIT, Action.EDIT, Action.UNDO, Action.REDO));
    Arbitrary<Turn> turns =
        combine(
                clicks,
                Picks.oneIn(10),
                Picks.any(),
                actions,
                Picks.among(List.of(1, 2, 3, 4)),
                trees.scripts(1, 5))
            .as(Turn::new);
    Arbitrary<Setup> setups =
        combine(Picks.oneIn(2), Picks.oneIn(3), Picks.oneIn(4)).as(Setup::new);
    return combine(setups, trees.starts(), Picks.fullLists(turns, 30)).as(Plan::new);
  }

  @Property(tries = 24)
  void theViewFollowsInferredMoves(@ForAll("plans") Plan plan) {
    new Session(Identity.INFERRED, plan).run();
  }

  @Property(tries = 24)
  void theViewFollowsPaths(@ForAll("plans") Plan plan) {
    new Session(Identity.BY_PATH, plan).run();
  }

  @Property(tries = 24)
  void theViewFollowsUniqueKeys(@ForAll("uniquePlans") Plan plan) {
    new Session(Identity.BY_KEY, plan).run();
  }

  @Property(tries = 24)
  void theViewFollowsIds(@ForAll("uniquePlans") Plan plan) {
    new Session(Identity.BY_VALUE, plan).run();
  }

  /** Checks the rows, what is expanded and what is selected, after every turn. */
  private static final class Session {
    final Identity identity;
    final List<Turn> turns;
    final SnapshotTreeModel<String, Integer> model;
    final JTree view = new JTree();
    final Mirror mirror;
    Predicate<Tree<String, Integer>> isFolder = node -> false;
    History<Tree<String, Integer>> history;
    Rollup<String, Integer, Integer> sizes;
    Set<KeyPath<String>> expanded = new HashSet<>(Set.of(KeyPath.root()));
    Set<KeyPath<String>> selected = new HashSet<>();

    Session(Identity identity, Plan plan) {
      this.identity = identity;
      turns = plan.turns;
      history = History.of(plan.start);
      sizes = Rollup.of(history.present(), node -> 1, Integer::sum);
      model = SnapshotTreeModel.of(history.present(), identity.matching());
      model.setLabel(this::label);
      // Swing has a second layout for large models.
      view.setRowHeight(plan.setup.isLargeModel ? 16 : 0);
      view.setLargeModel(plan.setup.isLargeModel);
      view.setRootVisible(!plan.setup.hidesRoot);
      model.attach(view);
      mirror = plan.setup.lacksMirror ? null : new Mirror(model);
    }

    /** It throws if it is asked about any version but the latest. */
    String label(Zipper<String, Integer> at) {
      return at.key() + "=" + at.value() + " of " + sizes.at(at.path());
    }

    void run() {
      for (int i = 0; i < turns.size(); i++) {
        Turn turn = turns.get(i);
        for (Click click : turn.clicks) {
          if (view.getRowCount() > 0) {
            click(view.getPathForRow(click.row % view.getRowCount()), click.kind);
          }
        }
        check();
        if (turn.changesFolders) {
          chooseFolders(turn.salt);
          check();
        }
        show(
            switch (turn.action) {
              case UNDO -> history.undo(turn.steps);
              case REDO -> history.redo(turn.steps);
              case EDIT -> history.edit(turn.script.numbered(i + 1)::applyTo);
            });
        check();
      }
    }

    /** By key and value, so that edits turn leaves into folders and back. */
    void chooseFolders(int salt) {
      isFolder = node -> (Objects.hash(node.key(), node.value(), salt) & 1) == 0;
      model.setFolder(isFolder);
    }

    boolean isLeaf(Zipper<String, Integer> at) {
      return at.focus().isLeaf() && !isFolder.test(at.focus());
    }

    void click(TreePath row, int choice) {
      Zipper<String, Integer> at = model.zipper(row).get();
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
