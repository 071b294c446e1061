package pbm.toolkit.accounting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pbm.toolkit.distribution.Order;
import pbm.toolkit.numerics.InvalidInputException;
import pbm.toolkit.numerics.Rationals;

/** Settings near the limits, where an interval must stay useful and the work must fit. */
class ExtremesTest {

  @ParameterizedTest
  @CsvSource({"1e-20, 250, 1e-22", "1e-8, 1000000000000, 1e-5", "0.4, 50000000000000, 1e-5"})
  void roundingDoesNotSwampTheLowerEnd(String theta, long copies, String delta) {
    Guarantee epsilon = Accountant.epsilon(Pbm.of(1000, 16, theta).coordinates(copies), delta);
    assertThat(epsilon.lower()).isPositive().isGreaterThan(0.98 * epsilon.upper());
  }

  /** As μ → 0, δ(μx) / μ tends to φ(x) − x Φ̄(x), which is 1.37001249473e-90 at x = 20. */
  @Test
  void aFaintGaussianKeepsItsDigits() {
    Gaussian faint = Gaussian.of("1e12");
    Guarantee delta = Accountant.delta(faint, "2e-11");
    assertThat(delta.lower()).isBetween(1.3700124e-102, 1.3700125e-102);
    assertThat(delta.upper()).isBetween(1.3700124e-102, 1.3700125e-102);
    Guarantee exact = Accountant.epsilon(faint, "1e-20");
    Guarantee gridded = Accountant.epsilon(faint.then(Pbm.of(100, 1, "1e-30")), "1e-20");
    assertThat(gridded.upper() / exact.lower()).isBetween(1.0, 1.001);
    assertThat(gridded.lower() / exact.upper()).isBetween(0.999, 1.0);
  }

  /** Each round gives the target away if it is drawn, so δ = 1 − (1 − κ)². */
  @Test
  void samplingHelpsWhereTheWindowCannotBeHeld() {
    Event event = Pbm.of(1, 10_000_000, "0.48").sampledFrom(100).repeated(2);
    Guarantee delta = Accountant.delta(event, "98");
    assertThat(delta.upper()).isBetween(0.0199, 0.019901);
    assertThat(delta.lower()).isBetween(0.0198, 0.0199);
  }

  @Test
  void aHugeOrderAtATinyThetaKeepsItsLowerEnd() {
    BigFraction theta = Rationals.parse("5.22e-11");
    BigFraction order = Rationals.parse("7.5e17").add(1);
    Truth.assertHolds(
        Splits.renyi(74, 159, 33, theta, Order.of(order), 6),
        Truth.split(74, 159, 33, theta).renyi(order));
    // The Gaussian limit is 8αθ²m / n.
    assertThat(Accountant.rdp(Pbm.of(1000, 100, "1e-40"), Order.parse("1e20")).lower())
        .isBetween(7.999e-61, 8.001e-61);
  }

  @Test
  void aWindowTooLargeForArbitraryPrecisionIsRefused() {
    BigFraction theta = BigFraction.of(1, 4);
    assertThatThrownBy(() -> Splits.renyi(0, 1_000_000, 2_000_000, theta, Order.of(2), 30))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("digits: ");
  }
}
