package dev.coppice.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.coppice.Tree;
import dev.coppice.benchmarks.Feature.Duel;
import dev.coppice.change.Conflict.Resolution;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import dev.coppice.store.Autosave;
import dev.coppice.store.Codec;
import dev.coppice.store.HistoryStore;
import dev.coppice.store.Saved;
import dev.coppice.swing.SnapshotTreeModel;
import io.vavr.CheckedFunction0;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import javax.swing.JTree;
import javax.swing.tree.DefaultMutableTreeNode;
import javax.swing.tree.DefaultTreeModel;
import javax.swing.tree.TreeModel;

/** Showing and saving one edit. */
final class EditorFeatures {
  static final List<Feature> ALL =
      List.of(
          new Feature("showing an edit in Swing, over `DefaultTreeModel`", EditorFeatures::views),
          new Feature(
              "an edit and `Autosave.sync`, over `save`",
              in -> CheckedFunction0.of(() -> saves(in)).unchecked().get()));

  private EditorFeatures() {}

  private static Duel views(Input in) {
    SnapshotTreeModel<String, Integer> model = SnapshotTreeModel.of(in.tree(), Matching.byPath());
    JTree view = view(model);
    model.attach(view);

    DefaultMutableTreeNode root = mutable(in.spec());
    DefaultTreeModel plainModel = new DefaultTreeModel(root);
    JTree plainView = view(plainModel);
    return new Duel(
        () -> {
          model.show(in.edited(model.tree(), 0));
          return view.getRowCount();
        },
        () -> {
          DefaultMutableTreeNode leaf = root.getFirstLeaf();
          leaf.setUserObject("edited");
          plainModel.nodeChanged(leaf);
          return plainView.getRowCount();
        });
  }

  private static JTree view(TreeModel model) {
    JTree view = new JTree(model);
    view.setRowHeight(16);
    view.setLargeModel(true);
    return view;
  }

  private static DefaultMutableTreeNode mutable(Spec spec) {
    DefaultMutableTreeNode node = new DefaultMutableTreeNode(spec.key());
    spec.children().forEach(child -> node.add(mutable(child)));
    return node;
  }

  /** The database is in memory, and goes with the JVM. */
  private static Duel saves(Input in) throws SQLException {
    HistoryStore<String, Integer> store =
        HistoryStore.open(
            Stores.sourceOf(Stores.connect(":memory:")),
            Codec.strings(),
            Stores.INTEGERS,
            Matching.byPath());
    History<Tree<String, Integer>> start = History.of(in.tree(), 100);
    Autosave<Tree<String, Integer>> autosave =
        store.autosave(store.create("automatic", start).get(), Resolution::keepChanges);
    AtomicReference<Saved<String, Integer>> last =
        new AtomicReference<>(store.create("by hand", start).get());
    CheckedFunction0<Object> automatic =
        () -> {
          History<Tree<String, Integer>> edited =
              autosave.state().update(history -> history.edit(tree -> in.edited(tree, 0)));
          autosave.sync();
          return edited.present();
        };
    CheckedFunction0<Object> byHand =
        () -> {
          Saved<String, Integer> saved = requireNonNull(last.get());
          last.set(store.save(saved, saved.history().edit(tree -> in.edited(tree, 0))).get());
          return requireNonNull(last.get()).history().present();
        };
    return new Duel(automatic.unchecked(), byHand.unchecked());
  }
}
