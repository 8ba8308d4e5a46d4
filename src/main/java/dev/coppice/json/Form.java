package dev.coppice.json;

/**
 * How one of our types is written and read. {@code type} is that type, with its parameters. A form
 * knows no Jackson: {@link Input}, {@link Output} and {@link DeclaredType} stand for either.
 */
interface Form {
  void write(Object value, DeclaredType type, Output out);

  /** Starts at the value's first token, and ends at its last. */
  Object read(DeclaredType type, Input in);
}
