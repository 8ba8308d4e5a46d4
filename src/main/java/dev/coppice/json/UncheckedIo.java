package dev.coppice.json;

import java.io.IOException;
import java.io.Serial;
import org.jspecify.annotations.Nullable;

/** Carries Jackson 2's checked exceptions through the forms, which declare none. */
final class UncheckedIo extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  interface Action {
    void run() throws IOException;
  }

  interface Call<T extends @Nullable Object> {
    T get() throws IOException;
  }

  final IOException carried;

  UncheckedIo(IOException carried) {
    super(null, carried, false, false);
    this.carried = carried;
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

  @Override
  public @Nullable String getMessage() {
    return carried.getMessage();
  }
}
