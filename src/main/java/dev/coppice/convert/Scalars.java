package dev.coppice.convert;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Compares and names scalars, whichever class a parser chose for a number. */
final class Scalars {
  /** A number with a larger exponent is not written out, since that could fill the heap. */
  private static final int MAX_ZEROS = 100;

  private Scalars() {}

  static boolean same(Object one, Object other) {
    if (one.equals(other)) {
      return true;
    } else if (one instanceof Number a && other instanceof Number b) {
      return text(a).equals(text(b));
    }
    return one instanceof byte[] a && other instanceof byte[] b && Arrays.equals(a, b);
  }

  /** The key that an id or a name gives, or null if it can give none. 7.0 gives "7", as 7 does. */
  static @Nullable String idText(@Nullable Object id) {
    if (id instanceof Number number) {
      return text(number);
    }
    return id != null && ParsedValues.hasText(id) ? id.toString() : null;
  }

  /** One text for each value. */
  private static String text(Number number) {
    if (number instanceof Integer || number instanceof Long) {
      return number.toString();
    }
    try {
      BigDecimal value = new BigDecimal(number.toString()).stripTrailingZeros();
      return Math.abs((long) value.scale()) > MAX_ZEROS ? value.toString() : value.toPlainString();
    } catch (NumberFormatException | ArithmeticException notFinite) {
      return number.toString();
    }
  }
}
