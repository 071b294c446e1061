package pbm.toolkit.accounting.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static pbm.toolkit.accounting.Truth.assertAtMost;
import static pbm.toolkit.accounting.Truth.assertDigits;
import static pbm.toolkit.accounting.Truth.assertHolds;
import static pbm.toolkit.numerics.internal.Exact.assertContains;
import static pbm.toolkit.numerics.internal.Exact.exact;

import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pbm.toolkit.accounting.Truth;
import pbm.toolkit.distribution.internal.LossWindow;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;

/** The steps of δ(ε) and its inverse, each before a later step adds slack. */
class HockeyStickTest {
  /** Each part in turn is the largest, and the others are near its last place. */
  @Test
  void theSlackCoversItsOwnRoundings() {
    Random random = new Random(93);
    for (int i = 0; i < 2000; i++) {
      double y = random.nextBoolean() ? part(random) : -part(random);
      double one = part(random);
      double other = part(random);
      Interval epsilon = new Interval(Math.min(one, other), Math.max(one, other));
      double error = part(random);
      double slack = HockeyStick.slack(y, epsilon, error);
      for (double end : new double[] {one, other}) {
        Interval moved = new Interval(y - end - slack, y - end + slack);
        Enclosure gap = exact(y).withPrecision(200).subtract(exact(end));
        assertContains(moved, gap.add(Enclosure.between(-error, error)));
      }
      assertThat(slack - error).isLessThan(1e-15 * (Math.abs(y) + epsilon.hi() + error));
    }
  }

  /** Each target lies a little to one side of what the stated errors allow, or across it. */
  @Test
  void aProposedEpsilonIsAcceptedOnlyIfEveryPairAndTargetAgree() {
    LossWindow losses = new LossWindow(new double[] {0.5}, new int[1], 0.125, new double[] {2}, 0);
    double least = Pairs.of(losses, -1).delta(1).lower();
    double most = Pairs.of(losses, 1).delta(1).upper();
    assertThat(HockeyStick.exceeds(losses, 1, new Interval(0, least - 1e-12))).isTrue();
    assertThat(HockeyStick.exceeds(losses, 1, new Interval(0, least + 1e-12))).isFalse();
    assertThat(HockeyStick.fits(losses, 1, new Interval(most + 1e-12, 1))).isTrue();
    assertThat(HockeyStick.fits(losses, 1, new Interval(most - 1e-12, 1))).isFalse();
  }

  /** The estimate takes the losses to fall. Here it is far too low, and then far too high. */
  @ParameterizedTest
  @ValueSource(doubles = {-1, 0.1})
  void aWrongEstimateIsNotAccepted(double misplaced) {
    LossWindow losses =
        new Atoms(new double[] {0.01, 0.8, 0.19}, new double[] {3, misplaced, 2.9}).window();
    Interval target = Interval.of(0.1);
    Interval epsilon = HockeyStick.inverse(losses, target, target, 3);
    assertAtMost(Pairs.of(losses, 0).delta(epsilon.hi()), exact(0.1));
    assertAtMost(exact(0.1), Pairs.of(losses, 0).delta(epsilon.lo()));
  }

  /** A poor estimate would be sound, but would leave the certified ε wide. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1e-2, 1e-4})
  void bothRoutesEncloseEpsilonNarrowly(double delta) {
    BigFraction theta = BigFraction.of(1, 4);
    Split split = new Split(new Bias(theta), 10, 10, 6);
    HockeyStick.Epsilon measure = new HockeyStick.Epsilon(BigFraction.from(delta));
    Enclosure fast = measure.fast(split, 1e-11).toEnclosure();
    Enclosure precise = measure.precise(split, 30);
    assertHolds(Truth.split(10, 10, 6, theta).delta(precise), exact(delta));
    assertHolds(fast, precise);
    assertDigits(fast, 10);
    assertDigits(precise, 30);
  }

  private static double part(Random random) {
    return Math.scalb(1 + random.nextDouble(), random.nextBoolean() ? 0 : -random.nextInt(50, 56));
  }
}
