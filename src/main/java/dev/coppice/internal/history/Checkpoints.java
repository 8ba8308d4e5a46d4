package dev.coppice.internal.history;

import dev.coppice.internal.Keyed;
import dev.coppice.internal.children.Children;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The named states of a history, oldest name first. They are in the container of a node's children,
 * which keeps its order and edits by name in O(log n). Vavr's ordered map takes linear time to
 * remove a name.
 *
 * @param <S> the type of states
 */
public final class Checkpoints<S> {
  private record NamedState<S>(String key, S state) implements Keyed {
    @Override
    public int size() {
      return 1;
    }
  }

  private final Children<NamedState<S>> entries;

  private Checkpoints(Children<NamedState<S>> entries) {
    this.entries = entries;
  }

  public static <S> Checkpoints<S> none() {
    return new Checkpoints<>(Children.<NamedState<S>>empty());
  }

  public @Nullable S get(String name) {
    NamedState<S> entry = entries.find(name);
    return entry == null ? null : entry.state;
  }

  public boolean contains(String name) {
    return entries.find(name) != null;
  }

  /** A name that is there keeps its place, and a new one goes last. */
  public Checkpoints<S> with(String name, S state) {
    NamedState<S> entry = new NamedState<>(name, state);
    long place = entries.placeOf(name);
    if (place == Children.ABSENT) {
      return new Checkpoints<>(entries.insert(entries.count(), entry));
    }
    return new Checkpoints<>(entries.set(place, entry, /* growth= */ 0));
  }

  public Checkpoints<S> without(String name) {
    long place = entries.placeOf(name);
    return place == Children.ABSENT ? this : new Checkpoints<>(entries.remove(place));
  }

  public <R> Checkpoints<R> map(Function<S, R> f) {
    Checkpoints<R> mapped = none();
    for (NamedState<S> entry : entries.asList()) {
      mapped = mapped.with(entry.key, f.apply(entry.state));
    }
    return mapped;
  }

  /** A new map, in order. */
  public Map<String, S> toMap() {
    Map<String, S> states = new LinkedHashMap<>();
    entries.asList().forEach(entry -> states.put(entry.key, entry.state));
    return states;
  }
}
