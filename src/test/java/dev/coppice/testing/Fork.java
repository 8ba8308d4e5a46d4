package dev.coppice.testing;

/** A base, and what two scripts make of it. */
public record Fork<T>(T base, Script<T> ourScript, T ours, Script<T> theirScript, T theirs) {
  public static <T> Fork<T> of(T base, Script<T> one, Script<T> other) {
    Script<T> ours = one.numbered(1);
    Script<T> theirs = other.numbered(2);
    return new Fork<>(base, ours, ours.applyTo(base), theirs, theirs.applyTo(base));
  }

  @Override
  public String toString() {
    return "\n    base   %s\n    ours   %s\n    theirs %s"
        .formatted(base, ourScript.describe(base), theirScript.describe(base));
  }
}
