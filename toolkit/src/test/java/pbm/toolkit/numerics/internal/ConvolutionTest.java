package pbm.toolkit.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvolutionTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"1,1", "3,24", "25,1", "25,25", "9,504", "505,100", "1009,1013", "2001,2530"})
  void isExactOnSmallIntegers(int aLength, int bLength) {
    double[] a = integers(aLength);
    double[] b = integers(bLength);
    assertThat(Convolution.of(a, b)).isEqualTo(byDefinition(a, b));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 24, 25, 504, 505, 1511, 2531})
  void squaresExactlyOnSmallIntegers(int length) {
    double[] a = integers(length);
    assertThat(Convolution.square(a)).isEqualTo(byDefinition(a, a));
  }

  /** After a leading 1, each term just under half an ulp is lost: the worst case of a sum. */
  @ParameterizedTest
  @CsvSource({"20,1", "504,4", "3000,4"})
  void roundingsCoverSumsThatLoseEveryTerm(int length, int group) {
    double[] a = random.doubles(length).map(x -> 0x1.fcp-54 / group).toArray();
    a[0] = 1;
    double[] ones = random.doubles(length).map(x -> 1).toArray();
    double bound = Rounding.error(Convolution.roundings(length, length));
    assertThat(Math.abs(lost(a, ones, length - 1))).isBetween(0.8 * bound, bound);
  }

  /**
   * The leading product is 1 + 2⁻⁵³, which rounds to 1. Then 2⁻⁵³ is lost twice within its group of
   * four, and once to each later group of its tile, each later tile of its lane and each other
   * lane.
   */
  @Test
  void roundingsCoverALossAtEveryStage() {
    int tile = 504;
    int output = 48 * tile - 4;
    double[] a = new double[48 * tile];
    double[] b = new double[a.length];
    Arrays.fill(a, 1);
    a[output - (tile - 2)] = 3;
    b[tile - 2] = Math.scalb((double) (((1L << 53) + 1) / 3), -53);
    b[tile - 1] = 0x1p-53;
    b[tile - 3] = 0x1p-53;
    for (int j = 0; j < b.length; j += j < tile ? 4 : j < 4 * tile ? tile : 4 * tile) {
      b[j] = 0x1p-53;
    }
    double bound = Rounding.error(Convolution.roundings(a.length, b.length));
    assertThat(lost(a, b, output)).isBetween(0.98 * bound, bound);
    // A single lane would now lose a term for every tile, which is more than is counted.
    for (int j = 0; j < b.length; j += tile) {
      b[j] = 0x1p-53;
    }
    assertThat(lost(a, b, output)).isLessThanOrEqualTo(bound);
  }

  @Test
  void hasTheSameBitsOnAnyNumberOfThreads() {
    double[] a = random.doubles(3000).toArray();
    double[] b = random.doubles(4100).toArray();
    for (int threads : new int[] {1, 5}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      assertThat(pool.submit(() -> Convolution.of(a, b)).join()).isEqualTo(Convolution.of(a, b));
      pool.shutdown();
    }
  }

  private static double lost(double[] a, double[] b, int output) {
    BigDecimal exact = BigDecimal.ZERO;
    for (int j = 0; j <= output; j++) {
      exact = exact.add(new BigDecimal(a[output - j]).multiply(new BigDecimal(b[j])));
    }
    return exact.subtract(new BigDecimal(Convolution.of(a, b)[output])).doubleValue();
  }

  private double[] integers(int length) {
    return random.ints(length, 0, 1000).asDoubleStream().toArray();
  }

  private static double[] byDefinition(double[] a, double[] b) {
    double[] sums = new double[a.length + b.length - 1];
    for (int k = 0; k < sums.length; k++) {
      for (int i = Math.max(0, k - b.length + 1); i <= Math.min(k, a.length - 1); i++) {
        sums[k] += a[i] * b[k - i];
      }
    }
    return sums;
  }
}
