package pbm.toolkit.numerics.internal;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.numerics.Enclosure;

/**
 * An enclosure with double ends, for the scalar steps of the fast path.
 *
 * <p>Arithmetic and square roots are correctly rounded, so one step outward encloses the exact
 * result, underflow and overflow included. {@code StrictMath}'s exp, expm1, log and log1p meet the
 * bound that {@code Math} specifies, one ulp of the exact result, which is at most two steps; they
 * also give the same bits on every JVM.
 *
 * @param lo the lower end
 * @param hi the upper end
 */
public record Interval(double lo, double hi) {
  public static final Interval ZERO = of(0);
  public static final Interval ONE = of(1);
  public static final Interval LOG_TWO = of(2).log();

  private static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Rejects an empty interval and NaN, either of which would be a fault of ours. */
  public Interval {
    if (!(lo <= hi)) {
      throw new ArithmeticException("empty interval [" + lo + ", " + hi + "]");
    }
  }

  /** Returns a double exactly. */
  public static Interval of(double value) {
    return new Interval(value, value);
  }

  /** Encloses a rational of any size. */
  public static Interval of(BigFraction value) {
    return quotient(value.getNumerator(), value.getDenominator());
  }

  /** Rounds an enclosure outward. */
  public static Interval of(Enclosure value) {
    return new Interval(value.lower(), value.upper());
  }

  /** Encloses numerator / denominator by the truncated quotient q of 52 or 53 bits, and q + 1. */
  public static Interval quotient(BigInteger numerator, BigInteger denominator) {
    if (numerator.signum() == 0) {
      return ZERO;
    }
    BigInteger top = numerator.abs();
    BigInteger bottom = denominator.abs();
    int shift = 52 - top.bitLength() + bottom.bitLength();
    BigInteger[] parts =
        shift >= 0
            ? top.shiftLeft(shift).divideAndRemainder(bottom)
            : top.divideAndRemainder(bottom.shiftLeft(-shift));
    double floor = (double) parts[0].longValueExact();
    Interval size = new Interval(floor, floor + parts[1].signum()).scalb(-shift);
    return numerator.signum() == denominator.signum() ? size : size.negate();
  }

  /** Encloses a non-negative truth from a value within a factor e^±logError of it. */
  public static Interval around(double value, double logError) {
    return of(value).multiply(new Interval(-logError, logError).exp());
  }

  /** Returns a point near the middle, as an estimate. */
  public double mid() {
    return lo / 2 + hi / 2;
  }

  /** Returns an upper bound on the width. */
  public double width() {
    return Math.nextUp(hi - lo);
  }

  public Interval negate() {
    return new Interval(-hi, -lo);
  }

  /** A sum that rounds to 0 is exactly 0, since subnormal sums are exact. */
  public Interval add(Interval other) {
    double least = lo + other.lo;
    double most = hi + other.hi;
    return new Interval(least == 0 ? 0 : Math.nextDown(least), most == 0 ? 0 : Math.nextUp(most));
  }

  public Interval add(double other) {
    return add(of(other));
  }

  public Interval subtract(Interval other) {
    return add(other.negate());
  }

  public Interval subtract(double other) {
    return add(-other);
  }

  /** Encloses the product, with 0 · ∞ = 0. */
  public Interval multiply(Interval other) {
    if (lo >= 0 && other.lo >= 0) {
      return new Interval(Math.max(0, -productUp(-lo, other.lo)), productUp(hi, other.hi));
    }
    return new Interval(-negate().largestProduct(other), largestProduct(other));
  }

  public Interval multiply(double other) {
    return multiply(of(other));
  }

