package pbm.toolkit.distribution.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static pbm.toolkit.numerics.internal.Exact.assertContains;
import static pbm.toolkit.numerics.internal.Exact.exact;

import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pbm.toolkit.numerics.Enclosure;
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

  @Test
  void aTermTooSmallToSumIsStillCovered() {
    LossWindow window = new LossWindow(new double[] {1}, new int[] {-2000}, 0, new double[] {1}, 0);
    assertContains(RenyiSum.logSum(window, Interval.ONE), term(exact(2).pow(-2000), 1, 1).log());
  }

  @ParameterizedTest
  @CsvSource({"-50, -1, 1, 1", "-50, -50, 1, 1", "-2, 3, 0.5, 2", "-2, -1, 0, 1"})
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
}
