package dev.coppice.convert;

import dev.coppice.Tree;
import dev.coppice.convert.Rows.Edits;
import dev.coppice.convert.Rows.Placed;
import dev.coppice.convert.Rows.Positioned;
import dev.coppice.convert.Rows.Reparented;
import dev.coppice.convert.Rows.Updated;
import dev.coppice.internal.rows.RowDiff;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers what a {@link RowDiff} finds in the public records. */
final class EditLists<I, K, V extends @Nullable Object> implements RowDiff.Output<I, K, V> {
  private final List<Placed<I, K, V>> inserts = new ArrayList<>();
  private final List<Reparented<I>> moves = new ArrayList<>();
  private final List<Positioned<I>> positions = new ArrayList<>();
  private final List<Updated<I, K, V>> updates = new ArrayList<>();
  private final List<I> deletes = new ArrayList<>();

  @Override
  public void insert(I id, @Nullable I parentId, int index, Tree<K, V> node) {
    inserts.add(new Placed<>(id, parentId, index, node.key(), node.value()));
  }

  @Override
  public void move(I id, @Nullable I parentId) {
    moves.add(new Reparented<>(id, parentId));
  }

  @Override
  public void position(I id, int index) {
    positions.add(new Positioned<>(id, index));
  }

  @Override
  public void update(I id, Tree<K, V> node) {
    updates.add(new Updated<>(id, node.key(), node.value()));
  }

  @Override
  public void delete(I id) {
    deletes.add(id);
  }

  Edits<I, K, V> toEdits() {
    return new Edits<>(inserts, moves, positions, updates, deletes);
  }
}
