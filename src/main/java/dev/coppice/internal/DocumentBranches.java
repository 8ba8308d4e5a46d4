package dev.coppice.internal;

import org.jspecify.annotations.Nullable;

/** Tells the values of a document's branches apart. */
public final class DocumentBranches {
  private DocumentBranches() {}

  public static boolean isMap(@Nullable Object value) {
    return is(value, "MAP");
  }

  public static boolean isBranch(@Nullable Object value) {
    // To rule out an interface is slow, and to rule out a class is not.
    return value instanceof Enum && value instanceof DocumentKind;
  }

  public static boolean isList(@Nullable Object value) {
    return isBranch(value) && !isMap(value);
  }

  public static boolean isListWithIds(@Nullable Object value) {
    return is(value, "LIST_BY_ID");
  }

  public static boolean isListWithoutIds(@Nullable Object value) {
    return is(value, "LIST");
  }

  private static boolean is(@Nullable Object value, String name) {
    return value instanceof Enum<?> kind
        && kind instanceof DocumentKind
        && kind.name().equals(name);
  }
}
