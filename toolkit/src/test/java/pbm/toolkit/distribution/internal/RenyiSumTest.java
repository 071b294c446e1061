package pbm.toolkit.distribution.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static pbm.toolkit.numerics.internal.Exact.assertContains;
import static pbm.toolkit.numerics.internal.Exact.exact;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.ExpRemainder;
import pbm.toolkit.numerics.internal.Interval;

class RenyiSumTest {
  /** One outcome with P = ½ and this loss, against its term at both ends of the interval of β. */
  @ParameterizedTest
  @CsvSource({
    "0.125, 0, 1",
    "0.125, 1, 2",
    "1e-6, 10, 1000",
    "-3, 0.5, 0.75",
    "40, 20, 21",
    "-700, 0, 0"
  })
  void holdsForEveryOrderInTheInterval(double loss, double least, double most) {
    LossWindow window = new LossWindow(new double[] {0.5}, new int[1], 0, new double[] {loss}, 0);
    Enclosure logSum = RenyiSum.logSum(window, new Interval(least, most)).toEnclosure();
    Enclosure p = Enclosure.between(0.5, 0.5);
    Enclosure q = p.multiply(Enclosure.between(-loss, -loss).exp());
    for (double beta : new double[] {least, most}) {
      Enclosure truth = RenyiSum.term(p, q, BigFraction.from(beta)).log();
      assertThat(logSum.intersect(truth)).isEqualTo(truth);
    }
    assertThat(logSum.hasDigits(12)).isEqualTo(least == most);
  }

  /** The truth lies at either edge of one deliberately large stated error. */
  @ParameterizedTest
  @CsvSource({
    "0.25, 1, 0.125, 0",
    "0.25, 0, 0, 0.125",
    "0.0625, 1, 0, 0.125",
    "8, 30, 0, 0.125",
    "-40, 0, 0, 0.125"
  })
  void holdsAtTheEdgesOfTheStatedErrors(
      double loss, double beta, double massError, double lossError) {
    LossWindow window =
        new LossWindow(new double[] {0.5}, new int[1], massError, new double[] {loss}, lossError);
    for (int side : new int[] {-1, 1}) {
      Enclosure p = exact(side * massError).exp().multiply(exact(0.5));
      assertContains(
          RenyiSum.logSum(window, Interval.of(beta)), term(p, loss + side * lossError, beta).log());
    }
  }

  /** Each later term is just under half an ulp of the sum, for one of the sizes at least. */
  @ParameterizedTest
  @ValueSource(doubles = {0x1p-53, 0x1p-54})
  void countsEachAddition(double small) {
    double[] mass = new double[5000];
    double[] loss = new double[mass.length];
    Arrays.fill(mass, small);
    Arrays.fill(loss, 1);
    mass[0] = 1;
    LossWindow window = new LossWindow(mass, new int[mass.length], 0, loss, 0);
    Enclosure total = exact(small).multiply(exact(mass.length - 1)).add(exact(1));
    assertContains(RenyiSum.logSum(window, Interval.ONE), term(total, 1, 1).log());
  }

  /** Masses, their weights or both lie far outside the range of doubles. */
  @ParameterizedTest
  @CsvSource({"0, 900, 1", "0, -900, 1", "-2000, 1400, 1", "-2000, -1400, 0", "-9000, 8, 900"})
  void staysNarrowPastTheRangeOfDoubles(int exponent, double loss, double beta) {
    LossWindow window =
        new LossWindow(
            new double[] {1.5, 0.5}, new int[] {exponent, 0}, 0, new double[] {loss, 0.125}, 0);
    Enclosure far = term(exact(2).pow(exponent).multiply(exact(1.5)), loss, beta);
    Interval logSum = RenyiSum.logSum(window, Interval.of(beta));
    assertContains(logSum, far.add(term(exact(0.5), 0.125, beta)).log());
    assertThat(logSum.width()).isLessThan(1e-10);
  }

