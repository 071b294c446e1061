package pbm.toolkit.distribution.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;

class RenyiSumTest {
  /** One outcome with P = ½ and this loss, against its term at both ends of the interval of β. */
  @ParameterizedTest
  @CsvSource({"0.125, 0, 1", "0.125, 1, 2", "-3, 0.5, 0.75", "40, 20, 21", "-700, 0, 0"})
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
}
