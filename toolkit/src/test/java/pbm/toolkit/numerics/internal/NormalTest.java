package pbm.toolkit.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static pbm.toolkit.numerics.internal.Exact.assertContains;
import static pbm.toolkit.numerics.internal.Exact.exact;
import static pbm.toolkit.numerics.internal.Exact.normalTail;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pbm.toolkit.numerics.Enclosure;

class NormalTest {
  @Property(seed = "16", tries = 60)
  void theNormalTailAgreesWithItsPowerSeries(@ForAll long seed) {
    double x = new Random(seed).nextDouble(-1, 1) * (seed % 2 == 0 ? 3 : 12);
    Interval wide = new Interval(x, x + 0.25);
    Enclosure near = normalTail(x);
    Enclosure far = normalTail(wide.hi());
    Interval tail = Normal.logTail(Interval.of(x));
    assertContains(tail, near.log());
    assertThat(tail.width()).isLessThan(1e-12);
    assertContains(Normal.logTail(wide), far.log());
    assertContains(Normal.logTail(wide), near.log());
    Interval between = Normal.logBetween(Interval.of(x), Interval.of(wide.hi()));
    assertContains(between, near.subtract(far).log());
    assertThat(between.width()).isLessThan(1e-11);
  }

  /** From the wrong side, both tails round to 1 and the difference is lost. */
  @Test
  void theMassBetweenTwoPointsIsNarrowFarToTheLeft() {
    Interval left = Normal.logBetween(Interval.of(-41), Interval.of(-40));
    assertThat(left.width()).isLessThan(1e-11);
    assertThat(left.toEnclosure().overlaps(Normal.logTail(Interval.of(40)).toEnclosure())).isTrue();
  }

  @Test
  void piLiesBetweenAdjacentDoubles() {
    assertContains(Normal.PI, Exact.PI);
    assertThat(Normal.PI.width()).isLessThan(2 * Math.ulp(Math.PI));
  }

  /** So shallow that the rest is far wider than any rounding. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 8})
  void theSeriesAndTheFractionHoldAtAnyDepth(int depth) {
    for (double x : new double[] {1, 1.5, 2}) {
      Enclosure density = exact(-x * x / 2).exp().divide(Exact.ROOT_TWO_PI);
      assertContains(Normal.series(x, depth), exact(0.5).subtract(normalTail(x)).divide(density));
      assertContains(Normal.fraction(x, depth), density.divide(normalTail(x)));
    }
  }
}
