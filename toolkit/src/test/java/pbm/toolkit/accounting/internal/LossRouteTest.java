package pbm.toolkit.accounting.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static pbm.toolkit.accounting.Truth.assertAtMost;
import static pbm.toolkit.numerics.internal.Exact.exact;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import pbm.toolkit.accounting.Truth;
import pbm.toolkit.numerics.Enclosure;

/** Which end, which rate and which pair the route hands on. */
class LossRouteTest {
  private static final BigFraction THETA = BigFraction.of(1, 4);
  private static final BigFraction ONE = BigFraction.ONE;

  @Test
  void theUpperEndAloneMeetsDeltaForOneNumber() {
    Phase phase = new Phase(new PbmSource(1, 3, THETA), 1, ONE, ONE, 1);
    BigFraction delta = BigFraction.of(1, 10);
    double epsilon = new LossRoute(List.of(phase), 1).upperEpsilon(delta);
    Truth pair = Truth.split(0, 0, 3, THETA);
    assertAtMost(pair.delta(epsilon), Truth.exact(delta));
    assertAtMost(Truth.exact(delta), pair.delta(epsilon - 1e-7));
  }

  /** At ε = 0, sampling multiplies δ by the rate. */
  @Test
  void theLowerEndTakesTheRateAndTheUpperTheExposure() {
    BigFraction rate = BigFraction.of(1, 10);
    Phase phase = new Phase(new PbmSource(1, 1, THETA), 1, rate, Truth.HALF, 1);
    Enclosure value = new LossRoute(List.of(phase), 0.05).delta(BigFraction.ZERO, true).value();
    Truth pair = Truth.split(0, 0, 1, THETA);
    assertAtMost(exact(value.lower()), pair.mixed(rate).delta(0));
    assertAtMost(pair.mixed(Truth.HALF).delta(0), exact(value.upper()));
    assertThat(value.lower() / value.upper()).isGreaterThan(0.19);
  }

  /** With one other client low and one high, the first phase has the larger δ(0). */
  @Test
  void aSampledPhaseKeepsTheOthersEqualWhenAnotherSplitsThem() {
    Source source = new PbmSource(3, 1, THETA);
    BigFraction rate = BigFraction.of(1, 100);
    List<Phase> phases =
        List.of(new Phase(source, 1, ONE, ONE, 1), new Phase(source, 1, rate, rate, 1));
    List<Double> positions = new LossRoute(phases, 0.25).delta(BigFraction.ZERO, false).positions();
    assertThat(positions.get(0)).isEqualTo(0.5);
    assertThat(positions.get(1)).isIn(0.0, 1.0);
  }
}
