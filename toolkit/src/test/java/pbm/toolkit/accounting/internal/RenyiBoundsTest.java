package pbm.toolkit.accounting.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static pbm.toolkit.accounting.Truth.assertAtMost;
import static pbm.toolkit.numerics.internal.Exact.exact;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import pbm.toolkit.accounting.Draws;
import pbm.toolkit.accounting.Pbm;
import pbm.toolkit.accounting.Truth;
import pbm.toolkit.numerics.Enclosure;

/**
 * The theorems behind these bounds leave so much room that the truth shows no rounding. So each
 * bound is held against its own formula in arbitrary precision. A Gaussian has ε(α) = αρ.
 */
class RenyiBoundsTest {
  @Property(seed = "81", tries = 100)
  void theSampledBoundIsAtLeastItsFormula(@ForAll long seed) {
    Random random = new Random(seed);
    double rho = Math.scalb((double) random.nextInt(1, 64), -random.nextInt(4, 14));
    BigFraction rate = BigFraction.of(random.nextInt(1, 99), random.nextBoolean() ? 100 : 100_000);
    double order = random.nextInt(4, 48) / 4.0;
    Enclosure kappa = Truth.exact(rate);
    Enclosure round = exact(3 * rho * order);
    Enclosure beta = exact(order - 1);
    Enclosure formula =
        order == 1
            ? round.multiply(kappa)
            : round.multiply(beta).expm1().multiply(kappa).log1p().divide(beta);
    int floor = (int) order;
    Enclosure series =
        floor == 1
            ? logMoment(2, 3 * rho, kappa)
            : logMoment(floor, 3 * rho, kappa)
                .multiply(exact(floor + 1 - order))
                .add(logMoment(floor + 1, 3 * rho, kappa).multiply(exact(order - floor)))
                .divide(beta);
    double upper =
        new SampledRenyi(phase(rho, rate))
            .upper(BigFraction.from(order), a -> a.doubleValue() * rho, 0);
    assertJustAbove(upper, formula.min(series));
  }

  /** At order 2 the mixture's moment is 1 + κ²(e^ε(2) − 1), and the lower bound is all of it. */
  @Property(seed = "82", tries = 30)
  void theSampledLowerBoundIsAtMostTheMixture(@ForAll long seed) {
    Random random = new Random(seed);
    double rho = random.nextInt(1, 256) / 256.0;
    BigFraction rate = BigFraction.of(random.nextInt(1, 99), 100);
    Enclosure truth = exact(6 * rho).expm1().multiply(Truth.exact(rate.pow(2))).log1p();
    assertJustAbove(-new SampledRenyi(phase(rho, rate)).lower(BigFraction.of(2)), truth.negate());
  }

  /** With a curve that says nothing, only the pure bound ln(1 + κ(a/b − 1)) is left. */
  @Test
  void theSampledPureBoundIsRoundedUp() {
    BigFraction rate = BigFraction.of(1, 3);
    Phase phase = new Phase(new PbmSource(2, 1, BigFraction.of(1, 4)), 1, rate, rate, 1);
    double upper = new SampledRenyi(phase).upper(BigFraction.of(100_000), order -> 50, 0);
    assertJustAbove(upper, Truth.exact(rate.multiply(2)).log1p());
  }

  @Property(seed = "83", tries = 30)
  void theGaussianConversionIsAtLeastItsFormula(@ForAll long seed) {
    Random random = new Random(seed);
    double rho = random.nextInt(1, 256) / 256.0;
    assertConversion(
        phase(rho, BigFraction.ONE),
        Draws.scaled(random, -12, -3),
        order -> Truth.exact(order).multiply(exact(rho)));
  }

  @Test
  void theConversionTakesTheUpperEndOfTheWorstCase() {
    BigFraction theta = BigFraction.of(1, 10);
    Pbm pbm = Pbm.of(3, 1, theta);
    assertConversion(
        new Phase(new PbmSource(3, 1, theta), 200, BigFraction.ONE, BigFraction.ONE, 1),
        BigFraction.of(1, 1000),
        order -> Truth.worst(pbm, 1, pair -> pair.renyi(order)));
  }

  private static void assertConversion(
      Phase phase, BigFraction delta, Function<BigFraction, Enclosure> curve) {
    RenyiRoute.Upper upper =
        new RenyiRoute(List.of(phase)).epsilon(delta, Double.POSITIVE_INFINITY);
    Enclosure order = Truth.exact(upper.order().value());
    Enclosure beta = order.subtract(Enclosure.ONE);
    Enclosure formula =
        curve
            .apply(upper.order().value())
            .multiply(Enclosure.of(phase.count()))
            .add(beta.divide(order).log())
            .subtract(order.multiply(Truth.exact(delta)).log().divide(beta));
    assertAtMost(formula, upper.value());
    assertThat(upper.value().upper()).isLessThan(formula.upper() * (1 + 1e-6));
  }

  /** Theorem 9 of Wang, Balle and Kasiviswanathan, with ε(∞) = ∞. */
  private static Enclosure logMoment(int order, double rho, Enclosure kappa) {
    Enclosure choose = exact(order);
    Enclosure sum = Enclosure.ZERO;
    for (int i = 2; i <= order; i++) {
      choose = choose.multiply(exact(order - i + 1)).divide(exact(i));
      Enclosure factor = exact(rho * i * (i - 1)).exp().multiply(exact(2));
      if (i == 2) {
        factor = factor.min(exact(2 * rho).expm1().multiply(exact(4)));
      }
      sum = sum.add(choose.multiply(kappa.pow(i)).multiply(factor));
    }
    return sum.log1p();
  }

  private static Phase phase(double rho, BigFraction rate) {
    return new Phase(new GaussianSource(BigFraction.from(2 * rho)), 3, rate, rate, 1);
  }

  private static void assertJustAbove(double bound, Enclosure formula) {
    assertAtMost(formula, exact(bound));
    assertThat(bound - formula.lower()).isLessThan(1e-9 * Math.abs(bound));
  }
}
