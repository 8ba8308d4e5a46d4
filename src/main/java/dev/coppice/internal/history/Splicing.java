package dev.coppice.internal.history;

import dev.coppice.internal.history.Splice.Version;
import dev.coppice.internal.history.Timeline.Step;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds and applies the difference of two histories, looking only near their presents.
 *
 * <p>That rests on one invariant: a step is made anew whenever it enters a past, and a past changes
 * only at its ends. So two pasts with one instance at one serial number agree in all that both hold
 * below it. Likewise, two futures agree from a shared list cell on.
 */
@SuppressWarnings("ReferenceEquality") // A shared instance needs no look.
public final class Splicing {
  private Splicing() {}

  /** The arguments of a {@link Splice} that concern the versions. */
  private record Cut<S>(
      int keepFrom, int keepTo, java.util.List<Version<S>> fresh, int resumeAt, boolean amends) {}

  /** The splice from {@code old}, or from nothing, to {@code next}. States compare by instance. */
  public static <S> Splice<S> between(@Nullable HistoryBase<S, ?> old, HistoryBase<S, ?> next) {
    Timeline<S> line = next.timeline;
    Cut<S> cut = old == null ? replacing(0, line) : cut(old.timeline, line);
    java.util.List<String> forgotten = new ArrayList<>();
    Map<String, S> put = new java.util.LinkedHashMap<>();
    compare(
        old == null ? LinkedHashMap.empty() : old.checkpoints, next.checkpoints, forgotten, put);
    return new Splice<>(
        line.maxUndo(),
        cut.keepFrom,
        cut.keepTo,
        cut.fresh,
        cut.resumeAt,
        line.past().size(),
        cut.amends,
        forgotten,
        put);
  }

  private static <S> Cut<S> replacing(int oldSize, Timeline<S> next) {
    return new Cut<>(0, 0, window(next, first(next), last(next), null), oldSize, false);
  }

  private static <S> Cut<S> cut(Timeline<S> old, Timeline<S> next) {
    long first = first(next);
    if (first < first(old) || first > last(old)) {
      return replacing(size(old), next);
    }
    long low = Math.max(first, Math.min(old.now(), next.now()));
    while (low > first && old.past().get(low - 1).get() != next.past().get(low - 1).get()) {
      low--;
    }
    boolean endTogether = last(old) == last(next);
    long high = endTogether ? lastUnshared(old, next) : last(next);
    String label = next.past().get(low - 1).flatMap(step -> Option.of(step.label())).getOrNull();
    java.util.List<Version<S>> was = window(old, low, high, label);
    java.util.List<Version<S>> is = window(next, low, high, label);
    int from = 0;
    while (from < Math.min(was.size(), is.size()) && isSame(was.get(from), is.get(from))) {
      from++;
    }
    int to = is.size();
    while (endTogether && to > from && isSame(was.get(to - 1), is.get(to - 1))) {
      to--;
    }
    int offset = (int) (low - first(old));
    return new Cut<>(
        (int) (first - first(old)),
        offset + from,
        is.subList(from, to),
        endTogether ? offset + to : size(old),
        from == 0 && low > first);
  }

  /** Of two timelines that end together, the serial number after which the futures are one list. */
  private static <S> long lastUnshared(Timeline<S> old, Timeline<S> next) {
    long serial = Math.max(old.now(), next.now());
    List<Step<S>> was = skip(old.future(), serial - old.now());
    for (List<Step<S>> is = skip(next.future(), serial - next.now()); is != was; is = is.tail()) {
      was = was.tail();
      serial++;
    }
    return serial;
  }

  /** The library's {@code drop} may count the whole list. */
  private static <T> List<T> skip(List<T> list, long count) {
    List<T> rest = list;
    for (long i = 0; i < count; i++) {
      rest = rest.tail();
    }
    return rest;
  }

  /** The versions that there are from one serial number to another. */
  private static <S> java.util.List<Version<S>> window(
      Timeline<S> line, long low, long high, @Nullable String firstLabel) {
    java.util.List<Version<S>> versions = new ArrayList<>();
    String label = firstLabel;
    for (long serial = low; serial < line.now(); serial++) {
      Step<S> step = line.past().get(serial).get();
      versions.add(new Version<>(step.state(), label));
      label = step.label();
    }
    if (low <= line.now()) {
      versions.add(new Version<>(line.present(), label));
    }
    Iterator<Step<S>> future = line.future().iterator();
    for (long serial = line.now() + 1; serial <= high && future.hasNext(); serial++) {
      Step<S> step = future.next();
      if (serial >= low) {
        versions.add(new Version<>(step.state(), serial == low ? firstLabel : step.label()));
      }
    }
    return versions;
  }

