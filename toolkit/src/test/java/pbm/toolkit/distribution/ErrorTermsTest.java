package pbm.toolkit.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static pbm.toolkit.distribution.Laws.HALF;
import static pbm.toolkit.distribution.Laws.assertEncloses;
import static pbm.toolkit.distribution.Laws.binomial;
import static pbm.toolkit.numerics.internal.Exact.assertContains;
import static pbm.toolkit.numerics.internal.Exact.exact;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pbm.toolkit.distribution.internal.LossWindow;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;
import pbm.toolkit.numerics.internal.Rounding;

/** Inputs on which one error term at a time is all that keeps the truth inside. */
class ErrorTermsTest {
  /** Rounding this to a double loses almost half an ulp, the same way in every trial. */
  private static final BigFraction WORST = HALF.add(HALF.pow(54)).subtract(HALF.pow(62));

  private static final int TRIALS = 900;
  private static final long MANY_ROUNDINGS = 1L << 40;

  /** The law with a single uncertain trial has almost no error, so it cannot cover the other's. */
  @Test
  void aLossCountsTheErrorOfEachLaw() {
    PoissonBinomial many = PoissonBinomial.binomial(TRIALS, WORST);
    PoissonBinomial one =
        binomial(TRIALS - 1, "1").plus(PoissonBinomial.of(Math.scalb(1.0, -TRIALS)));
    Enclosure loss = Enclosure.of(WORST.multiply(2), 60).log().multiply(Enclosure.of(TRIALS));
    assertContains(new Losses(many, one).loss(TRIALS), loss);
    assertContains(new Losses(one, many).loss(TRIALS), loss.negate());
  }

  @Test
  void aLargeLossCountsItsOwnRounding() {
    Losses losses = new Losses(binomial(1, "1/2"), binomial(1, "1e-400"));
    assertContains(losses.loss(1), Enclosure.of(HALF.divide(Laws.tiny(400)), 60).log());
  }

  /** Only the last outcome counts, and its loss is so far above ε that δ is nearly its mass. */
  @Test
  void theHockeyStickCountsTheErrorOfTheMasses() {
    PoissonBinomial p = PoissonBinomial.binomial(TRIALS, WORST);
    PoissonBinomial q = binomial(TRIALS - 1, "1/2").plus(binomial(1, "1e-60"));
    Enclosure second = Enclosure.of(HALF.pow(TRIALS - 1).multiply(Laws.tiny(60)), 60);
    Enclosure truth =
        Enclosure.of(WORST, 60).pow(TRIALS).subtract(exact(50).exp().multiply(second));
    assertEncloses(Divergence.hockeyStick(p, q, BigFraction.of(50)), truth, 10);
  }

  @Test
  void aWindowHoldsBothEndsOfEachLossAndTheMasses() {
    PoissonBinomial p = PoissonBinomial.binomial(TRIALS, WORST);
    Losses losses = new Losses(p, binomial(TRIALS, "1/2"));
    for (Interval loss : List.of(new Interval(1, 1 + 0x3p-52), new Interval(1, 1 + 0x5p-52))) {
      LossWindow window = losses.window(new int[] {TRIALS}, k -> loss);
      Enclosure stated = Enclosure.between(-window.lossError(), window.lossError());
      assertThat(stated.add(exact(window.loss(0))).intersect(loss.toEnclosure()))
          .isEqualTo(loss.toEnclosure());
      assertContains(
          Interval.around(window.mass(0), window.massError()), Enclosure.of(WORST, 60).pow(TRIALS));
    }
  }

  /** Each operand is off by nearly all of a deliberately large stated error. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.99, 0.99})
  void aSpectrumPassesOnItsStatedError(double share) {
    Spectrum coin = coin(Math.exp(share * Rounding.error(MANY_ROUNDINGS)));
    assertContains(coin.scaledMass(1, 3), exact(4));
    assertEncloses(coin.sum(0, 1), BigFraction.ONE, 3);
    assertEncloses(TiltedProduct.of(coin, coin).sum(1, 1), HALF, 3);
  }

  /** After a leading 1, each term just under half an ulp is lost. */
  @Test
  void aSumOfMassesCountsEachAddition() {
    double[] masses = new double[2000];
    Arrays.fill(masses, 0x1.fp-54);
    masses[0] = 1;
    Enclosure truth = exact(masses[1]).multiply(exact(masses.length - 1)).add(exact(1));
    assertEncloses(new Spectrum(masses, new int[masses.length], 0).sum(0, 1999), truth, 11);
  }

  @Test
  void whatTheBulkDropsIsAddedBack() {
    PoissonBinomial law = binomial(200, "1/256");
    ExactPmf exact = law.exact();
    Bulk bulk = law.shifted().bulk();
    for (int k = 130; k <= 200; k++) {
      BigFraction scaled = exact.pmf(k).multiply(HALF.pow(-Bulk.SCALE));
      assertThat(bulk.scaledMass(k).toEnclosure().contains(scaled)).isTrue();
      assertThat(bulk.mass(k).contains(exact.pmf(k))).isTrue();
      assertThat(bulk.from(k).contains(exact.survival(k - 1))).isTrue();
    }
  }

