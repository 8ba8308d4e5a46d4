package dev.coppice.internal.history;

import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The states of a history in a row. The past is a map by serial number, because the cap drops from
 * its far end: a persistent queue is only amortised, and a vector may hold on to what it dropped.
 *
 * @param now the serial number that the present gets when it becomes the past
 */
public record Timeline<S>(
    HashMap<Long, Step<S>> past,
    long now,
    S present,
    List<Step<S>> future,
    int futureSize,
    int maxUndo) {

  /**
   * A state, and the label of the step between it and its neighbour towards the present. {@link
   * Splicing} relies on a new instance being made for each entry into a past.
   */
  public record Step<S>(S state, @Nullable String label) {}

  public static <S> Timeline<S> of(S initial, int maxUndo) {
    return new Timeline<>(HashMap.empty(), 0, initial, List.empty(), 0, checkCap(maxUndo));
  }

  /** Both lists have the nearest step first, and together they must fit the cap. */
  public static <S> Timeline<S> around(
      S present, java.util.List<Step<S>> past, java.util.List<Step<S>> future, int maxUndo) {
    HashMap<Long, Step<S>> bySerial = HashMap.empty();
    long serial = past.size();
    for (Step<S> step : past) {
      bySerial = bySerial.put(--serial, step);
    }
    return new Timeline<>(
        bySerial, past.size(), present, List.ofAll(future), future.size(), maxUndo);
  }

  private static int checkCap(int maxUndo) {
    if (maxUndo < 0) {
      throw new IllegalArgumentException("maxUndo is negative: " + maxUndo);
    }
    return maxUndo;
  }

  public Timeline<S> withPresent(S state) {
    return new Timeline<>(past, now, state, future, futureSize, maxUndo);
  }

  public Timeline<S> push(S next, @Nullable String label) {
    HashMap<Long, Step<S>> grown = past.put(now, new Step<>(present, label));
    HashMap<Long, Step<S>> capped = grown.size() > maxUndo ? grown.remove(now - maxUndo) : grown;
    return new Timeline<>(capped, now + 1, next, List.empty(), 0, maxUndo);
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
    return new Timeline<>(
        past.remove(now - 1), now - 1, step.state, undone, futureSize + 1, maxUndo);
  }

  private Timeline<S> forward() {
    Step<S> step = future.head();
    HashMap<Long, Step<S>> redone = past.put(now, new Step<>(present, step.label));
    return new Timeline<>(redone, now + 1, step.state, future.tail(), futureSize - 1, maxUndo);
  }

  /** Back by one step, which there must be, with nothing to redo. */
  public Timeline<S> withoutLastStep() {
    S before = lastPast().get().state;
    return new Timeline<>(past.remove(now - 1), now - 1, before, List.empty(), 0, maxUndo);
  }

  /** Drops the oldest steps of the past, and then the furthest of the future, until all fit. */
  public Timeline<S> withCap(int cap) {
    int keptFuture = Math.min(futureSize, checkCap(cap));
    int keptPast = Math.min(past.size(), cap - keptFuture);
    HashMap<Long, Step<S>> kept = past;
    for (long serial = now - past.size(); serial < now - keptPast; serial++) {
      kept = kept.remove(serial);
    }
    List<Step<S>> ahead = keptFuture == futureSize ? future : future.take(keptFuture);
    return new Timeline<>(kept, now, present, ahead, keptFuture, cap);
  }

  public Option<Step<S>> lastPast() {
    return past.get(now - 1);
  }

  public Stream<Step<S>> pastNearestFirst() {
    return LongStream.rangeClosed(1, past.size()).mapToObj(back -> past.get(now - back).get());
  }

  /** Every state, oldest first, each with the label of the step that led to it. */
  public java.util.List<Step<S>> all() {
    java.util.List<Step<S>> all = new ArrayList<>();
    String label = null;
    for (long serial = now - past.size(); serial < now; serial++) {
      Step<S> step = past.get(serial).get();
      all.add(new Step<>(step.state, label));
      label = step.label;
    }
    all.add(new Step<>(present, label));
    future.forEach(all::add);
    return all;
  }

  public <R> Timeline<R> map(Function<S, R> f) {
    Function<Step<S>, Step<R>> each = step -> new Step<>(f.apply(step.state), step.label);
    return new Timeline<>(
        past.mapValues(each), now, f.apply(present), future.map(each), futureSize, maxUndo);
  }

  /** Equality, but for the serial numbers. */
  public boolean isLike(Timeline<?> other) {
    return maxUndo == other.maxUndo && futureSize == other.futureSize && all().equals(other.all());
  }
}
