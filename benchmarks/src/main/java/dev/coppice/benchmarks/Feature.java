package dev.coppice.benchmarks;

import dev.coppice.benchmarks.Feature.Duel;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

/** A use of the library, set beside what a user would write by hand on the basic API. */
record Feature(String title, Function<Input, Duel> prepare) {
  /** Two ways to one result. Making them is not timed, and nor is the check. */
  record Duel(Supplier<Object> library, Supplier<Object> rival) {
    boolean agrees() {
      return Objects.deepEquals(library.get(), rival.get());
    }
  }

  static Feature of(String title, Function<Input, Object> library, Function<Input, Object> rival) {
    return new Feature(title, in -> new Duel(() -> library.apply(in), () -> rival.apply(in)));
  }
}
