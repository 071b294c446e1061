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
    BigDecimal exact =
        new BigDecimal(a[1]).multiply(BigDecimal.valueOf(length - 1)).add(BigDecimal.ONE);
    double lost = exact.subtract(new BigDecimal(Convolution.of(a, ones)[length - 1])).doubleValue();
    double bound = Rounding.error(Convolution.roundings(length, length));
    assertThat(Math.abs(lost)).isBetween(0.8 * bound, bound);
  }

  /** The first tile loses every group, and then each later tile of its lane is lost whole. */
  @Test
  void roundingsCoverTheSumsOverTiles() {
    int tile = 504;
    double[] ones = new double[48 * tile];
    Arrays.fill(ones, 1);
    double[] b = new double[ones.length];
    Arrays.fill(b, 0, tile, 0x1.fffp-56);
    b[tile - 1] = 1;
    for (int start = 4 * tile; start < b.length; start += 4 * tile) {
      b[start] = 0x1.fffp-54;
    }
    BigDecimal exact =
        Arrays.stream(b).mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
    double sum = Convolution.of(ones, b)[b.length - 1];
    double bound = Rounding.error(Convolution.roundings(b.length, b.length));
    assertThat(exact.subtract(new BigDecimal(sum)).doubleValue()).isBetween(0.9 * bound, bound);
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
