package dev.coppice.json;

/** A type as the user declared it, with its parameters. */
interface DeclaredType {
  Class<?> raw();

  /** A type parameter; {@code Object} if none was given. */
  DeclaredType parameter(int index);

  /** One of our own types, with as many of this type's parameters as it takes. */
  DeclaredType as(Class<?> ours);
}
