package dev.coppice.swing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import javax.swing.event.TreeModelEvent;
import javax.swing.event.TreeModelListener;
import org.jspecify.annotations.Nullable;

/**
 * A model's listeners. A view that missed an event would be wrong for good, so what one of them
 * throws is kept until all have heard everything.
 */
final class Listeners {
  /** The latest first, which is the order of every Swing model. */
  private final List<TreeModelListener> all = new CopyOnWriteArrayList<>();

  private @Nullable Throwable failure;

  void add(TreeModelListener listener) {
    all.add(0, listener);
  }

  void remove(TreeModelListener listener) {
    all.remove(listener);
  }

  void fire(BiConsumer<TreeModelListener, TreeModelEvent> method, TreeModelEvent event) {
    all.forEach(listener -> guard(() -> method.accept(listener, event)));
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
