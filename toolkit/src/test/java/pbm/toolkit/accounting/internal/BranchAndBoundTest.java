package pbm.toolkit.accounting.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;

/** The search over splits on tables of near ties, which real measures seldom give it. */
class BranchAndBoundTest {
  private static final Bias BIAS = new Bias(BigFraction.of(1, 4));

  /** A value for each number of low trials, and an interval about it that doubles would give. */
  private record Table(List<Double> values, List<Interval> blurred) implements Measure {
    @Override
    public Interval fast(Split split, double tolerance) {
      return blurred.get(split.low());
    }

    @Override
    public double block(Split first, int width, double tolerance) {
      return Collections.max(values.subList(first.low(), first.low() + width + 1));
    }

    @Override
    public Enclosure precise(Split split, int digits) {
      double value = values.get(split.low());
      return Enclosure.between(Math.nextDown(value), Math.nextUp(value));
    }

    @Override
    public Window window(Split split, int digits) {
      return new Window(split, 0, split.total());
    }
  }

  @Property(seed = "95", tries = 500)
  void theUpperEndCoversEverySplitAndTheWitnessReachesTheLower(@ForAll long seed) {
    Random random = new Random(seed);
    int trials = random.nextInt(1, 3);
    int others = trials * random.nextInt(1, 5);
    List<Double> values = random.doubles(others + 1, 1, 1.02).boxed().toList();
    List<Interval> blurred = values.stream().map(value -> blur(value, random)).toList();
    Attained worst =
        WorstCase.of(BIAS, others / trials + 1, trials, new Table(values, blurred), Effort.upTo(2));
    int witness = (int) Math.round(worst.position() * others);
    assertThat(witness % trials).isZero();
    assertThat(worst.value().upper()).isGreaterThanOrEqualTo(Collections.max(values));
    assertThat(worst.value().lower()).isBetween(0.98, values.get(witness));
  }

  private static Interval blur(double value, Random random) {
    double above = random.nextBoolean() ? 0.001 : 0.05;
    return new Interval(value - random.nextDouble(0.05), value + random.nextDouble(above));
  }
}
