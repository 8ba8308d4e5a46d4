package dev.coppice.testing;

import static net.jqwik.api.Combinators.combine;

import net.jqwik.api.Arbitrary;

/**
 * The arbitraries for one kind of data, which come from {@link PlainTrees}, {@link ItemTrees} and
 * {@link ParsedDocuments}. A case shrinks to fewer nodes and fewer edits, and prints its versions
 * with the edits that led to them.
 */
public record Cases<T>(Arbitrary<T> starts, Arbitrary<Edit<T>> edits) {
  public Arbitrary<Script<T>> scripts(int fewestEdits, int mostEdits) {
    return Picks.lists(edits, fewestEdits, mostEdits).map(list -> new Script<>(list, 1000));
  }

  /** The script may be empty. */
  public Arbitrary<Edited<T>> edited(int mostEdits) {
    return combine(starts, scripts(0, mostEdits)).as(Edited::of);
  }

  /** Each side makes at least one edit. */
  public Arbitrary<Fork<T>> forks(int mostEdits) {
    return combine(starts, scripts(1, mostEdits), scripts(1, mostEdits)).as(Fork::of);
  }

  /** One step in six goes back to an earlier version. */
  public Arbitrary<Chronicle<T>> timelines(int mostSteps, int mostEditsInAStep) {
    Arbitrary<Chronicle.Stride<T>> steps =
        combine(scripts(1, mostEditsInAStep), Picks.oneIn(6), Picks.any())
            .as(Chronicle.Stride::new);
    return combine(starts, Picks.lists(steps, 1, mostSteps)).as(Chronicle::of);
  }
}
