package pbm.toolkit.accounting.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static pbm.toolkit.accounting.Truth.assertAtMost;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import pbm.toolkit.accounting.Draws;
import pbm.toolkit.accounting.Truth;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;

/** Grids so coarse, and cuts so deep, that a step in the wrong direction would show at once. */
class LossDistributionTest {
  @Property(seed = "51", tries = 60)
  void everyGridBracketsTheComposedPair(@ForAll long seed) {
    Random random = new Random(seed);
    BigFraction theta = Draws.theta(random);
    int copies = random.nextInt(1, 5);
    Grid grid = grid(random);
    PbmSource source = new PbmSource(3, 1, theta);
    int low = random.nextInt(3);
    assertBrackets(
        Composable.power(source.minorant(low / 2.0, grid), copies, grid),
        Truth.split(low, 2 - low, 1, theta).power(copies),
        Composable.power(source.majorant(grid), copies, grid),
        source.pure(9).upper() * copies);
  }

  @Property(seed = "52", tries = 60)
  void everyGridBracketsTheSampledPairs(@ForAll long seed) {
    Random random = new Random(seed);
    BigFraction theta = Draws.theta(random);
    BigFraction rate = BigFraction.of(random.nextInt(1, 100), 100);
    int rounds = random.nextInt(1, 4);
    Grid grid = grid(random);
    PbmSource source = new PbmSource(2, 2, theta);
    Interval kappa = Interval.of(rate);
    Majorant above = Composable.power(source.majorant(grid).sampled(kappa, grid), rounds, grid);
    double largest = source.pure(9).upper() * rounds;
    assertBrackets(
        Composable.power(source.minorant(0, grid).mixedFirst(kappa, grid), rounds, grid),
        Truth.split(0, 2, 2, theta).mixed(rate).power(rounds),
        above,
        largest);
    assertBrackets(
        Composable.power(source.minorant(1, grid).mixedSecond(kappa, grid), rounds, grid),
        Truth.split(2, 0, 2, theta).swapped().mixed(rate).swapped().power(rounds),
        above,
        largest);
  }

  @Property(seed = "53", tries = 20)
  void aFewBlocksCoverEverySplit(@ForAll long seed) {
    Random random = new Random(seed);
    BigFraction theta = BigFraction.of(random.nextInt(1, 50), 100);
    Grid grid = new Grid(1e-20, 1, 0.004);
    PbmSource source = new PbmSource(31, 1, theta);
    int low = random.nextInt(31);
    assertBrackets(
        source.minorant(low / 30.0, grid),
        Truth.split(low, 30 - low, 1, theta),
        source.majorant(grid),
        source.pure(9).upper());
  }

  @Property(seed = "54", tries = 20)
  void everyGridBracketsComposedGaussians(@ForAll long seed) {
    Random random = new Random(seed);
    BigFraction squaredShift = Draws.scaled(random, random.nextBoolean() ? -4 : -24, 5);
    int copies = 1 + Draws.count(random, 1000);
    Grid grid = new Grid(1e-24, 1, Math.pow(2, -random.nextInt(2, 7)));
    GaussianSource one = new GaussianSource(squaredShift);
    BigFraction delta = BigFraction.from(Math.min(1, Math.sqrt(squaredShift.doubleValue())) / 1000);
    Enclosure truth =
        new GaussianSource(squaredShift.multiply(copies)).epsilon(delta, Effort.upTo(6)).value();
    assertThat(Composable.power(one.majorant(grid), copies, grid).epsilon(Interval.of(delta)))
        .isGreaterThanOrEqualTo(truth.lower());
    assertThat(Composable.power(one.minorant(0, grid), copies, grid).epsilon(Interval.of(delta)))
        .isLessThanOrEqualTo(truth.upper());
  }

  @Test
  void noOrderIsSoughtToBeatAnEpsilonOfZero() {
    Source source = new PbmSource(100, 1, BigFraction.of(1, 1000));
    RenyiRoute route =
        new RenyiRoute(List.of(new Phase(source, 1, BigFraction.ONE, BigFraction.ONE, 1)));
    assertThat(route.epsilon(Truth.HALF, 1).value().upper()).isZero();
    assertThat(route.epsilon(Truth.HALF, 0).order().isInfinite()).isTrue();
  }

  /** Over 10¹² copies ε is within a millionth of the mean loss, which is the KL divergence. */
  @Test
  void aWideWindowKeepsALowerEndOverVeryManyCopies() {
    long copies = 1_000_000_000_000L;
    PbmSource source = new PbmSource(250, 390_000, BigFraction.of(1, 4));
    Grid grid = Grid.forDelta(1e-5, 1);
    Minorant all = Composable.power(source.minorant(1, grid.per((double) copies)), copies, grid);
    double mean = source.renyiAt(1, BigFraction.ONE).lo() * (double) copies;
    assertThat(all.epsilon(Interval.of(1e-5)) / mean).isBetween(0.6, 1.0);
  }

  /** A share of 10⁻⁸ copies raises both cuts to a few hundredths of the mass. */
  private static Grid grid(Random random) {
    double copies = random.nextBoolean() ? 1 : 1e-8;
    return new Grid(
        random.nextBoolean() ? 1e-30 : 0.02 * copies, copies, Math.pow(2, -random.nextInt(10)));
  }

  private static void assertBrackets(Minorant below, Truth truth, Majorant above, double largest) {
    for (int i = 0; i <= 8; i++) {
      double epsilon = largest * i * i / 64;
      Enclosure exact = truth.delta(epsilon);
      assertAtMost(Enclosure.between(below.delta(Interval.of(epsilon)), 2), exact);
      assertAtMost(exact, Enclosure.between(0, above.delta(Interval.of(epsilon))));
    }
  }
}