  /** Each mass is just too small to be summed, so only the bound on skipped terms is left. */
  @ParameterizedTest
  @CsvSource({"1, -2000, 1, 1", "1, -580, 100, 0", "1000, -582, 1, 1"})
  void termsTooSmallToSumAreStillCovered(int count, int exponent, double loss, double beta) {
    double[] mass = new double[count];
    int[] exponents = new int[count];
    double[] losses = new double[count];
    Arrays.fill(mass, 1.75);
    Arrays.fill(exponents, exponent);
    Arrays.fill(losses, loss);
    LossWindow window = new LossWindow(mass, exponents, 0, losses, 0);
    Enclosure total = exact(2).pow(exponent).multiply(exact(1.75 * count));
    Interval logSum = RenyiSum.logSum(window, Interval.of(beta));
    assertContains(logSum, term(total, loss, beta).log());
    assertThat(logSum.hi()).isLessThan(-380);
  }

  @ParameterizedTest
  @CsvSource({"0, 100", "1000, 100", "0, 1"})
  void aSkippedTermIsCoveredAtTheFarEdgeOfItsSquare(double beta, double error) {
    double loss = 0x1p-20;
    LossWindow window =
        new LossWindow(new double[] {1.75}, new int[] {-580}, 0, new double[] {loss}, error);
    Enclosure stretch = exact(loss + error).divide(exact(loss)).pow(2);
    Enclosure term = term(exact(2).pow(-580).multiply(exact(1.75)), loss, beta);
    assertContains(RenyiSum.share(window, Interval.of(beta)).sum(), term.multiply(stretch));
  }

  /** At β = 1 the term is P (2 cosh y − 2), which is P y² to 400 digits. */
  @Test
  void aSquareThatUnderflowsIsStillCovered() {
    assertContains(RenyiSum.logSum(single(1, 0, 1e-200), Interval.ONE), exact(1e-200).pow(2).log());
  }

  @Test
  void aLossWhoseErrorReachesZeroMayAddNothing() {
    LossWindow window = new LossWindow(new double[] {1}, new int[1], 0, new double[] {0.01}, 0.25);
    assertContains(RenyiSum.logSum(window, Interval.ONE), term(exact(1), 1e-9, 1).log());
  }

  /** Just past 128, rounding βy moves e^(βy) by up to 128 roundings. */
  @Test
  void countsTheRoundingOfTheExponent() {
    Random random = new Random(1);
    for (int i = 0; i < 40; i++) {
      double beta = random.nextDouble(2, 50);
      assertShareHolds(0.5, 0, random.nextDouble(128, 140) / beta, beta);
    }
  }

  /** The logarithm of a mass is near −300, where half an ulp is 256 roundings of the mass. */
  @ParameterizedTest
  @CsvSource({"-450, 1", "0, -450"})
  void countsTheRoundingOfTheLogarithmOfAMass(int inMantissa, int apart) {
    Random random = new Random(2);
    for (int i = 0; i < 40; i++) {
      assertShareHolds(Math.scalb(random.nextDouble(1, 2), inMantissa), apart - 2 * i, 1, 1);
    }
  }

  /** P e^growth is just large enough for 11 digits, near 1, or as large as P ≤ 1 allows. */
  @ParameterizedTest
  @ValueSource(doubles = {21, 31, 299.9, 300.1, 690, 720, 1000})
  void holdsOnBothSidesOfTheLimitOfTheRemainder(double growth) {
    for (double logTerm : new double[] {-350, 0, growth}) {
      int exponent = (int) ((logTerm - growth) / Math.log(2)) - 1;
      assertShareHolds(1.5, exponent, growth / 3, 3);
      assertShareHolds(1.5, exponent, -growth, 0.5);
    }
  }

  /** P is a plain double and needs no scale, but Q / P is past the range of doubles. */
  @Test
  void aTinyPlainMassMayHaveAHugeRatio() {
    assertShareHolds(0x1p-1022, 0, -710, 0.5);
  }

