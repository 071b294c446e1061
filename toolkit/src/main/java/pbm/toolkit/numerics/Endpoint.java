package pbm.toolkit.numerics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * A decimal or an infinity, with arithmetic rounded in the direction of a FLOOR or CEILING context.
 *
 * <p>A result beyond 10^±10⁹ is moved in the rounding direction to 0, to an infinity or to that
 * limit, so the scale of a product of two endpoints never overflows.
 *
 * @param value the value if finite, otherwise the sign as ±1
 * @param infinite whether this is ±∞
 */
record Endpoint(BigDecimal value, boolean infinite) implements Comparable<Endpoint> {
  static final int MAX_EXPONENT = 1_000_000_000;
  static final Endpoint ZERO = new Endpoint(BigDecimal.ZERO, false);
  static final Endpoint INFINITY = new Endpoint(BigDecimal.ONE, true);
  static final Endpoint MINUS_INFINITY = INFINITY.negate();

  static Endpoint of(BigDecimal value) {
    return value.signum() == 0 ? ZERO : new Endpoint(value, false);
  }

  static Endpoint of(double value) {
    return Double.isInfinite(value) ? infinity(value > 0 ? 1 : -1) : of(new BigDecimal(value));
  }

  /** Returns e with 10^e ≤ |value| &lt; 10^(e+1). */
  static long exponent(BigDecimal value) {
    return (long) value.precision() - value.scale() - 1;
  }

  static Endpoint inRange(BigDecimal value, MathContext context) {
    long exponent = exponent(value);
    int sign = value.signum();
    if (sign == 0 || Math.abs(exponent) <= MAX_EXPONENT) {
      return of(value);
    }
    boolean awayFromZero = isUp(context) == (sign > 0);
    if (exponent > 0) {
      return awayFromZero ? infinity(sign) : of(BigDecimal.valueOf(sign, -MAX_EXPONENT));
    }
    return awayFromZero ? of(BigDecimal.valueOf(sign, MAX_EXPONENT)) : ZERO;
  }

  static boolean isUp(MathContext context) {
    return context.getRoundingMode() == RoundingMode.CEILING;
  }

  private static Endpoint infinity(int sign) {
    return sign > 0 ? INFINITY : MINUS_INFINITY;
  }

  int signum() {
    return value.signum();
  }

  Endpoint negate() {
    return new Endpoint(value.negate(), infinite);
  }

  Endpoint round(MathContext context) {
    return infinite ? this : of(value.round(context));
  }

  /** ∞ − ∞ may be anything, so it rounds to the infinity in the rounding direction. */
  Endpoint add(Endpoint other, MathContext context) {
    if (infinite && other.infinite && signum() != other.signum()) {
      return infinity(isUp(context) ? 1 : -1);
    }
    if (infinite || other.signum() == 0) {
      return round(context);
    }
    if (other.infinite || signum() == 0) {
      return other.round(context);
    }
    return inRange(value.add(other.value, context), context);
  }

  /** 0 · ∞ is 0, as in measure theory. */
  Endpoint multiply(Endpoint other, MathContext context) {
    int sign = signum() * other.signum();
    if (sign == 0) {
      return ZERO;
    }
    return infinite || other.infinite
        ? infinity(sign)
        : inRange(value.multiply(other.value, context), context);
  }

  /** Divides by a non-negative endpoint; x / 0 and x / ∞ are the limits, and 0 / 0 is 0. */
  Endpoint divide(Endpoint divisor, MathContext context) {
    if (signum() == 0 || (divisor.infinite && !infinite)) {
      return ZERO;
    }
    return infinite || divisor.signum() == 0
        ? infinity(signum())
        : inRange(value.divide(divisor.value, context), context);
  }

  Endpoint min(Endpoint other) {
    return compareTo(other) <= 0 ? this : other;
  }

  Endpoint max(Endpoint other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** Returns a double on the given side; the side is checked by exact comparison. */
  double toDouble(boolean up) {
    double result = infinite ? signum() * Double.POSITIVE_INFINITY : value.doubleValue();
    while (of(result).compareTo(this) * (up ? 1 : -1) < 0) {
      result = up ? Math.nextUp(result) : Math.nextDown(result);
    }
    return result + 0.0;
  }

  @Override
  public int compareTo(Endpoint other) {
    return infinite || other.infinite
        ? Integer.compare(infinite ? signum() : 0, other.infinite ? other.signum() : 0)
        : value.compareTo(other.value);
  }

  @Override
  public String toString() {
    if (infinite) {
      return signum() > 0 ? "Infinity" : "-Infinity";
    }
    BigDecimal shortest = value.stripTrailingZeros();
    return shortest.scale() < 0 && exponent(shortest) < 21
        ? shortest.toPlainString()
        : shortest.toString().replace("E+", "e").replace('E', 'e');
  }
}
