package dev.coppice.json;

import tools.jackson.databind.JavaType;

/** How one of our types is written and read. {@code type} is that type, with its parameters. */
interface Form {
  void write(Object value, JavaType type, Output out);

  /** Starts at the value's first token, and ends at its last. */
  Object read(JavaType type, Input in);
}