  /** With L = 1 + 1/β and Q = 1, the term is (e − 2) / β to 19 digits. */
  @Test
  void aTermTakesAnIntegerOrderPastTheRangeOfLongs() {
    BigFraction beta = BigFraction.of(2).pow(64);
    Enclosure term = RenyiSum.term(Enclosure.of(beta.reciprocal().add(1), 80), exact(1), beta);
    assertContains(new Interval(0.718281828, 0.718281829).scalb(-64), term);
  }

  /** An ulp of βy is up to 10⁸ nats, so the largest term may overflow or vanish in doubles. */
  @Test
  void holdsWhereTheScaleIsCoarserThanTheRangeOfDoubles() {
    Random random = new Random(3);
    for (int i = 0; i < 200; i++) {
      double loss = Math.scalb(random.nextDouble(1, 2), random.nextInt(29));
      int exponent = -random.nextInt(1_000_000_000);
      Enclosure beta = exact(RenyiSum.MAX_BETA);
      // The term is P e^(βy) / β to 10¹⁴ digits.
      Enclosure logMass = exact(2).log().multiply(exact(exponent));
      Enclosure truth = logMass.add(beta.multiply(exact(loss))).subtract(beta.log());
      Interval logSum = RenyiSum.logSum(single(1, exponent, loss), Interval.of(RenyiSum.MAX_BETA));
      assertContains(logSum, truth);
      assertThat(logSum.hi()).isLessThan(truth.upper() * (1 + 1e-14));
    }
  }

  /**
   * The first three rows are summed as they are, and the others through the mass's logarithm. The
   * last three are past the limit of E.
   */
  @ParameterizedTest
  @CsvSource({
    "0.5, 0, 0.001, 1, 1.5",
    "0.5, 0, -0.75, 0, 1.5",
    "0.5, 0, 3, 50, 4",
    "1.5, -1, 0.001, 1, 1.5",
    "1.5, -500, 0.25, 2, 3",
    "1e-150, 1, 0.25, 2, 3",
    "1.5, -10, 5, 50, 10",
    "1.5, -10, 6.1, 50, 10",
    "1.5, -1100, 16, 50, 10",
    "1.5, -1100, -800, 2, 10"
  })
  void theLogErrorCoversTheWorstRoundingOfATerm(
      double mantissa, int exponent, double loss, double beta, double factor) {
    RenyiSum.Share share = assertShareHolds(mantissa, exponent, loss, beta);
    LossWindow window = single(mantissa, exponent, loss);
    Enclosure unmoved = new Replay(0).term(window, beta, share.scale());
    assertThat(stated(share).intersect(unmoved)).isEqualTo(unmoved);
    for (int side : new int[] {-1, 1}) {
      Enclosure moved = new Replay(side).term(window, beta, share.scale());
      Enclosure deviation = moved.divide(unmoved).log().multiply(exact(side));
      assertThat(share.logError()).isBetween(deviation.upper(), factor * deviation.lower());
    }
  }

  /** The second outcome sets the scale, and the first lies nearly 400 nats below it. */
  @Test
  void theLogErrorCoversTheWorstRoundingOfATermFarBelowTheScale() {
    LossWindow window =
        new LossWindow(new double[] {1.5, 1}, new int[] {-280, -1}, 0, new double[] {0.25, 202}, 0);
    RenyiSum.Share share = RenyiSum.share(window, Interval.ONE);
    Enclosure unmoved = new Replay(0).term(window, 1, share.scale());
    Enclosure truth = term(exact(0.5), 202, 1).divide(exact(share.scale()).exp()).add(unmoved);
    assertThat(stated(share).intersect(truth)).isEqualTo(truth);
    Enclosure deviation = new Replay(1).term(window, 1, share.scale()).divide(unmoved).log();
    assertThat(share.logError()).isBetween(deviation.upper(), 10 * deviation.lower());
  }

