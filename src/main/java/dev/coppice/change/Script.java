package dev.coppice.change;

import dev.coppice.KeyPath;
import dev.coppice.Tree;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes deltas out as changes, parents first. Moved and renamed subtrees hold no changes, so no
 * change alters the path of a later one.
 */
final class Script<K, V extends @Nullable Object> {
  private record Siblings(List<Run> reordered, Slots slots) {}

  private final List<Change<K, V>> changes = new ArrayList<>();
  private final IdentityHashMap<Delta<K, V>, Siblings> siblings = new IdentityHashMap<>(2);

  static <K, V extends @Nullable Object> List<Change<K, V>> between(
      Tree<K, V> before, Tree<K, V> after) {
    Script<K, V> script = new Script<>();
    Delta.between(before, after).preOrder().forEach(script::write);
    return script.changes;
  }

  private void write(Delta<K, V> delta) {
    if (delta.changesKey()) {
      changes.add(new Change.Renamed<>(delta.path, delta.before.key(), delta.after.key()));
    }
    if (delta.changesValue()) {
      changes.add(new Change.ValueChanged<>(delta.path, delta.before.value(), delta.after.value()));
    }
    if (!delta.removed.isEmpty() || !delta.added.isEmpty() || delta.staying().size() > 1) {
      delta.removed.forEach(this::writeDeparture);
      siblings(delta).reordered.forEach(run -> writeReordering(delta, run));
      delta.added.forEach(this::writeArrival);
    }
  }

  private void writeDeparture(End<K, V> end) {
    if (end.twin == null) {
      changes.add(new Change.Removed<>(end.parent.path, depart(end), end.subtree));
    } else if (end.renameTwin() != null) {
      changes.add(new Change.Renamed<>(end.path(), end.key(), end.twin.key()));
    }
  }

  private void writeReordering(Delta<K, V> delta, Run run) {
    Slots slots = siblings(delta).slots;
    for (int i = 0; i < run.length(); i++) {
      KeyPath<K> path = delta.path.child(delta.after.childAt(run.after() + i).key());
      int from = slots.depart(run.before() + i);
      changes.add(new Change.Moved<>(path, from, delta.path, slots.arrive(run.after() + i)));
    }
  }

  private void writeArrival(End<K, V> end) {
    End<K, V> source = end.moveTwin();
    if (source != null) {
      changes.add(new Change.Moved<>(source.path(), depart(source), end.parent.path, arrive(end)));
    } else if (end.twin == null) {
      changes.add(new Change.Added<>(end.parent.path, arrive(end), end.subtree));
    }
  }

  private int depart(End<K, V> end) {
    return siblings(end.parent).slots.depart(end.index);
  }

  private int arrive(End<K, V> end) {
    return siblings(end.parent).slots.arrive(end.index);
  }

  private Siblings siblings(Delta<K, V> parent) {
    return siblings.computeIfAbsent(
        parent,
        delta -> {
          List<Run> reordered = Run.fewestToMove(delta.staying());
          return new Siblings(reordered, new Slots(delta, reordered));
        });
  }
}
