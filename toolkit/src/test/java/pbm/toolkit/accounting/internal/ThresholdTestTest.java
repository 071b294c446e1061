package pbm.toolkit.accounting.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static pbm.toolkit.accounting.Truth.assertDigits;
import static pbm.toolkit.accounting.Truth.assertHolds;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pbm.toolkit.accounting.Truth;
import pbm.toolkit.distribution.internal.LossWindow;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.Rationals;

/** The two chances of passing that a witness states, against sums of exact masses. */
class ThresholdTestTest {
  private static final BigFraction QUARTER = BigFraction.of(1, 4);

  /** Few outcomes pass the test, so that its sums add little slack of their own. */
  @ParameterizedTest
  @CsvSource({"1/4, 300, 329", "0.13, 250, 133", "0.01, 200, 7.9"})
  void containsBothChances(String text, int trials, double epsilon) {
    BigFraction theta = Rationals.parse(text);
    Truth truth = Truth.split(0, 0, trials, theta);
    ThresholdTest test =
        ThresholdTest.of(new Split(new Bias(theta), 0, 0, trials), epsilon).orElseThrow();
    assertChances(test, truth);
    assertDigits(test.second(), 9);
  }

  @ParameterizedTest
  @CsvSource({"0.125, 0", "0, 0.125"})
  void holdsAtTheEdgesOfLargeErrors(double massError, double lossError) {
    double[] loss = {3, 1, -2};
    LossWindow losses =
        new LossWindow(new double[] {0.2, 0.3, 0.5}, new int[3], massError, loss, lossError);
    Window whole = new Window(new Split(new Bias(QUARTER), 0, 0, 2), 0, 2);
    ThresholdTest test = ThresholdTest.of(whole, losses, 0.5).orElseThrow();
    assertThat(test.threshold()).isEqualTo(1);
    assertChances(test, Pairs.of(losses, 1));
    assertChances(test, Pairs.of(losses, -1));
  }

  /** The test passes only the window's first outcome, and all those before it. */
  @Test
  void countsTheMassBelowTheWindow() {
    Split split = new Split(new Bias(QUARTER), 0, 200, 1);
    Window window = new Window(split, 125, split.total());
    LossWindow losses = window.losses(1e-9);
    ThresholdTest test = ThresholdTest.of(window, losses, losses.loss(1)).orElseThrow();
    assertThat(test.threshold()).isEqualTo(window.from());
    assertChances(test, Truth.split(0, 200, 1, QUARTER));
  }

  /** In doubles 1/49 · 49 is below 1. */
  @Test
  void belongsToThePairThatItsPositionNames() {
    ThresholdTest test = new PbmSource(50, 1, QUARTER).test(1.0 / 49, 0.1).orElseThrow();
    assertChances(test, Truth.split(1, 48, 1, QUARTER));
  }

  private static void assertChances(ThresholdTest test, Truth truth) {
    assertHolds(test.first(), upTo(truth.first(), test.threshold()));
    assertHolds(test.second(), upTo(truth.second(), test.threshold()));
  }

  private static Enclosure upTo(List<Enclosure> masses, int last) {
    return masses.stream().limit(last + 1).reduce(Enclosure.ZERO, Enclosure::add);
  }
}
