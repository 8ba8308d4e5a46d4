package app;

/** Without an optional library, there is nothing more to check. */
final class Variant {
  private Variant() {}

  static void check() {}
}
