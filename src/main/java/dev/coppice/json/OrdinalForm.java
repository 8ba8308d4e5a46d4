package dev.coppice.json;

import dev.coppice.Ordinal;

/** An ordinal is a plain number, so that it reads what was written with {@code Integer} keys. */
final class OrdinalForm implements Form {
  static final String BAD_MAP_KEY = "an ordinal must be a whole number of 32 bits";

  @Override
  public void write(Object value, DeclaredType type, Output out) {
    out.number(((Ordinal) value).number());
  }

  @Override
  public Object read(DeclaredType type, Input in) {
    return new Ordinal(in.number(() -> "an ordinal"));
  }
}