  /** Encloses the quotient; a divisor that may be 0 gives an unbounded result. */
  public Interval divide(Interval other) {
    if (other.lo < 0 && other.hi <= 0) {
      return negate().divide(other.negate());
    }
    if (other.lo < 0 || other.hi == 0) {
      return ALL;
    }
    // abs turns a divisor of −0.0 into +0.0.
    double least = Math.abs(other.lo);
    return new Interval(
        lo >= 0 ? Math.max(0, Math.nextDown(lo / other.hi)) : Math.nextDown(lo / least),
        hi > 0 ? Math.nextUp(hi / least) : Math.min(0, Math.nextUp(hi / other.hi)));
  }

  public Interval divide(double other) {
    return divide(of(other));
  }

  /** Encloses x · 2^exponent, which is exact unless it leaves the normal range. */
  public Interval scalb(int exponent) {
    return new Interval(-scalbUp(-lo, exponent), scalbUp(hi, exponent));
  }

  public Interval max(Interval other) {
    return new Interval(Math.max(lo, other.lo), Math.max(hi, other.hi));
  }

  public Interval min(Interval other) {
    return new Interval(Math.min(lo, other.lo), Math.min(hi, other.hi));
  }

  /** Encloses √x for a true x ≥ 0. */
  public Interval sqrt() {
    return new Interval(
        lo <= 0 ? 0 : Math.nextDown(Math.sqrt(lo)), hi == 0 ? 0 : Math.nextUp(Math.sqrt(hi)));
  }

  public Interval exp() {
    return new Interval(Math.max(0, twoDown(StrictMath.exp(lo))), twoUp(StrictMath.exp(hi)));
  }

  /** Encloses e^x − 1. */
  public Interval expm1() {
    return new Interval(
        lo == 0 ? 0 : twoDown(StrictMath.expm1(lo)), hi == 0 ? 0 : twoUp(StrictMath.expm1(hi)));
  }

  /** Encloses ln x for a true x ≥ 0. */
  public Interval log() {
    return new Interval(twoDown(StrictMath.log(Math.max(0, lo))), twoUp(StrictMath.log(hi)));
  }

  /** Encloses ln(1 + x) for a true x ≥ −1. */
  public Interval log1p() {
    return new Interval(
        lo == 0 ? 0 : twoDown(StrictMath.log1p(Math.max(-1, lo))),
        hi == 0 ? 0 : twoUp(StrictMath.log1p(hi)));
  }

  /** Encloses ln(e^x + e^y) without overflow; it increases in both x and y. */
  public Interval logAddExp(Interval other) {
    return new Interval(logAddExp(lo, other.lo).lo, logAddExp(hi, other.hi).hi);
  }

  /** Returns the same interval as the public type. */
  public Enclosure toEnclosure() {
    return Enclosure.between(lo, hi);
  }

  private static Interval logAddExp(double x, double y) {
    double larger = Math.max(x, y);
    double smaller = Math.min(x, y);
    return Double.isInfinite(larger) || Double.isInfinite(smaller)
        ? of(larger)
        : of(smaller).subtract(larger).exp().log1p().add(larger);
  }

  private double largestProduct(Interval other) {
    return Math.max(
        Math.max(productUp(lo, other.lo), productUp(lo, other.hi)),
        Math.max(productUp(hi, other.lo), productUp(hi, other.hi)));
  }

  private static double productUp(double x, double y) {
    return x == 0 || y == 0 ? 0 : Math.nextUp(x * y);
  }

  private static double scalbUp(double x, int exponent) {
    double scaled = Math.scalb(x, exponent);
    boolean exact = x == 0 || (Math.abs(scaled) > Double.MIN_NORMAL && Double.isFinite(scaled));
    return exact ? scaled : x < 0 ? Math.min(0, twoUp(scaled)) : twoUp(scaled);
  }

  /** Bounds from below any value of which x is within one ulp. */
  static double twoDown(double x) {
    return Math.nextDown(Math.nextDown(x));
  }

  /** Bounds from above any value of which x is within one ulp. */
  static double twoUp(double x) {
    return Math.nextUp(Math.nextUp(x));
  }
}
