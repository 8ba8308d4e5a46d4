package dev.coppice.testing;

import java.util.List;
import net.jqwik.api.Arbitrary;

/**
 * Generated answers to questions that come up while a law runs, such as which side wins a conflict.
 * They are used in turn, and again from the start if they run out. They shrink to a few zeros.
 */
public final class Choices {
  private final List<Integer> picks;
  private int used;

  private Choices(List<Integer> picks) {
    this.picks = picks;
  }

  public static Arbitrary<Choices> upTo(int most) {
    return Picks.fullLists(Picks.any(), most).map(Choices::new);
  }

  public int pick() {
    return Picks.from(picks, used++);
  }

  public int below(int bound) {
    return pick() % bound;
  }

  /** It shrinks to false. */
  public boolean either() {
    return below(2) == 1;
  }

  public <T> T among(List<T> choices) {
    return Picks.from(choices, pick());
  }

  @Override
  public String toString() {
    return "choices " + picks;
  }
}
