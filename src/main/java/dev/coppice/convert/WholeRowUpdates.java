package dev.coppice.convert;

import dev.coppice.convert.Rows.Placed;
import dev.coppice.convert.Rows.Positioned;
import dev.coppice.convert.Rows.Reparented;
import dev.coppice.convert.Rows.Updated;
import dev.coppice.internal.rows.RowFaults;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits the updates of an {@code Edits} that 1.3 stored, each of which is a whole row. */
final class WholeRowUpdates<I, K, V extends @Nullable Object> {
  private final List<Placed<I, K, V>> rows = new ArrayList<>();

  @SuppressWarnings("unchecked") // A stored row has the type arguments of its Edits.
  WholeRowUpdates(List<?> stored) {
    for (Object row : stored) {
      // A reader that goes by the declared type, as for JSON, has dropped the parent and position.
      if (!(row instanceof Placed)) {
        throw RowFaults.editsWithoutPlaces();
      }
      rows.add((Placed<I, K, V>) row);
    }
  }

  List<Reparented<I>> moves() {
    return rows.stream().map(row -> new Reparented<I>(row.id(), row.parentId())).toList();
  }

  List<Positioned<I>> positions() {
    return rows.stream().map(row -> new Positioned<I>(row.id(), row.index())).toList();
  }

  List<Updated<I, K, V>> updates() {
    return rows.stream()
        .map(row -> new Updated<I, K, V>(row.id(), row.key(), row.value()))
        .toList();
  }
}
