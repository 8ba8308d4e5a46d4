package dev.coppice.testing;

/** A version, and what a script makes of it. */
public record Edited<T>(T before, Script<T> script, T after) {
  public static <T> Edited<T> of(T before, Script<T> script) {
    return new Edited<>(before, script, script.applyTo(before));
  }

  @Override
  public String toString() {
    return "\n    before " + before + "\n    after  " + script.describe(before);
  }
}
