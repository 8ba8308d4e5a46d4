package app;

import java.nio.file.Path;

/** Prints what the README's example prints, and throws if one of the other checks fails. */
public final class UserProgram {
  private UserProgram() {}

  /** The argument is a file of serial forms, which the first run writes and every run reads. */
  public static void main(String[] args) throws Exception {
    Readme.run();
    RoundTrips.check(Path.of(args[0]));
    Variant.check();
  }
}
