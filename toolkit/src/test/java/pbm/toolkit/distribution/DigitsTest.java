package pbm.toolkit.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static pbm.toolkit.distribution.Laws.assertEncloses;
import static pbm.toolkit.numerics.internal.Exact.assertContains;
import static pbm.toolkit.numerics.internal.Exact.exact;

import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;

class DigitsTest {
  @Property(seed = "22", tries = 100)
  void decimalsEncloseBothEndsOfAWideInterval(@ForAll long seed) {
    Random random = new Random(seed);
    double hi = random.nextDouble(1, 2);
    Interval x = new Interval(Math.scalb(hi, -random.nextInt(70)), hi);
    int exponent = random.nextInt(-2000, 2000);
    Enclosure truth = x.toEnclosure().multiply(exact(2).pow(exponent));
    assertThat(Digits.enclose(x, exponent).intersect(truth)).isEqualTo(truth);
  }

  /** A subnormal has so few digits that the decimal's last one is rounded. */
  @Test
  void decimalsEncloseASubnormal() {
    double x = 1000 * Double.MIN_VALUE;
    assertEncloses(Digits.enclose(Interval.of(x), 0), exact(x), 2);
  }

  @Test
  void digitsAreMetAgainstTheSmallerEndOfEitherSign() {
    Enclosure wide = Enclosure.between(BigDecimal.ONE, new BigDecimal("1.095"));
    assertThat(Digits.met(wide, 1)).isFalse();
    assertThat(Digits.met(wide.negate(), 1)).isFalse();
  }

  @Test
  void headAndTailEncloseTheLogarithmOfTwo() {
    Enclosure rest = exact(2).log().divide(exact(10).log()).subtract(exact(Digits.LOG_TWO_HEAD));
    assertContains(Digits.LOG_TWO_TAIL, rest);
    assertThat(Digits.LOG_TWO_TAIL.toEnclosure().hasDigits(14)).isTrue();
  }
}
