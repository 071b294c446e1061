package pbm.toolkit.accounting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static pbm.toolkit.accounting.Truth.assertDigits;

import java.math.BigDecimal;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import pbm.toolkit.distribution.Order;
import pbm.toolkit.numerics.Enclosure;

/** Values computed by other routes; each file says how. */
class ReferenceValuesTest {
  private static final Pbm PAPER = Pbm.of(1000, 16, "1/4").coordinates(250);

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/rdp.csv", numLinesToSkip = 1)
  void rdpHasItsDefaultDigits(int clients, int trials, String theta, String order, BigDecimal rdp) {
    Enclosure value =
        Accountant.rdp(Pbm.of(clients, trials, theta), Order.parse(order)).enclosure();
    Truth.assertHolds(value, reference(rdp));
    assertDigits(value, clients * trials <= 20_000 ? 6 : 3);
  }

  /**
   * At n = 10⁶ or θ = 10⁻⁷ too many splits tie for a quick search, so those take the last alone.
   */
  @ParameterizedTest
  @CsvFileSource(resources = "/reference/rdp.csv", numLinesToSkip = 1)
  void rdpHasFortyDigits(int clients, int trials, String theta, String order, BigDecimal rdp) {
    Pbm pbm = Pbm.of(clients, trials, theta);
    Enclosure value =
        clients > 1000 || pbm.theta().doubleValue() < 1e-6
            ? Splits.renyi((clients - 1) * trials, 0, trials, pbm.theta(), Order.parse(order), 40)
            : Accountant.rdp(pbm, Order.parse(order), 40).enclosure();
    Truth.assertHolds(value, reference(rdp));
    assertDigits(value, 40);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/delta.csv", numLinesToSkip = 1)
  void deltaOfOneCoordinate(
      int clients,
      int trials,
      String theta,
      String epsilon,
      double equal,
      double attained,
      double all) {
    assertEnds(Accountant.delta(Pbm.of(clients, trials, theta), epsilon), equal, attained, all);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/epsilon.csv", numLinesToSkip = 1)
  void epsilonOfOneCoordinate(
      int clients,
      int trials,
      String theta,
      String delta,
      double equal,
      double attained,
      double all) {
    assertEnds(Accountant.epsilon(Pbm.of(clients, trials, theta), delta), equal, attained, all);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/composed.csv", numLinesToSkip = 1)
  void composedEpsilon(
      int clients,
      int trials,
      String theta,
      long dim,
      long rounds,
      Long population,
      String delta,
      double attained,
      double envelope,
      Double viaRdp) {
    Pbm round = Pbm.of(clients, trials, theta).coordinates(dim);
    Event event = (population == null ? round : round.sampledFrom(population)).repeated(rounds);
    Guarantee best = Accountant.epsilon(event, delta);
    boolean rdpWins = viaRdp != null && viaRdp < envelope;
    assertThat(best.route()).isEqualTo(rdpWins ? Route.RDP : Route.PLD);
    assertThat(best.upper()).isCloseTo(rdpWins ? viaRdp : envelope, withinPercentage(0.2));
    assertThat(best.lower()).isCloseTo(attained, withinPercentage(0.2));
    if (viaRdp != null) {
      Guarantee converted = Accountant.epsilon(event, delta, Method.RDP);
      assertThat(converted.upper()).isCloseTo(viaRdp, withinPercentage(0.001));
      assertThat(converted.lower()).isEqualTo(best.lower());
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/gaussian.csv", numLinesToSkip = 1)
  void theGaussianMechanism(String epsilon, String delta, String sigma) {
    Enclosure found = Accountant.epsilon(Gaussian.of(sigma), delta).enclosure();
    assertThat(Double.parseDouble(epsilon)).isBetween(found.lower(), found.upper());
    assertDigits(found, 11);
    Gaussian doubled = Gaussian.of(Gaussian.of(sigma).noiseMultiplier().multiply(2));
    Enclosure back = Accountant.delta(doubled.repeated(3).then(doubled), epsilon).enclosure();
    assertThat(Double.parseDouble(delta)).isBetween(back.lower(), back.upper());
    assertDigits(back, 9);
  }

  @Test
  void aTinyDeltaIsFiniteAndMonotone() {
    double previous = Double.POSITIVE_INFINITY;
    for (String delta : new String[] {"1e-30", "1e-18", "1.0001e-18", "2e-18"}) {
      Guarantee epsilon = Accountant.epsilon(Pbm.of(100, 2, "0.05").coordinates(250), delta);
      assertThat(epsilon.upper()).isLessThan(previous).isLessThan(1.01 * epsilon.lower());
      previous = epsilon.upper();
    }
  }

  @Test
  void aDeltaNearOneGivesExactlyZero() {
    for (Method method : Method.values()) {
      assertThat(
              Accountant.epsilon(Pbm.of(100, 2, "0.05").repeated(9), "0.999", method).enclosure())
          .isEqualTo(Enclosure.ZERO);
    }
    assertThat(Accountant.epsilon(Pbm.of(100, 2, "0.05"), "0.999").enclosure())
        .isEqualTo(Enclosure.ZERO);
  }

  @Test
  void anEpsilonAbove709DoesNotOverflow() {
    Event event = Pbm.of(1000, 2, "1/4").coordinates(600_000);
    Guarantee epsilon = Accountant.epsilon(event, "1e-5");
    // So many coordinates make the witness's loss Gaussian, with a variance of twice its KL.
    double shift = Math.sqrt(2 * Accountant.rdp(event, Order.KL).lower());
    Guarantee limit = Accountant.epsilon(Gaussian.of(BigFraction.from(1 / shift)), "1e-5");
    assertThat(epsilon.lower()).isGreaterThan(709).isCloseTo(limit.lower(), withinPercentage(0.2));
    assertThat(epsilon.upper()).isLessThan(Accountant.epsilon(event, "1e-5", Method.RDP).upper());
    assertThat(Accountant.delta(event, epsilon.upper() * 1.001).upper()).isLessThan(1e-5);
    assertThat(Accountant.delta(event, epsilon.lower() * 0.999).lower()).isGreaterThan(1e-5);
  }

  /** In the Gaussian limit, with RDP ρα, the best order is of the size of √(ln(1/δ) / ρ). */
  @Test
  void theBestOrderIsFoundPastAnyGrid() {
    Guarantee epsilon = Accountant.epsilon(Pbm.of(100, 1, "1e-5"), "1e-18", Method.RDP);
    assertThat(epsilon.order().orElseThrow().doubleValue()).isBetween(1e6, 3e6);
    assertThat(epsilon.upper()).isLessThan(1.1 * epsilon.lower());
  }

  @Test
  void shuffledRandomizedResponseIsWorstAwayFromTheEnds() {
    Guarantee epsilon = Accountant.epsilon(Pbm.of(100_000, 1, "0.48201379"), "1e-6");
    assertThat(epsilon.lower()).isGreaterThanOrEqualTo(0.084716);
    assertThat(epsilon.upper()).isLessThan(0.084717);
    assertThat(epsilon.witness().phases().get(0).othersHigh()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 20, 200})
  void thePublishedTrainingRunIsAccounted(int trials) {
    Guarantee epsilon =
        Accountant.epsilon(Pbm.of(40, trials, "0.15").coordinates(1_018_174).repeated(800), "1e-5");
    assertThat(epsilon.lower()).isGreaterThan(4e6 * trials).isGreaterThan(0.998 * epsilon.upper());
  }

  @Test
  void theLimitsOfSizeAreReached() {
    Guarantee many =
        Accountant.epsilon(Pbm.of(100, 1, "1e-6").coordinates(1_000_000_000_000L), "1e-30");
    assertThat(many.lower()).isGreaterThan(0.97 * many.upper());
    assertDigits(Accountant.rdp(Pbm.of(10, 10_000_000, "1/4"), Order.of(2)).enclosure(), 3);
    assertDigits(Accountant.rdp(Pbm.of(100_000_000, 1, "0.001"), Order.of(2)).enclosure(), 3);
    Guarantee wide = Accountant.epsilon(Pbm.of(10, 10_000_000, "1/4").coordinates(10), "1e-6");
    assertThat(wide.lower()).isGreaterThan(0.98 * wide.upper());
    assertDigits(
        Accountant.rdp(Pbm.of(5, 2, "0.1"), Order.of(BigFraction.of(5, 2)), 1000).enclosure(),
        1000);
  }

  @Test
  void theMainJobReportsItsOrder() {
    Guarantee epsilon = Accountant.epsilon(PAPER, "1e-5", Method.RDP);
    assertThat(epsilon.enclosure().upperText(6)).isEqualTo("12.8188");
    assertThat(epsilon.order().orElseThrow().doubleValue()).isBetween(2.9, 3.1);
  }

  private static void assertEnds(Guarantee figure, double equal, double attained, double all) {
    assertThat(figure.lower()).isCloseTo(attained, withinPercentage(1e-5));
    assertThat(figure.upper()).isCloseTo(all, withinPercentage(1e-5));
    assertThat(figure.lower()).isGreaterThan(equal * (1 - 1e-7));
  }

  private static Enclosure reference(BigDecimal value) {
    BigDecimal error = value.scaleByPowerOfTen(-39);
    return Enclosure.between(value.subtract(error), value.add(error));
  }
}
