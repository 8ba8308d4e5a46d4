package dev.coppice.testing;

import java.util.ArrayList;
import java.util.List;

/** The versions that one user makes in turn. There is one more of them than there are steps. */
public record Chronicle<T>(List<T> versions, List<Chronicle.Stride<T>> steps) {
  /** Either the script, or a return to an earlier version, which brings removed nodes back. */
  public record Stride<T>(Script<T> script, boolean goesBack, int earlier) {}

  static <T> Chronicle<T> of(T start, List<Stride<T>> steps) {
    List<T> versions = new ArrayList<>();
    versions.add(start);
    for (int i = 0; i < steps.size(); i++) {
      Stride<T> step = steps.get(i);
      versions.add(
          step.goesBack
              ? Picks.from(versions, step.earlier)
              : step.script.numbered(i + 1).applyTo(versions.get(i)));
    }
    return new Chronicle<>(versions, steps);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("\n    version 0 " + versions.get(0));
    for (int i = 0; i < steps.size(); i++) {
      Stride<T> step = steps.get(i);
      text.append("\n    version ").append(i + 1).append(' ');
      text.append(
          step.goesBack
              ? "is version " + step.earlier % (i + 1) + " again"
              : step.script.numbered(i + 1).describe(versions.get(i)));
    }
    return text.toString();
  }
}
