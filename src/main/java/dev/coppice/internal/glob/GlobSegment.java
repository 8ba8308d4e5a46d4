package dev.coppice.internal.glob;

/** The part of a glob between two separators. */
sealed interface GlobSegment {
  boolean matches(String key);

  /** Plain text, which can be looked up. */
  record Literal(String text) implements GlobSegment {
    @Override
    public boolean matches(String key) {
      return text.equals(key);
    }
  }

  /** Two stars. */
  record AnyLevels() implements GlobSegment {
    @Override
    public boolean matches(String key) {
      return true;
    }
  }

  /**
   * Text with wildcards. Its plain start and end are compared as strings, which refuses most keys
   * at once, and only what lies between them is read code point by code point.
   */
  record Wild(String prefix, StepAutomaton middle, String suffix) implements GlobSegment {
    @Override
    public boolean matches(String key) {
      int end = key.length() - suffix.length();
      return end >= prefix.length()
          && key.endsWith(suffix)
          && key.startsWith(prefix)
          && (middle.matchesAll() || middle.matches(key, prefix.length(), end));
    }
  }
}
