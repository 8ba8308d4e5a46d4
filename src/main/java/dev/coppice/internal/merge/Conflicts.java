package dev.coppice.internal.merge;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets the JSON package make a {@code Conflict} without a public method for it. */
public final class Conflicts {
  private static volatile @Nullable Function<ConflictData<?, ?>, Object> factory;

  private Conflicts() {}

  /** Called when the class {@code Conflict} is initialised. */
  public static void register(Function<ConflictData<?, ?>, Object> provided) {
    factory = provided;
  }

  /** The caller sees to it that the class {@code Conflict} is initialised. */
  public static Object of(ConflictData<?, ?> conflict) {
    return requireNonNull(factory).apply(conflict);
  }
}
