package pbm.experiments.internal.items;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pbm.experiments.Claim;
import pbm.experiments.internal.baselines.Estimator;
import pbm.toolkit.mechanism.Randomness;

class ErrorsTest {
  private static final int DIM = 50;

  /** Unit noise about a point that is off by {@code shift} in every entry. */
  private static Errors simulate(double shift, int stream) {
    double[] centre = new double[DIM];
    Arrays.fill(centre, shift);
    Estimator shifted = data -> Estimator.gaussian(1).on(new double[][] {centre});
    return Errors.simulate(shifted, new double[1][DIM], 40, Randomness.seeded(1, stream));
  }

  /** The count has a standard deviation of 7, and the bounds are four of those away from 950. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void theIntervalsCoverTheTruth19TimesIn20(double shift) {
    List<Errors> runs = IntStream.range(0, 1000).mapToObj(i -> simulate(shift, i)).toList();
    double bias = DIM * shift * shift;
    assertThat(runs.stream().filter(e -> Math.abs(e.mse() - DIM - bias) <= e.mseMargin()).count())
        .isBetween(922L, 978L);
    // Near 0 the bias's interval widens with the estimate, so it covers more often than it says.
    assertThat(
            runs.stream().filter(e -> Math.abs(e.squaredBias() - bias) <= e.biasMargin()).count())
        .isBetween(922L, shift == 0 ? 1000L : 978L);
    double deviation = Math.sqrt(4 * bias / 40 + 2.0 * DIM / (40 * 39));
    assertThat(runs.stream().mapToDouble(Errors::biasMargin).average().orElseThrow())
        .isCloseTo(1.96 * deviation, withinPercentage(15));
  }

  @Test
  void aWrongMseOrABiasIsCaught() {
    assertThat(outcome(0, DIM)).isEqualTo(Claim.Outcome.AGREES);
    assertThat(outcome(0, 1.3 * DIM)).isEqualTo(Claim.Outcome.DISAGREES);
    assertThat(outcome(0.5, 1.25 * DIM)).isEqualTo(Claim.Outcome.DISAGREES);
  }

  /**
   * One entry gives the most skewed errors. At 0.1%, nine alarms in 2000 have a chance of 0.0002.
   */
  @Test
  void falseAlarmsAreAsRareAsStated() {
    long alarms =
        IntStream.range(0, 2000)
            .mapToObj(
                i ->
                    Errors.simulate(
                        Estimator.gaussian(1), new double[1][1], 10, Randomness.seeded(1, i)))
            .map(errors -> Errors.table().rows(List.of(errors.row())))
            .filter(rows -> Errors.outliers(rows, "mse", new double[] {1}) > 0)
            .count();
    assertThat(alarms).isLessThan(9);
  }

  private static Claim.Outcome outcome(double shift, double exact) {
    return Errors.againstExact(
            Errors.table("mse_exact").rows(List.of(simulate(shift, 0).row(exact))))
        .outcome();
  }
}
