package dev.coppice.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;

/** Edits that are made one after another. What they add is numbered from {@code firstNumber}. */
public record Script<T>(List<Edit<T>> edits, int firstNumber) {
  /** This script as the first, second or later one of a case, so that no two share a number. */
  public Script<T> numbered(int ordinal) {
    return new Script<>(edits, 1000 * ordinal);
  }

  public T applyTo(T start) {
    T version = start;
    for (int i = 0; i < edits.size(); i++) {
      version = edit(i, version).result();
    }
    return version;
  }

  /** Without the edits that would lead to a version which is not wanted. */
  public Script<T> keeping(T start, Predicate<T> isWanted) {
    List<Edit<T>> kept = new ArrayList<>();
    T version = start;
    for (Edit<T> edit : edits) {
      T next = edit.on(version, number(kept.size())).result();
      if (isWanted.test(next)) {
        kept.add(edit);
        version = next;
      }
    }
    return new Script<>(kept, firstNumber);
  }

  /** Such as "r(b(a)), after: rename c to a; move a to b at 0". */
  public String describe(T start) {
    StringJoiner words = new StringJoiner("; ").setEmptyValue("no edit");
    T version = start;
    for (int i = 0; i < edits.size(); i++) {
      Edit.Effect<T> effect = edit(i, version);
      words.add(effect.words().get());
      version = effect.result();
    }
    return version + ", after: " + words;
  }

  private Edit.Effect<T> edit(int index, T version) {
    return edits.get(index).on(version, number(index));
  }

  private int number(int index) {
    return firstNumber + 2 * index;
  }

  @Override
  public String toString() {
    return edits.toString();
  }
}
