package pbm.toolkit.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import pbm.toolkit.numerics.Enclosure;

/** Values in arbitrary precision, against which tests hold results in doubles. */
public final class Exact {
  private static final BigDecimal PI_DIGITS = BigDecimalMath.pi(new MathContext(130));
  static final Enclosure PI = Enclosure.between(PI_DIGITS, PI_DIGITS).withPrecision(110);
  static final Enclosure ROOT_TWO_PI = PI.multiply(Enclosure.of(2)).sqrt();

  private Exact() {}

  /** Encloses the standard normal tail at a double. */
  public static Enclosure normalTail(double x) {
    return normalTail(exact(x));
  }

  /**
   * ½ − Σ (−x²/2)^i x / (i! (2i + 1) √(2π)). The terms alternate, and fall once i passes x²/2, so
   * from there each bounds the rest.
   */
  public static Enclosure normalTail(Enclosure x) {
    Enclosure term = x.withPrecision(110);
    Enclosure step = term.pow(2).divide(Enclosure.of(-2));
    Enclosure small = Enclosure.of(10).pow(-65);
    Enclosure sum = Enclosure.between(small.negate(), small);
    for (int i = 0; i < -step.lower() || !term.max(term.negate()).isBelow(small); i++) {
      sum = sum.add(term.divide(Enclosure.of(2L * i + 1)));
      term = term.multiply(step).divide(Enclosure.of(i + 1));
    }
    return exact(0.5).subtract(sum.divide(ROOT_TWO_PI));
  }

  /** Returns a double exactly, with later arithmetic keeping 60 digits. */
  public static Enclosure exact(double value) {
    return Enclosure.between(value, value).withPrecision(60);
  }

  /** Demands that all of the truth lies inside. */
  public static void assertContains(Interval value, Enclosure truth) {
    assertThat(exact(value.lo()).isAtMost(truth) && truth.isAtMost(exact(value.hi())))
        .as("%s contains %s", value, truth)
        .isTrue();
  }
}