  private static <S> boolean isSame(Version<S> one, Version<S> other) {
    return one.state() == other.state() && Objects.equals(one.label(), other.label());
  }

  /** A name that is out of its old order is forgotten and put again. */
  private static <S> void compare(
      LinkedHashMap<String, S> old,
      LinkedHashMap<String, S> next,
      java.util.List<String> forgotten,
      Map<String, S> put) {
    if (old == next) {
      return;
    }
    Iterator<Tuple2<String, S>> earlier = old.iterator();
    for (Tuple2<String, S> checkpoint : next) {
      S was = null;
      while (was == null && earlier.hasNext()) {
        Tuple2<String, S> candidate = earlier.next();
        if (candidate._1().equals(checkpoint._1())) {
          was = candidate._2();
        } else {
          forgotten.add(candidate._1());
        }
      }
      if (was != checkpoint._2()) {
        put.put(checkpoint._1(), checkpoint._2());
      }
    }
    earlier.forEachRemaining(rest -> forgotten.add(rest._1()));
  }

  /**
   * @throws IllegalArgumentException if the splice does not fit
   */
  public static <S, H> H apply(
      @Nullable HistoryBase<S, H> old, Splice<S> splice, Function<S, HistoryBase<S, H>> of) {
    int size = old == null ? 0 : size(old.timeline);
    int inFront = splice.keepTo() - splice.keepFrom();
    int count = inFront + splice.fresh().size() + size - splice.resumeAt();
    if (inFront < 0
        || splice.keepTo() > splice.resumeAt()
        || splice.resumeAt() > size
        || splice.present() >= count
        || count - 1 > splice.maxUndo()) {
      throw new IllegalArgumentException("its numbers of versions do not fit together");
    }
    List<Step<S>> future =
        old == null || splice.resumeAt() == size
            ? List.empty()
            : at(old.timeline, splice.resumeAt() - 1).future();
    for (int i = splice.fresh().size() - 1; i >= 0; i--) {
      Version<S> version = splice.fresh().get(i);
      future = future.prepend(new Step<>(version.state(), version.label()));
    }
    Timeline<S> line;
    if (old == null || inFront == 0) {
      S oldest = future.head().state();
      line = new Timeline<>(HashMap.empty(), 0, oldest, future.tail(), count - 1, splice.maxUndo());
    } else {
      Timeline<S> kept = at(old.timeline, splice.keepTo() - 1);
      HashMap<Long, Step<S>> past = kept.past();
      for (int i = 0; i < splice.keepFrom(); i++) {
        past = past.remove(first(kept) + i);
      }
      line =
          new Timeline<>(
              past, kept.now(), kept.present(), future, count - inFront, splice.maxUndo());
    }
    LinkedHashMap<String, S> checkpoints = old == null ? LinkedHashMap.empty() : old.checkpoints;
    for (String name : splice.forgotten()) {
      checkpoints = checkpoints.remove(name);
    }
    for (Map.Entry<String, S> checkpoint : splice.checkpoints().entrySet()) {
      checkpoints = checkpoints.put(checkpoint.getKey(), checkpoint.getValue());
    }
    return of.apply(line.present()).wrap.apply(at(line, splice.present()), checkpoints);
  }

  /** The state of a checkpoint, if there is one, without a look at the others. */
  public static <S> @Nullable S checkpoint(HistoryBase<S, ?> history, String name) {
    return history.checkpoints.get(name).getOrNull();
  }

  private static <S> Timeline<S> at(Timeline<S> line, int version) {
    return line.travel(version - line.past().size());
  }

  private static long first(Timeline<?> line) {
    return line.now() - line.past().size();
  }

  private static long last(Timeline<?> line) {
    return line.now() + line.futureSize();
  }

  private static int size(Timeline<?> line) {
    return line.past().size() + 1 + line.futureSize();
  }
}
