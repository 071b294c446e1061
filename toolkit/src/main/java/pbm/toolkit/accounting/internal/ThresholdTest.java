package pbm.toolkit.accounting.internal;

import java.util.Optional;
import pbm.toolkit.distribution.internal.LossWindow;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;

/**
 * The test "the sum is at most {@code threshold}", and how often it passes under each dataset.
 *
 * @param threshold the last outcome whose loss exceeds ε
 * @param first encloses its probability under the first dataset
 * @param second encloses its probability under the second
 */
public record ThresholdTest(int threshold, Enclosure first, Enclosure second) {
  static Optional<ThresholdTest> of(Split split, double epsilon) {
    Window window = Window.of(split, 20 - Math.log(HockeyStick.FLOOR));
    return of(window, window.losses(1e-9), epsilon);
  }

  /**
   * Takes any window, and its losses. Q = P e^−loss is summed relative to the last loss; below the
   * window the loss is larger.
   */
  static Optional<ThresholdTest> of(Window window, LossWindow losses, double epsilon) {
    int count = 0;
    while (count < losses.size() && losses.loss(count) > epsilon) {
      count++;
    }
    if (count == 0) {
      return Optional.empty();
    }
    double last = losses.loss(count - 1);
    Interval first = Interval.ZERO;
    Interval second = Interval.ZERO;
    for (int i = 0; i < count; i++) {
      Interval mass = Interval.of(losses.mantissa(i)).scalb(losses.exponent(i));
      first = first.add(mass);
      second = second.add(mass.multiply(Interval.of(last).subtract(losses.loss(i)).exp()));
    }
    Interval blur = Interval.around(1, losses.massError());
    Interval outside = new Interval(0, window.firstOutside());
    Interval loss = new Interval(-losses.lossError(), losses.lossError()).add(last);
    return Optional.of(
        new ThresholdTest(
            window.from() + count - 1,
            first.multiply(blur).add(outside).toEnclosure(),
            second
                .multiply(blur)
                .add(outside)
                .toEnclosure()
                .multiply(loss.negate().toEnclosure().exp())));
  }
}
