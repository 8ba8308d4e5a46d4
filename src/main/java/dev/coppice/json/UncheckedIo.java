package dev.coppice.json;

import java.io.IOException;
import java.io.Serial;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Carries Jackson 2's checked exceptions through the forms, which declare none. */
final class UncheckedIo extends UncheckedIOException {
  @Serial private static final long serialVersionUID = 1;

  interface Action {
    void run() throws IOException;
  }

  interface Call<T extends @Nullable Object> {
    T get() throws IOException;
  }

  UncheckedIo(IOException cause) {
    super(cause.getMessage(), cause);
  }

  static void run(Action action) {
    try {
      action.run();
    } catch (IOException e) {
      throw new UncheckedIo(e);
    }
  }

  static <T extends @Nullable Object> T get(Call<T> call) {
    try {
      return call.get();
    } catch (IOException e) {
      throw new UncheckedIo(e);
    }
  }
}
