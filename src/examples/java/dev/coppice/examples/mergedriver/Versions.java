package dev.coppice.examples.mergedriver;

import java.io.IOException;

/** The three versions of something that is being merged. */
record Versions<T>(T base, T ours, T theirs) {
  interface Reader<T, R> {
    R read(T version) throws IOException;
  }

  <R> Versions<R> map(Reader<T, R> reader) throws IOException {
    return new Versions<>(reader.read(base), reader.read(ours), reader.read(theirs));
  }

  /** For a setting such as the encoding: ours if we changed it, and otherwise theirs. */
  T merged() {
    return ours.equals(base) ? theirs : ours;
  }
}
