package dev.coppice.internal.history;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The states of a history in a row. */
public record Timeline<S>(
    Past<S> past, S present, List<Step<S>> future, int futureSize, int maxUndo) {

  /**
   * A state, and the label of the step between it and its neighbour towards the present. {@link
   * Splicing} relies on a new instance being made for each entry into a past.
   */
  public record Step<S>(S state, @Nullable String label) {}

  public static <S> Timeline<S> of(S initial, int maxUndo) {
    return new Timeline<>(Past.empty(), initial, List.empty(), 0, checkCap(maxUndo));
  }

  /** Both lists have the nearest step first, and together they must fit the cap. */
  public static <S> Timeline<S> around(
      S present, java.util.List<Step<S>> past, java.util.List<Step<S>> future, int maxUndo) {
    Past<S> steps = Past.empty();
    for (int i = past.size() - 1; i >= 0; i--) {
      steps = steps.with(past.get(i));
    }
    return new Timeline<>(steps, present, List.ofAll(future), future.size(), maxUndo);
  }

  private static int checkCap(int maxUndo) {
    if (maxUndo < 0) {
      throw new IllegalArgumentException("maxUndo is negative: " + maxUndo);
    }
    return maxUndo;
  }

  /** The serial number that the present gets when it becomes the past. */
  public long now() {
    return past.end();
  }

  public Timeline<S> withPresent(S state) {
    return new Timeline<>(past, state, future, futureSize, maxUndo);
  }

  public Timeline<S> push(S next, @Nullable String label) {
    Past<S> grown = past.with(new Step<>(present, label));
    return new Timeline<>(
        grown.withoutOldest(grown.size() > maxUndo ? 1 : 0), next, List.empty(), 0, maxUndo);
  }

  /** Forward or, if negative, back by a number of steps that there are. */
  public Timeline<S> travel(int steps) {
    Timeline<S> timeline = this;
    for (int i = 0; i < steps; i++) {
      timeline = timeline.forward();
    }
    for (int i = 0; i > steps; i--) {
      timeline = timeline.back();
    }
    return timeline;
  }

  private Timeline<S> back() {
    Step<S> step = lastPast().get();
    List<Step<S>> undone = future.prepend(new Step<>(present, step.label));
    return new Timeline<>(past.withoutNewest(), step.state, undone, futureSize + 1, maxUndo);
  }

  private Timeline<S> forward() {
    Step<S> step = future.head();
    Past<S> redone = past.with(new Step<>(present, step.label));
    return new Timeline<>(redone, step.state, future.tail(), futureSize - 1, maxUndo);
  }

  /** Back by one step, which there must be, with nothing to redo. */
  public Timeline<S> withoutLastStep() {
    S before = lastPast().get().state;
    return new Timeline<>(past.withoutNewest(), before, List.empty(), 0, maxUndo);
  }

  /** Drops the oldest steps of the past, and then the furthest of the future, until all fit. */
  public Timeline<S> withCap(int cap) {
    int keptFuture = Math.min(futureSize, checkCap(cap));
    int keptPast = Math.min(past.size(), cap - keptFuture);
    Past<S> kept = past.withoutOldest(past.size() - keptPast);
    List<Step<S>> ahead = keptFuture == futureSize ? future : future.take(keptFuture);
    return new Timeline<>(kept, present, ahead, keptFuture, cap);
  }

  public Option<Step<S>> lastPast() {
    return past.size() == 0 ? Option.none() : Option.some(past.get(now() - 1));
  }

  public Stream<Step<S>> pastNearestFirst() {
    return LongStream.rangeClosed(1, past.size()).mapToObj(back -> past.get(now() - back));
  }

  /** Every state, oldest first, each with the label of the step that led to it. */
  public java.util.List<Step<S>> all() {
    java.util.List<Step<S>> all = new ArrayList<>();
    String label = null;
    for (long serial = past.start(); serial < now(); serial++) {
      Step<S> step = past.get(serial);
      all.add(new Step<>(step.state, label));
      label = step.label;
    }
    all.add(new Step<>(present, label));
    future.forEach(all::add);
    return all;
  }

  public <R> Timeline<R> map(Function<S, R> f) {
    Function<Step<S>, Step<R>> each = step -> new Step<>(f.apply(step.state), step.label);
    return new Timeline<>(past.map(each), f.apply(present), future.map(each), futureSize, maxUndo);
  }

  /** Equality, but for the serial numbers. */
  public boolean isLike(Timeline<?> other) {
    return maxUndo == other.maxUndo && futureSize == other.futureSize && all().equals(other.all());
  }
}
