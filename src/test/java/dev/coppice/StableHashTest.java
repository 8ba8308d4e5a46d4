package dev.coppice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.coppice.testing.Streams;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StableHashTest {
  static Stream<IntFunction<Object>> arrays() {
    return Stream.of(
        n -> new byte[] {(byte) n},
        n -> new char[] {(char) n},
        n -> new long[] {7, n},
        n -> new double[] {n},
        n -> new String[] {null, "s" + n},
        n -> new int[][] {{1}, {n}},
        n -> new Object[] {Order.PRE, new Object[] {new short[] {(short) n}}});
  }

  @ParameterizedTest
  @MethodSource("arrays")
  void anArrayIsHashedByItsContentAndComparedByIdentity(IntFunction<Object> array) {
    List<IntFunction<Object>> holders =
        List.of(
            n -> Tree.of("k", array.apply(n)),
            n -> Tree.of(array.apply(n), 0),
            n -> KeyPath.of(array.apply(n), "last").parent().get());
    for (IntFunction<Object> holder : holders) {
      assertThat(IntStream.range(0, 100).map(n -> holder.apply(n).hashCode()))
          .doesNotHaveDuplicates();
      assertEquals(holder.apply(5).hashCode(), holder.apply(5).hashCode());
      assertEquals(holder.apply(5).hashCode(), Streams.roundTrip(holder.apply(5)).hashCode());
      assertNotEquals(holder.apply(5), holder.apply(5));
    }
  }

  @Test
  void anEnumInAnArrayIsHashedByItsName() {
    assertEquals(
        Tree.of("k", new Object[] {"POST"}).hashCode(),
        Tree.of("k", new Object[] {Order.POST}).hashCode());
  }

  @Test
  void anArrayThatContainsItselfIsReadOnceForEachLevel() {
    int[] reads = {0};
    Object[] array = new Object[1000];
    Arrays.fill(array, array);
    array[0] =
        new Object() {
          @Override
          public int hashCode() {
            reads[0]++;
            return 1;
          }
        };
    assertEquals(Tree.of("k", array).hashCode(), Tree.of("k", array).hashCode());
    assertEquals(2 * 8, reads[0]);
  }
}
