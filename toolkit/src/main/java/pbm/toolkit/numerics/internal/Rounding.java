package pbm.toolkit.numerics.internal;

import java.math.BigInteger;

/**
 * The a-priori error bound for sums, products and quotients of non-negative doubles.
 *
 * <p>Java rounds +, −, × and / to nearest, so short of underflow and overflow each multiplies the
 * exact result by e^η with |η| ≤ {@link #UNIT}. The η add under products and quotients, and a sum
 * of non-negative terms inherits the largest. A value that passed through r roundings is therefore
 * within a factor e^(±r · UNIT) of the truth. Such an exponent is called a <i>log error</i>.
 */
public final class Rounding {
  /**
   * The log error of one rounding. It exceeds −ln(1 − 2⁻⁵³) by a millionth, which also covers the
   * roundings made in adding up log errors.
   */
  public static final double UNIT = 0x1.00001p-53;

  private Rounding() {}

  /** Returns a bound on the log error after this many roundings. */
  public static double error(double roundings) {
    return roundings * UNIT;
  }

  /** Returns f such that the rounded product {@code x * f} is at least x · e^logError. */
  public static double inflation(double logError) {
    return Interval.of(logError).add(UNIT).exp().hi();
  }

  /** Returns f such that the rounded product {@code x * f} is at most x · e^−logError. */
  public static double deflation(double logError) {
    return Interval.of(logError).add(UNIT).negate().exp().lo();
  }

  /**
   * Returns numerator / denominator, both non-negative, to two roundings short of underflow: one
   * for truncating to 61 bits or more, one for the conversion.
   */
  public static double quotient(BigInteger numerator, BigInteger denominator) {
    int shift = 62 - numerator.bitLength() + denominator.bitLength();
    long truncated = numerator.shiftLeft(shift).divide(denominator).longValueExact();
    return Math.scalb((double) truncated, -shift);
  }

  /** Encloses the sum of non-negative doubles; a balanced tree rounds each at most log₂ n times. */
  public static Interval sum(double[] values) {
    int depth = Integer.SIZE - Integer.numberOfLeadingZeros(values.length);
    return Interval.around(treeSum(values, 0, values.length), error(depth));
  }

  private static double treeSum(double[] values, int from, int to) {
    if (to - from < 2) {
      return to > from ? values[from] : 0;
    }
    int middle = (from + to) >>> 1;
    return treeSum(values, from, middle) + treeSum(values, middle, to);
  }
}
