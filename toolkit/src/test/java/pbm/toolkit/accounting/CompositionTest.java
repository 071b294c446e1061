package pbm.toolkit.accounting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static pbm.toolkit.accounting.Truth.assertAtMost;
import static pbm.toolkit.accounting.Truth.assertHolds;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pbm.toolkit.distribution.Order;
import pbm.toolkit.distribution.PoissonBinomial;
import pbm.toolkit.numerics.Enclosure;

/** Composed and sampled events, against enumeration of every outcome. */
class CompositionTest {
  @Property(seed = "31", tries = 25)
  void phasesAreBoundedAboveForAnySplitsAndBelowByTheWitness(
      @ForAll @IntRange(min = 1, max = 3) int clients,
      @ForAll @IntRange(min = 1, max = 2) int trials,
      @ForAll long seed) {
    Random random = new Random(seed);
    Pbm early = Pbm.of(clients, trials, Draws.theta(random));
    Pbm late = Pbm.of(4, 1, Draws.theta(random));
    Event event = early.coordinates(2).then(late);
    double epsilon = random.nextDouble() * Accountant.rdp(event, Order.INFINITY).upper() * 0.7;
    BigFraction target = Draws.delta(random);
    Guarantee delta = Accountant.delta(event, epsilon);
    Guarantee found = Accountant.epsilon(event, target);
    for (int i = 0; i < 4; i++) {
      Truth pair =
          anySplit(early, random).times(anySplit(early, random)).times(anySplit(late, random));
      assertAtMost(pair.delta(epsilon), delta.enclosure());
      assertAtMost(pair.swapped().delta(epsilon), delta.enclosure());
      assertAtMost(pair.delta(found.upper()), Truth.exact(target));
    }
    List<Neighbours> pairs = delta.witness().phases();
    Enclosure reached =
        Truth.of(pairs.get(0)).power(2).times(Truth.of(pairs.get(1))).delta(epsilon);
    assertHolds(delta.enclosure(), reached);
    assertThat(delta.lower()).isGreaterThanOrEqualTo(0.99 * reached.lower() - 1e-11);
    if (found.lower() > 0) {
      pairs = found.witness().phases();
      assertAtMost(
          Truth.exact(target),
          Truth.of(pairs.get(0)).power(2).times(Truth.of(pairs.get(1))).delta(found.lower()));
    }
  }

  /** One client with one trial is randomized response, whose composed loss is binomial. */
  @ParameterizedTest
  @CsvSource({
    "3, 1/4, 1e-2",
    "100, 0.1, 1e-18",
    "1001, 0.01, 1e-5",
    "3000, 0.45, 1e-30",
    "3000, 1e-4, 1e-9"
  })
  void manyCopiesAreTightOnBothSides(int copies, String theta, String delta) {
    Pbm pbm = Pbm.of(1, 1, theta);
    Truth pair =
        new Truth(
            PoissonBinomial.binomial(copies, Truth.HALF.subtract(pbm.theta())).masses(30),
            PoissonBinomial.binomial(copies, Truth.HALF.add(pbm.theta())).masses(30));
    Guarantee epsilon = Accountant.epsilon(pbm.repeated(copies), delta);
    assertThat(pair.delta(epsilon.upper()).upper()).isLessThanOrEqualTo(Double.parseDouble(delta));
    assertThat(pair.delta(epsilon.lower()).lower())
        .isGreaterThanOrEqualTo(Double.parseDouble(delta));
    assertThat(epsilon.lower()).isGreaterThan(0.998 * epsilon.upper());
  }

