package pbm.toolkit.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Tuple;
import org.apache.commons.numbers.fraction.BigFraction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.InvalidInputException;
import pbm.toolkit.numerics.Rationals;

/** Inputs and assertions that the tests of this package share. */
final class Laws {
  static final BigFraction HALF = BigFraction.of(1, 2);

  private Laws() {}

  /** Ordinary fractions, with 0, 1 and values beyond the range of doubles among them. */
  static Arbitrary<BigFraction> probability() {
    return Arbitraries.frequencyOf(
        Tuple.of(12, Arbitraries.integers().between(1, 996).map(i -> BigFraction.of(i, 997))),
        Tuple.of(3, Arbitraries.of("0", "1", "1/2", "1/4", "1e-30").map(Rationals::parse)),
        Tuple.of(1, Arbitraries.of(tiny(400), BigFraction.ONE.subtract(tiny(400)), tiny(300))));
  }

  static BigFraction tiny(int zeros) {
    return BigFraction.of(1, 10).pow(zeros);
  }

  static PoissonBinomial binomial(int trials, String p) {
    return PoissonBinomial.binomial(trials, Rationals.parse(p));
  }

  /** Returns seeded multiples of 1 / denominator strictly between 0 and 1. */
  static PoissonBinomial random(int trials, int denominator) {
    return PoissonBinomial.of(
        new Random(trials)
            .ints(trials, 1, denominator)
            .mapToObj(i -> BigFraction.of(i, denominator))
            .toList());
  }

  /** The textbook recurrence, which shares no code with the library. */
  static List<BigFraction> recurrence(List<BigFraction> probabilities) {
    List<BigFraction> masses = new ArrayList<>(List.of(BigFraction.ONE));
    for (BigFraction p : probabilities) {
      masses.add(BigFraction.ZERO);
      for (int k = masses.size() - 1; k >= 0; k--) {
        BigFraction stay = masses.get(k).multiply(BigFraction.ONE.subtract(p));
        masses.set(k, k == 0 ? stay : stay.add(masses.get(k - 1).multiply(p)));
      }
    }
    return masses;
  }

  static void assertEncloses(Enclosure actual, BigFraction truth, int digits) {
    assertThat(actual.contains(truth)).as("%s contains the truth", actual).isTrue();
    assertDigits(actual, digits);
  }

  /** Demands that a far narrower enclosure of the truth lies inside. */
  static void assertEncloses(Enclosure actual, Enclosure truth, int digits) {
    assertThat(actual.lowerDecimal()).isLessThanOrEqualTo(truth.lowerDecimal());
    assertThat(actual.upperDecimal()).isGreaterThanOrEqualTo(truth.upperDecimal());
    assertDigits(actual, digits);
  }

  /** Checks the digits of the printed ends, which are a little wider than the stored ones. */
  static void assertDigits(Enclosure actual, int digits) {
    Enclosure printed =
        Enclosure.between(new BigDecimal(actual.lowerText()), new BigDecimal(actual.upperText()));
    assertThat(printed.hasDigits(digits)).as("%s has %d digits", actual, digits).isTrue();
  }

  static void assertRefused(String parameter, String reason, ThrowingCallable call) {
    assertThatExceptionOfType(InvalidInputException.class)
        .isThrownBy(call)
        .withMessageStartingWith(parameter + ": ")
        .withMessageContaining(reason);
  }
}