  @ParameterizedTest
  @CsvSource({"-50, -1, 1, 1", "-50, -50, 1, 1", "-31, -31, 1, 1", "-2, 3, 0.5, 2", "-2, -1, 0, 1"})
  void theDivergenceHoldsAtEveryCorner(
      double least, double most, double leastBeta, double mostBeta) {
    Interval value =
        RenyiSum.divergence(new Interval(least, most), new Interval(leastBeta, mostBeta));
    for (double logSum : new double[] {least, most}) {
      for (double beta : new double[] {leastBeta, mostBeta}) {
        assertContains(value, RenyiSum.divergence(exact(logSum).exp(), BigFraction.from(beta)));
      }
    }
  }

  private static Enclosure term(Enclosure p, double loss, double beta) {
    return RenyiSum.term(p, p.multiply(exact(-loss).exp()), BigFraction.from(beta));
  }

  private static LossWindow single(double mantissa, int exponent, double loss) {
    return new LossWindow(new double[] {mantissa}, new int[] {exponent}, 0, new double[] {loss}, 0);
  }

  /**
   * Checks one outcome's share before its logarithm is rounded outward. An outcome with no loss
   * follows it, which adds nothing to the sum and must take nothing from its error.
   */
  private static RenyiSum.Share assertShareHolds(
      double mantissa, int exponent, double loss, double beta) {
    LossWindow window =
        new LossWindow(
            new double[] {mantissa, 1}, new int[] {exponent, -1}, 0, new double[] {loss, 0}, 0);
    RenyiSum.Share share = RenyiSum.share(window, Interval.of(beta));
    Enclosure mass = exact(2).pow(exponent).multiply(exact(mantissa));
    Enclosure truth = term(mass, loss, beta).divide(exact(share.scale()).exp());
    assertThat(stated(share).intersect(truth)).isEqualTo(truth);
    assertThat(stated(share).hasDigits(11)).isTrue();
    return share;
  }

  private static Enclosure stated(RenyiSum.Share share) {
    return Enclosure.between(exact(-share.logError()), exact(share.logError()))
        .exp()
        .multiply(share.sum().toEnclosure());
  }

  /**
   * The operations on one outcome, with each result moved to one side by all that it may err: 2⁻⁵³
   * of itself, twice that for exp and log, and its stated error for E.
   */
  private record Replay(int side) {
    Enclosure term(LossWindow window, double beta, double scale) {
      Enclosure mantissa = exact(window.mantissa(0));
      Enclosure y = exact(window.loss(0));
      Enclosure t = moved(y.multiply(exact(beta)), 1);
      Enclosure weight;
      if (window.exponent(0) == 0) {
        weight = moved(mantissa.multiply(mixed(beta, remainder(t), remainder(y.negate()))), 1);
      } else {
        Enclosure shift = moved(exact(2).log().multiply(exact(window.exponent(0))), 2);
        Enclosure logMass = moved(moved(mantissa.log(), 2).add(shift), 1);
        Enclosure logScaled = moved(logMass.subtract(exact(scale)), 1);
        weight = mixed(beta, scaled(t, logScaled), scaled(y.negate(), logScaled));
      }
      Enclosure size = moved(y.max(y.negate()), 1);
      return moved(moved(moved(weight.multiply(size), 1).multiply(size), 1), 1);
    }

    private Enclosure mixed(double beta, Enclosure rising, Enclosure falling) {
      return moved(moved(rising.multiply(exact(beta)), 1).add(falling), 1);
    }

    private Enclosure scaled(Enclosure t, Enclosure logMass) {
      return t.lower() > ExpRemainder.LIMIT
          ? moved(moved(moved(logMass.add(t), 1).exp(), 2).divide(moved(t.pow(2), -1)), 1)
          : moved(moved(logMass.exp(), 2).multiply(remainder(t)), 1);
    }

    private Enclosure remainder(Enclosure t) {
      return t.equals(Enclosure.ZERO)
          ? exact(0.5)
          : moved(t.expm1().subtract(t).divide(t.pow(2)), ExpRemainder.ROUNDINGS);
    }

    private Enclosure moved(Enclosure x, int roundings) {
      return x.add(x.max(x.negate()).multiply(exact(side * roundings * 0x1p-53)));
    }
  }
}
