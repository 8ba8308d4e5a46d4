package dev.coppice.internal.history;

import dev.coppice.Ordinal;
import dev.coppice.Tree;
import dev.coppice.TreeException;
import dev.coppice.change.Change;
import dev.coppice.change.Matching;
import dev.coppice.change.Patch;
import dev.coppice.internal.Text;
import dev.coppice.internal.history.StoredHistory.Checkpoint;
import dev.coppice.internal.history.StoredHistory.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a history of trees into one tree and patches, and back. Other states are kept whole. */
public final class Packing {
  private Packing() {}

  public static <S> StoredHistory pack(HistoryBase<S, ?> history) {
    int present = history.timeline.past().size();
    List<Timeline.Step<S>> all = history.timeline.all();
    List<Object> versions = new ArrayList<>();
    all.forEach(step -> versions.add(step.state()));
    Map<String, S> named = history.checkpoints.toMap();
    versions.addAll(named.values());
    boolean patched = versions.stream().allMatch(Tree.class::isInstance);

    List<Step> steps = new ArrayList<>();
    for (int i = 1; i < all.size(); i++) {
      Object content = patched ? between(versions.get(i - 1), versions.get(i)) : versions.get(i);
      steps.add(new Step(all.get(i).label(), content));
    }
    IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
    IntStream.range(0, versions.size()).forEach(i -> numbers.putIfAbsent(versions.get(i), i));
    List<Checkpoint> checkpoints = new ArrayList<>();
    for (String name : named.keySet()) {
      int number = all.size() + checkpoints.size();
      Object state = versions.get(number);
      int same = numbers.getOrDefault(state, number);
      IntStream starts = same < number ? IntStream.of(same) : IntStream.of(0, present, number - 1);
      checkpoints.add(
          patched ? nearest(name, state, versions, starts) : new Checkpoint(name, 0, state));
    }
    int maxUndo = history.timeline.maxUndo();
    return new StoredHistory(patched, maxUndo, versions.get(0), steps, present, checkpoints);
  }

  private static Checkpoint nearest(
      String name, Object state, List<Object> versions, IntStream starts) {
    return starts
        .distinct()
        .mapToObj(from -> new Checkpoint(name, from, between(versions.get(from), state)))
        .min(Comparator.comparingLong(checkpoint -> bulk((Patch<?, ?>) checkpoint.content())))
        .orElseThrow();
  }

  private static long bulk(Patch<?, ?> patch) {
    return patch.changes().stream().mapToLong(Packing::nodesIn).sum();
  }

  private static int nodesIn(Change<?, ?> change) {
    if (change instanceof Change.Added<?, ?> added) {
      return added.subtree().size();
    }
    return change instanceof Change.Removed<?, ?> removed ? removed.subtree().size() : 1;
  }

  /**
   * Replays the stored steps and checkpoints on the history that {@code start} makes of the first
   * state and the cap.
   *
   * @throws IllegalArgumentException if the parts do not fit
   */
  public static <H> H unpack(
      StoredHistory stored, BiFunction<Object, Integer, HistoryBase<Object, H>> start) {
    int count = stored.steps().size();
    HistoryBase<Object, H> history = start.apply(stored.first(), stored.maxUndo());
    Timeline<Object> timeline = history.timeline;
    check(count <= stored.maxUndo(), count + " steps, but a cap of " + stored.maxUndo());
    check(
        stored.present() >= 0 && stored.present() <= count,
        "the present is version " + stored.present() + ", outside 0.." + count);
    List<Object> versions = new ArrayList<>(List.of(stored.first()));
    for (Step step : stored.steps()) {
      String place = "step " + (versions.size() - 1);
      Object state = state(stored, timeline.present(), step.content(), place);
      timeline = timeline.push(state, step.label());
      versions.add(state);
    }
    Checkpoints<Object> checkpoints = history.checkpoints;
    for (Checkpoint checkpoint : stored.checkpoints()) {
      String place = "checkpoint " + Text.quote(checkpoint.name());
      check(!checkpoints.contains(checkpoint.name()), place + " is there twice");
      check(
          checkpoint.from() >= 0 && checkpoint.from() < versions.size(),
          place + " starts from the unknown version " + checkpoint.from());
      Object state = state(stored, versions.get(checkpoint.from()), checkpoint.content(), place);
      checkpoints = checkpoints.with(checkpoint.name(), state);
      versions.add(state);
    }
    return history.with(timeline.travel(stored.present() - count), checkpoints);
  }

  @SuppressWarnings("unchecked") // Patches are immutable, and check what they are applied to.
  private static Object state(StoredHistory stored, Object from, Object content, String place) {
    if (!stored.patched()) {
      return content;
    }
    check(from instanceof Tree && content instanceof Patch, place + " is no patch of a tree");
    try {
      return StoredPatches.apply((Patch<Object, @Nullable Object>) content, tree(from));
    } catch (TreeException e) {
      throw new TreeException(e.reason(), e.path(), "in " + place + ", " + e.getMessage());
    }
  }

  private static Patch<Object, @Nullable Object> between(Object before, Object after) {
    // By content, a value could change under a new number, where StoredPatches would not find it.
    boolean isUnkeyed = tree(before).key() instanceof Ordinal;
    if (isUnkeyed) {
      return Patch.between(tree(before), tree(after), Matching.byPath());
    }
    return Patch.between(tree(before), tree(after));
  }

  @SuppressWarnings("unchecked") // Trees are immutable, so covariant.
  private static Tree<Object, @Nullable Object> tree(Object state) {
    return (Tree<Object, @Nullable Object>) state;
  }

  private static void check(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalArgumentException("a stored history is broken: " + fault);
    }
  }
}
