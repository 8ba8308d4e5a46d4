package dev.coppice.swing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import javax.swing.event.TreeModelEvent;
import javax.swing.event.TreeModelListener;
import org.jspecify.annotations.Nullable;

/**
 * A model's listeners, as one. A view that missed an event would be wrong for good, so what one of
 * them throws is kept until all have heard everything.
 */
final class Listeners implements TreeModelListener {
  /** The latest first, which is the order of every Swing model. */
  private final List<TreeModelListener> all = new CopyOnWriteArrayList<>();

  private @Nullable Throwable failure;

  void add(TreeModelListener listener) {
    all.add(0, listener);
  }

  void remove(TreeModelListener listener) {
    all.remove(listener);
  }

  @Override
  public void treeNodesChanged(TreeModelEvent event) {
    tell(listener -> listener.treeNodesChanged(event));
  }

  @Override
  public void treeNodesInserted(TreeModelEvent event) {
    tell(listener -> listener.treeNodesInserted(event));
  }

  @Override
  public void treeNodesRemoved(TreeModelEvent event) {
    tell(listener -> listener.treeNodesRemoved(event));
  }

  @Override
  public void treeStructureChanged(TreeModelEvent event) {
    tell(listener -> listener.treeStructureChanged(event));
  }

  private void tell(Consumer<TreeModelListener> news) {
    all.forEach(listener -> guard(() -> news.accept(listener)));
  }

  /** Runs code that may call the user's, and keeps what it throws. */
  void guard(Runnable code) {
    try {
      code.run();
    } catch (RuntimeException | Error thrown) {
      if (failure == null) {
        failure = thrown;
      } else if (!failure.equals(thrown)) {
        failure.addSuppressed(thrown);
      }
    }
  }

  void throwAnyFailure() {
    Throwable thrown = failure;
    failure = null;
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw (RuntimeException) thrown;
    }
  }
}