  @Property(seed = "32", tries = 12)
  void samplingIsBoundedForAnyPopulationAndBelowByTheWitness(
      @ForAll @IntRange(min = 3, max = 5) int population,
      @ForAll @IntRange(min = 1, max = 2) int rounds,
      @ForAll long seed) {
    Random random = new Random(seed);
    Pbm round = Pbm.of(2, 1, BigFraction.of(random.nextInt(1, 50), 100)).coordinates(2);
    Event event = round.sampledFrom(population).repeated(rounds);
    double epsilon =
        Math.pow(random.nextDouble(), 2) * Accountant.rdp(event, Order.INFINITY).upper();
    BigFraction order = BigFraction.of(random.nextInt(2, 12), 2);
    Guarantee delta = Accountant.delta(event, epsilon);
    Guarantee rdp = Accountant.rdp(event, Order.of(order));
    for (int low = 0; low < population; low++) {
      Truth pair = Truth.sampled(round, low, population - 1 - low).power(rounds);
      assertAtMost(pair.delta(epsilon), delta.enclosure());
      assertAtMost(pair.renyi(order), rdp.enclosure());
      assertAtMost(
          pair.delta(epsilon),
          Accountant.delta(event, BigFraction.from(epsilon), Method.RDP).enclosure());
    }
    Neighbours witness = delta.witness().phases().get(0);
    Enclosure reached =
        Truth.sampled(round, (int) witness.othersLow(), (int) witness.othersHigh())
            .power(rounds)
            .delta(epsilon);
    assertHolds(delta.enclosure(), reached);
    assertThat(delta.lower()).isGreaterThan(0.99 * reached.lower());
    assertHolds(
        rdp.enclosure(), Truth.sampled(round, 0, population - 1).power(rounds).renyi(order));
    assertThat(rdp.witness().phases().get(0).othersLow()).isZero();
  }

  /** One client of four always drops out, and the observer sees whether it was drawn. */
  @Test
  void samplingAllowsForWhatADropoutReveals() {
    Pbm round = Pbm.of(2, 1, "0.1");
    Event event = round.honest(1).sampledFrom(4);
    Truth without = Truth.sampled(round, 0, 2);
    Truth with = Truth.sampled(Pbm.of(1, 1, round.theta()), 0, 2);
    Guarantee pure = Accountant.epsilon(event, "0");
    assertHolds(pure.enclosure(), without.loss(0));
    assertThat(pure.upper()).isCloseTo(without.loss(0).upper(), withinPercentage(1e-9));
    Enclosure delta = without.delta(0.25).add(with.delta(0.25)).divide(Enclosure.of(2));
    assertThat(delta.lower()).isPositive();
    assertAtMost(delta, Accountant.delta(event, "0.25").enclosure());
    assertAtMost(
        without.renyi(BigFraction.of(40)), Accountant.rdp(event, Order.of(40)).enclosure());
    assertThat(pure.assumptions()).anyMatch(line -> line.contains("at most 1 of the whole"));
    assertThat(pure.witness().datasets()).contains("leaves a sum of 1");
    Event crowded = Pbm.of(3, 1, "0.1").honest(1).sampledFrom(4).repeated(2);
    assertThat(Accountant.epsilon(crowded, "1e-3").upper())
        .isCloseTo(
            Accountant.epsilon(Pbm.of(1, 1, "0.1").repeated(2), "1e-3").upper(),
            withinPercentage(0.1));
  }

