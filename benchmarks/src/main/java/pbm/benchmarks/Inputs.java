package pbm.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Inputs given by formulas, which the peers repeat in their own languages. */
final class Inputs {
  private Inputs() {}

  /** Distinct values spread evenly over (0, 1): multiples of the golden ratio, modulo 1. */
  static double[] spread(int count) {
    return IntStream.rangeClosed(1, count).mapToDouble(i -> i * 0.6180339887498949 % 1).toArray();
  }

  /** A thousand probabilities from 0.001 to 0.999. */
  static List<BigFraction> threeDigits() {
    return IntStream.range(0, 1000).mapToObj(i -> BigFraction.of(1 + i * 617 % 999, 1000)).toList();
  }
}
