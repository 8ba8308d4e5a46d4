package dev.coppice.internal.parsed;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares and names scalars, whichever class a parser chose for a number. */
public final class Scalars {
  /** A number with a larger exponent is not written out, since that could fill the heap. */
  private static final int MAX_ZEROS = 100;

  private Scalars() {}

  public static boolean same(@Nullable Object one, @Nullable Object other) {
    return Objects.equals(one, other) || Objects.equals(canonical(one), canonical(other));
  }

  /** An object that is equal for scalars that are the same. A list is never a scalar itself. */
  public static @Nullable Object canonical(@Nullable Object scalar) {
    if (scalar instanceof Number number) {
      return List.of(text(number));
    }
    return scalar instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : scalar;
  }

  /** The key that an id or a name gives, or null if it can give none. 7.0 gives "7", as 7 does. */
  public static @Nullable String idText(@Nullable Object id) {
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
      BigDecimal value = withoutTrailingZeros(new BigDecimal(number.toString()));
      return Math.abs((long) value.scale()) > MAX_ZEROS ? value.toString() : value.toPlainString();
    } catch (NumberFormatException | ArithmeticException notFinite) {
      return number.toString();
    }
  }

  /** The JDK's {@code stripTrailingZeros} divides once for each zero. */
  private static BigDecimal withoutTrailingZeros(BigDecimal value) {
    if (value.signum() == 0) {
      return BigDecimal.ZERO;
    }
    String digits = value.unscaledValue().toString();
    int end = digits.length();
    while (digits.charAt(end - 1) == '0') {
      end--;
    }
    int scale = Math.subtractExact(value.scale(), digits.length() - end);
    return new BigDecimal(new BigInteger(digits.substring(0, end)), scale);
  }
}