  /** The theorem's formula term by term, with the round's exact curve ε(α) = α / 2z². */
  @ParameterizedTest
  @CsvSource({"2, 2", "2, 9", "1, 5", "4, 60"})
  void sampledRdpIsTheSeriesOfWangBalleAndKasiviswanathan(int multiplier, int order) {
    double slope = 0.5 / (multiplier * multiplier);
    double choose = order * (order - 1) / 2.0;
    double sum = 1e-4 * choose * Math.min(4 * Math.expm1(2 * slope), 2 * Math.exp(2 * slope));
    double attained = 1e-4 * choose * Math.pow(0.99, order - 2) * Math.expm1(2 * slope);
    for (int i = 3; i <= order; i++) {
      choose *= (order - i + 1.0) / i;
      sum += Math.pow(0.01, i) * choose * Math.exp((i - 1) * i * slope) * 2;
      attained +=
          Math.pow(0.01, i) * Math.pow(0.99, order - i) * choose * Math.expm1((i - 1) * i * slope);
    }
    Event event = Gaussian.of(BigFraction.of(multiplier)).sampled(1, 100);
    Guarantee rdp = Accountant.rdp(event, Order.of(order));
    assertThat(rdp.upper() / (Math.log1p(sum) / (order - 1))).isBetween(1.0, 1 + 1e-6);
    assertThat(rdp.lower() / (Math.log1p(attained) / (order - 1))).isBetween(1 - 1e-9, 1.0 + 1e-14);
    double next = Accountant.rdp(event, Order.of(order + 1)).upper();
    assertThat(Accountant.rdp(event, Order.of(BigFraction.of(4 * order + 1, 4))).upper())
        .isCloseTo(
            (0.75 * (order - 1) * rdp.upper() + 0.25 * order * next) / (order - 0.75),
            withinPercentage(1e-4));
  }

  @Test
  void aGaussianOnTheGridMatchesItsClosedForm() {
    Event negligible = Pbm.of(100, 1, "1e-9");
    for (String multiplier : List.of("0.02", "1", "300")) {
      Guarantee exact = Accountant.epsilon(Gaussian.of(multiplier), "1e-12");
      Guarantee gridded = Accountant.epsilon(Gaussian.of(multiplier).then(negligible), "1e-12");
      assertThat(gridded.upper() / exact.lower()).isBetween(1.0, 1.001);
      assertThat(gridded.lower() / exact.upper()).isBetween(0.999, 1.0);
    }
  }

  @Test
  void equalWaysOfSayingARunCostTheSame() {
    Pbm pbm = Pbm.of(30, 2, "0.1");
    Enclosure whole = Accountant.epsilon(pbm.coordinates(6), "1e-5").enclosure();
    for (Event event :
        List.of(
            pbm.coordinates(2).repeated(3),
            pbm.repeated(4).then(pbm).then(pbm),
            pbm.sampledFrom(30).repeated(6),
            pbm.coordinates(6).then(Pbm.of(9, 9, "0")),
            Pbm.of(500, 2, "0.1").honest(30).coordinates(6))) {
      assertThat(Accountant.epsilon(event, "1e-5").enclosure()).isEqualTo(whole);
    }
  }

  @Test
  void pureDifferentialPrivacyIsExact() {
    Pbm round = Pbm.of(10, 2, "1/4").coordinates(2);
    assertThat(
            Accountant.epsilon(round.repeated(2), "0")
                .enclosure()
                .exp()
                .contains(BigFraction.of(6561)))
        .isTrue();
    assertThat(
            Accountant.epsilon(round.sampledFrom(100), "0")
                .enclosure()
                .exp()
                .contains(BigFraction.of(9)))
        .isTrue();
    assertHolds(
        Accountant.rdp(round.coordinates(1000).sampledFrom(100), Order.INFINITY).enclosure(),
        Truth.exact(BigFraction.of(3).pow(2000).add(9).divide(10)).log());
    assertThat(Accountant.delta(round, "4.4").enclosure()).isEqualTo(Enclosure.ZERO);
    assertThat(Accountant.delta(round, "4.39").lower()).isPositive();
    assertThat(Accountant.epsilon(round.then(Gaussian.of("9")), "0").enclosure())
        .isEqualTo(Enclosure.INFINITY);
    assertThat(Accountant.epsilon(Pbm.of(10, 2, "0"), "1e-9").enclosure())
        .isEqualTo(Enclosure.ZERO);
    assertThat(Accountant.delta(Pbm.of(10, 2, "0"), "0").enclosure()).isEqualTo(Enclosure.ZERO);
  }

  private static Truth anySplit(Pbm pbm, Random random) {
    int others = (pbm.clients() - 1) * pbm.trials();
    int low = random.nextInt(others + 1);
    return Truth.split(low, others - low, pbm.trials(), pbm.theta());
  }
}
