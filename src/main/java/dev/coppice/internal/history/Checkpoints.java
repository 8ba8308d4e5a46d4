package dev.coppice.internal.history;

import static java.util.Objects.requireNonNull;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The named states of a history, oldest name first. They are the children of one node, which keeps
 * its order and edits by name in O(log n). Vavr's ordered map takes linear time to remove a name.
 *
 * @param <S> the type of states
 */
public final class Checkpoints<S> {
  /** Only its children count. The root has no value, and every child has one. */
  private final Tree<String, @Nullable S> holder;

  private Checkpoints(Tree<String, @Nullable S> holder) {
    this.holder = holder;
  }

  public static <S> Checkpoints<S> none() {
    return new Checkpoints<>(Tree.<String, S>node(""));
  }

  public @Nullable S get(String name) {
    Tree<String, @Nullable S> entry = holder.child(name).getOrNull();
    return entry == null ? null : entry.value();
  }

  public boolean contains(String name) {
    return get(name) != null;
  }

  /** A name that is there keeps its place, and a new one goes last. */
  public Checkpoints<S> with(String name, S state) {
    return new Checkpoints<>(holder.put(KeyPath.of(name), state, null));
  }

  public Checkpoints<S> without(String name) {
    return contains(name) ? new Checkpoints<>(holder.remove(KeyPath.of(name))) : this;
  }

  public <R> Checkpoints<R> map(Function<S, R> f) {
    return new Checkpoints<>(
        holder.<@Nullable R>mapValues(state -> state == null ? null : f.apply(state)));
  }

  /** A new map, in order. */
  public Map<String, S> toMap() {
    Map<String, S> states = new LinkedHashMap<>();
    for (Tree<String, @Nullable S> entry : holder.children()) {
      states.put(entry.key(), requireNonNull(entry.value()));
    }
    return states;
  }
}