  /** The second probability is flushed to 0, though it is a fifth of a mass that is kept. */
  @Test
  void whatTheBulkDropsIsAddedToTheMassesItKeeps() {
    PoissonBinomial law = PoissonBinomial.of(0x1p-999, 0x1p-1001);
    BigFraction scaled = law.exact().pmf(1).multiply(HALF.pow(-Bulk.SCALE));
    assertContains(law.shifted().bulk().scaledMass(1), Enclosure.of(scaled, 60));
  }

  @Test
  void aTailCountsTheErrorOfItsMasses() {
    PoissonBinomial law = PoissonBinomial.binomial(TRIALS, WORST);
    assertEncloses(law.survival(TRIALS - 1), Enclosure.of(WORST, 60).pow(TRIALS), 10);
  }

  /** A single trial beside a long group has too little slack to cover that group's loss. */
  @ParameterizedTest
  @CsvSource({"200, 1", "1, 200"})
  void preciseMassesCountTheUnitsLostOnEitherSide(int left, int right) {
    PoissonBinomial law = binomial(left, "1/3").plus(binomial(right, "3/7"));
    for (int digits = 1; digits <= 6; digits++) {
      for (int k : new int[] {0, 100, 201}) {
        assertEncloses(law.shifted().precise(k, k, digits).get(0), law.exact().pmf(k), digits);
      }
    }
  }

  /** Here 1 − p is exact, and so is its power: only the steps of the recurrence lose anything. */
  @Test
  void preciseMassesCountTheStepsOfTheRecurrence() {
    PoissonBinomial law = binomial(200, "1/2");
    assertEncloses(law.shifted().precise(200, 200, 3).get(0), HALF.pow(200), 3);
  }

  /** The quotient's leading 63 bits are a tie, which only the remainder breaks. */
  @Test
  void aProbabilityJustAboveATieRoundsUp() {
    BigFraction p = HALF.add(HALF.pow(54)).add(HALF.pow(200));
    assertThat(Trials.of(List.of(p)).success(0)).isEqualTo(Math.nextUp(0.5));
  }

  @Property(seed = "22", tries = 100)
  void decimalsEncloseBothEndsOfAWideInterval(@ForAll long seed) {
    Random random = new Random(seed);
    double hi = random.nextDouble(1, 2);
    Interval x = new Interval(Math.scalb(hi, -random.nextInt(70)), hi);
    int exponent = random.nextInt(-2000, 2000);
    Enclosure truth = x.toEnclosure().multiply(exact(2).pow(exponent));
    assertThat(Digits.enclose(x, exponent).intersect(truth)).isEqualTo(truth);
  }

  /** A subnormal has so few digits that the decimal's last one is rounded. */
  @Test
  void decimalsEncloseASubnormal() {
    double x = 1000 * Double.MIN_VALUE;
    assertEncloses(Digits.enclose(Interval.of(x), 0), exact(x), 2);
  }

  @Test
  void digitsAreMetAgainstTheSmallerEndOfEitherSign() {
    Enclosure wide = Enclosure.between(BigDecimal.ONE, new BigDecimal("1.095"));
    assertThat(Digits.met(wide, 1)).isFalse();
    assertThat(Digits.met(wide.negate(), 1)).isFalse();
  }

  /** Past 10¹⁵ the order's own term, ln P / β, is all that separates D from the largest loss. */
  @Test
  void aHugeOrderStaysBelowTheLargestLoss() {
    BigFraction small = Laws.tiny(400);
    Enclosure beta = Enclosure.of(2_000_000_000_000_000L);
    PoissonBinomial p = PoissonBinomial.binomial(1, small.multiply(2));
    Enclosure logMass = Enclosure.of(small.multiply(2), 60).log();
    // The other outcome adds 1 to a moment near 2^β, which is far below the 60th digit.
    Enclosure truth = exact(2).log().add(logMass.divide(beta));
    Order order = Order.parse("2000000000000001");
    assertEncloses(Divergence.renyi(p, PoissonBinomial.binomial(1, small), order, 3), truth, 3);
  }

  /** The losses at the two ends differ by about 10⁻²⁰, so doubles may rank them either way. */
  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void theLargestLossIsSoughtAmongAllNearTies(int side) {
    PoissonBinomial p = binomial(3, "1/2");
    for (int odds = 2; odds < 12; odds++) {
      BigFraction third = BigFraction.of(1, 3 * odds + 1).add(Laws.tiny(20).multiply(side));
      PoissonBinomial q =
          PoissonBinomial.of(List.of(BigFraction.of(3, 4), BigFraction.of(odds, odds + 1), third));
      BigFraction ratio = HALF.pow(3).divide(q.exact().pmf(side > 0 ? 0 : 3));
      assertEncloses(Divergence.renyi(p, q, Order.INFINITY, 25), Enclosure.of(ratio, 70).log(), 25);
    }
  }

  private static Spectrum coin(double factor) {
    return new Spectrum(new double[] {factor, factor}, new int[] {-1, -1}, MANY_ROUNDINGS);
  }
}
