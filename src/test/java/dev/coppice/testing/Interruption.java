package dev.coppice.testing;

import static net.jqwik.api.Combinators.combine;

import dev.coppice.Tree;
import dev.coppice.change.Matching;
import dev.coppice.history.History;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitrary;

/** A user's versions, and an outside change of the one at {@code now}. */
public record Interruption<V>(List<Tree<String, V>> versions, int now, Tree<String, V> outside) {
  public static <V> Arbitrary<Interruption<V>> of(Cases<Tree<String, V>> cases) {
    return combine(cases.timelines(4, 2), Picks.oneIn(3), Picks.any(), cases.scripts(1, 3))
        .as(
            (timeline, hasFuture, pick, script) -> {
              List<Tree<String, V>> versions = timeline.versions();
              int now = hasFuture ? pick % versions.size() : versions.size() - 1;
              return new Interruption<>(
                  versions, now, script.numbered(9).applyTo(versions.get(now)));
            });
  }

  public Tree<String, V> present() {
    return versions.get(now);
  }

  public Interruption<V> map(UnaryOperator<Tree<String, V>> f) {
    return new Interruption<>(versions.stream().map(f).toList(), now, f.apply(outside));
  }

  /** What each version becomes. Where a step is dropped, that is what its neighbour became. */
  public List<Tree<String, V>> rebased(Matching<? super V> matching) {
    History<Tree<String, V>> own = History.of(versions.get(0));
    int stepsToPresent = 0;
    for (int i = 1; i < versions.size(); i++) {
      own = own.commit(versions.get(i), "" + i);
      if (i == now) {
        stepsToPresent = own.undoCount();
      }
    }
    History<Tree<String, V>> rebased =
        History.rebase(own.undo(own.undoCount() - stepsToPresent), now -> outside, matching);
    List<Tree<String, V>> all = new ArrayList<>(List.of(rebased.present()));
    History<Tree<String, V>> at = rebased;
    for (int step = now; step > 0; step--) {
      if (at.undoLabel().contains("" + step)) {
        at = at.undo();
      }
      all.add(0, at.present());
    }
    at = rebased;
    for (int step = now + 1; step < versions.size(); step++) {
      if (at.redoLabel().contains("" + step)) {
        at = at.redo();
      }
      all.add(at.present());
    }
    return all;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < versions.size(); i++) {
      text.append(i == now ? "\n    present " : "\n    version ").append(versions.get(i));
    }
    return text + "\n    outside " + outside;
  }
}
