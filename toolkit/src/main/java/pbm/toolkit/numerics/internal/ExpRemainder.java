package pbm.toolkit.numerics.internal;

/**
 * E(t) = (e^t − 1 − t) / t² = Σ t^i / (i + 2)!, which is positive with 0 &lt; (ln E)′ &lt; 1.
 *
 * <p><b>Error.</b> For |t| ≤ ½ the series is cut where the rest is below 2⁻⁵⁵. Horner's rule on at
 * most 14 rounded coefficients errs by 28 roundings of E(|t|) ≤ 1.4 E(t), which is under 40. Beyond
 * ½, {@code Math.exp} errs by two roundings of e^t and the subtractions by one of |e^t − 1| and one
 * of the result; (2e^t + |e^t − 1|) / (e^t − 1 − t) ≤ 27, and two more roundings follow.
 */
public final class ExpRemainder {
  /** A bound on the log error of {@link #of}, in roundings. */
  public static final int ROUNDINGS = 48;

  /** The largest argument. */
  public static final double LIMIT = 300;

  private ExpRemainder() {}

  /** Returns E(t) for −10¹⁰⁰ ≤ t ≤ {@link #LIMIT}. */
  public static double of(double t) {
    double size = Math.abs(t);
    if (size > 0.5) {
      return (Math.exp(t) - 1 - t) / (t * t);
    }
    double sum = 1.0 / 3628800;
    if (size > 0.0625) {
      sum = 1.0 / 6227020800L + t * (1.0 / 87178291200L + t * (1.0 / 1307674368000L));
      sum = 1.0 / 3628800 + t * (1.0 / 39916800 + t * (1.0 / 479001600 + t * sum));
    }
    sum = 1.0 / 720 + t * (1.0 / 5040 + t * (1.0 / 40320 + t * (1.0 / 362880 + t * sum)));
    return 0.5 + t * (1.0 / 6 + t * (1.0 / 24 + t * (1.0 / 120 + t * sum)));
  }

  /**
   * Returns 1 − e^−d for d ≥ 0, to {@link #ROUNDINGS} roundings: as d(1 − d E(−d)) up to ½, where
   * the subtrahend is under a third of the difference, and directly beyond.
   */
  public static double oneMinusExp(double d) {
    return d > 0.5 ? 1 - Math.exp(-d) : d * (1 - d * of(-d));
  }
}
