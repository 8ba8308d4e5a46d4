package dev.coppice.internal.diff;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes deltas out as changes, parents first. Moved and renamed subtrees hold no changes, so no
 * change alters the path of a later one.
 */
public final class PatchWriter<K, V extends @Nullable Object> {
  private record Siblings(List<SiblingRun> reordered, ShiftingPositions slots) {}

  private final ChangeSink<K, V> changes;
  private final IdentityHashMap<Delta<K, V>, Siblings> siblings = new IdentityHashMap<>(2);

  private PatchWriter(ChangeSink<K, V> changes) {
    this.changes = changes;
  }

  public static <K, V extends @Nullable Object> void write(
      Tree<K, V> before, Tree<K, V> after, ChangeSink<K, V> changes) {
    PatchWriter<K, V> writer = new PatchWriter<>(changes);
    Delta.between(before, after).preOrder().forEach(writer::write);
  }

  private void write(Delta<K, V> delta) {
    if (delta.changesKey()) {
      changes.rename(delta.path, delta.before.key(), delta.after.key());
    }
    if (delta.changesValue()) {
      changes.set(delta.path, delta.before.value(), delta.after.value());
    }
    if (!delta.removed.isEmpty() || !delta.added.isEmpty() || delta.staying().size() > 1) {
      delta.removed.forEach(this::writeDeparture);
      siblings(delta).reordered.forEach(run -> writeReordering(delta, run));
      delta.added.forEach(this::writeArrival);
    }
  }

  private void writeDeparture(LoneChild<K, V> end) {
    if (end.twin == null) {
      changes.remove(end.parent.path, depart(end), end.subtree);
    } else if (end.renameTwin() != null) {
      changes.rename(end.path(), end.key(), end.twin.key());
    }
  }

  private void writeReordering(Delta<K, V> delta, SiblingRun run) {
    ShiftingPositions slots = siblings(delta).slots;
    for (int i = 0; i < run.length(); i++) {
      KeyPath<K> path = delta.path.child(delta.after.childAt(run.after() + i).key());
      int from = slots.depart(run.before() + i);
      changes.move(path, from, delta.path, slots.arrive(run.after() + i));
    }
  }

  private void writeArrival(LoneChild<K, V> end) {
    LoneChild<K, V> source = end.moveTwin();
    if (source != null) {
      changes.move(source.path(), depart(source), end.parent.path, arrive(end));
    } else if (end.twin == null) {
      changes.add(end.parent.path, arrive(end), end.subtree);
    }
  }

  private int depart(LoneChild<K, V> end) {
    return siblings(end.parent).slots.depart(end.index);
  }

  private int arrive(LoneChild<K, V> end) {
    return siblings(end.parent).slots.arrive(end.index);
  }

  private Siblings siblings(Delta<K, V> parent) {
    return siblings.computeIfAbsent(
        parent,
        delta -> {
          List<SiblingRun> reordered = SiblingRun.fewestToMove(delta.staying());
          return new Siblings(reordered, new ShiftingPositions(delta, reordered));
        });
  }
}
