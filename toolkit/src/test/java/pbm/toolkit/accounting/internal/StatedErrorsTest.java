package pbm.toolkit.accounting.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static pbm.toolkit.accounting.Truth.assertAtMost;
import static pbm.toolkit.numerics.internal.Exact.assertContains;
import static pbm.toolkit.numerics.internal.Exact.exact;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pbm.toolkit.accounting.Truth;
import pbm.toolkit.distribution.internal.LossWindow;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;

/** Sums over a window whose truth lies at the very edge of its stated errors, or of rounding. */
class StatedErrorsTest {
  @ParameterizedTest
  @CsvSource({"0.125, 0", "0, 0.125"})
  void sumsHoldAtTheEdgesOfLargeErrors(double massError, double lossError) {
    double[] loss = {3, 1, 0.3, -0.1};
    assertSums(
        new LossWindow(new double[] {0.1, 0.2, 0.3, 0.4}, new int[4], massError, loss, lossError));
  }

  /** The loss and its error are so unlike in size that their sum is rounded. */
  @Test
  void sumsHoldWhereTheLossBarelyPassesEpsilon() {
    assertSums(new LossWindow(new double[] {1}, new int[1], 0, new double[] {1}, 0x1p-60));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0x1.02p-53, 0x1.fcp-54})
  void sumsCountEachAddition(double crumb) {
    LossWindow window = Pairs.crumbs(1000, crumb, 64).window();
    Enclosure mass = exact(crumb).multiply(exact(window.size() - 1)).add(exact(1));
    Enclosure truth = mass.multiply(exact(-64).expm1().negate());
    assertContains(HockeyStick.delta(window, Interval.ZERO), truth);
    Profile profile = new Profile(new Grid(0, 1, 0.002), 64, 1);
    profile.include(window, 0);
    assertAtMost(truth, exact(profile.delta[0]));
  }

  @Test
  void sumsCoverAMassThatUnderflows() {
    assertSums(new LossWindow(new double[] {1}, new int[] {-1100}, 0, new double[] {2}, 0));
  }

  /** The same rounded e^−step multiplies the bound at every point, so its error piles up. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.1, 0.3, 1, 3})
  void aLongProfileCountsEachPoint(double loss) {
    LossWindow window = Pairs.crumbs(1, 0, loss).window();
    Profile profile = new Profile(new Grid(0, 1, 8), loss, 0);
    profile.include(window, 0);
    assertAtMost(Pairs.of(window, 0).delta(0), exact(profile.delta[0]));
  }

  @Test
  void aProfileCountsTheMassOutsideInFull() {
    Profile profile = new Profile(new Grid(0, 1, 0.004), 2, 1);
    profile.include(Pairs.crumbs(1, 0, -1).window(), 0.25);
    assertThat(Arrays.stream(profile.delta)).allMatch(bound -> bound >= 0.25 && bound < 0.2501);
  }

  private static void assertSums(LossWindow window) {
    Truth most = Pairs.of(window, 1);
    Truth least = Pairs.of(window, -1);
    Profile profile = new Profile(new Grid(0, 1, 0.004), 4, 1);
    profile.include(window, 0);
    for (int i = 0; i < profile.delta.length; i++) {
      double epsilon = i * profile.step;
      assertAtMost(most.delta(epsilon), exact(profile.delta[i]));
      for (double to : new double[] {epsilon, epsilon + 0.25}) {
        Interval delta = HockeyStick.delta(window, new Interval(epsilon, to));
        assertContains(delta, most.delta(epsilon));
        assertContains(delta, least.delta(to));
      }
    }
  }
}
