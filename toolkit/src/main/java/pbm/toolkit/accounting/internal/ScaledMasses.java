package pbm.toolkit.accounting.internal;

import java.math.BigInteger;
import pbm.toolkit.numerics.internal.Interval;
import pbm.toolkit.numerics.internal.Rounding;

/**
 * The masses of {@link Trials} on a window around the mean, as doubles with the exponent apart, in
 * time linear in the window.
 *
 * <p><b>Error.</b> The recurrence is run only where its terms are non-negative, so each step adds
 * ten roundings: two each for s and the fraction of k*, two to form s(k* − k), two to divide by k +
 * 1, a product and a sum. The ratio of neighbouring masses is within 2^±160, so rescaling at 2^±200
 * keeps every value normal. The window's sum stands in for 1, and Bernstein's bound on the rest is
 * added to the error.
 */
final class ScaledMasses {
  private static final int STEP_ROUNDINGS = 10;
  private static final int SHIFT = 200;
  private static final double LARGE = 0x1p200;
  private static final double SMALL = 0x1p-200;

  final double[] mantissa;
  final int[] exponent;

  /** The log error of each mass. */
  final double error;

  /** The log error of the quotient of two masses. */
  final double ratioError;

  /** Computes the masses of from … to, a window of at most {@link Window#MAX_SIZE} outcomes. */
  ScaledMasses(Trials law, int from, int to) {
    int size = to - from + 1;
    mantissa = new double[size];
    exponent = new int[size];
    int joint = law.joint(from, to) - from;
    double upward = new Run(law).fill(from, joint, 0, 1);
    double upwardMantissa = mantissa[joint];
    int upwardExponent = exponent[joint];
    double downward = new Run(law.mirror()).fill(law.total() - to, size - 1 - joint, size - 1, -1);
    double factor = mantissa[joint] / upwardMantissa;
    int shift = exponent[joint] - upwardExponent + Math.getExponent(factor);
    factor = Math.scalb(factor, -Math.getExponent(factor));
    for (int i = 0; i < joint; i++) {
      mantissa[i] *= factor;
      exponent[i] += shift;
    }
    normalize();
    ratioError = 2 * (upward + downward) + Rounding.error(8);
    double outside = Interval.of(law.logOutside(from, to)).exp().hi();
    error = ratioError + Rounding.error(size + 4.0) - Interval.of(-outside).log1p().lo();
  }

  /** Terms that underflow in the total are below 2⁻⁶⁰⁰ of it, far less than one rounding. */
  private void normalize() {
    int largest = Integer.MIN_VALUE;
    for (int value : exponent) {
      largest = Math.max(largest, value);
    }
    double total = 0;
    for (int i = 0, end; i < exponent.length; i = end) {
      double sum = 0;
      for (end = i; end < exponent.length && exponent[end] == exponent[i]; end++) {
        sum += mantissa[end];
      }
      total += Math.scalb(sum, exponent[i] - largest);
    }
    for (int i = 0; i < exponent.length; ) {
      int run = exponent[i];
      int kept = run - largest >= -2 * SHIFT ? 0 : run - largest;
      double factor = Math.scalb(1 / total, run - largest - kept);
      for (; i < exponent.length && exponent[i] == run; i++) {
        mantissa[i] *= factor;
        exponent[i] = kept;
      }
    }
  }

  /** The recurrence run upward, below the turning point. */
  private final class Run {
    private final Trials law;
    private final double turn;
    private final double fraction;
    private double startRatio;
    private double startError;

    Run(Trials law) {
      this.law = law;
      BigInteger[] parts = law.turningNumerator().divideAndRemainder(law.turningDenominator());
      turn = parts[0].doubleValue();
      fraction = Rounding.quotient(parts[1], law.turningDenominator());
    }

    /** Stores c(first + i) / c(first) for i = 0 … steps, and returns their log error. */
    double fill(int first, int steps, int index, int direction) {
      mantissa[index] = 1;
      exponent[index] = 0;
      if (steps == 0) {
        return 0;
      }
      int lead = 8 + (int) (1.5 * Math.sqrt(law.variance().hi()));
      while (!start(first, lead)) {
        lead *= 2;
      }
      double slope = law.bias().slope;
      double beyond = law.total() + 1;
      double previous = startRatio;
      double current = 1;
      int scale = 0;
      double k = first;
      for (int i = 1; i <= steps; i++, k++) {
        double inverse = 1 / (k + 1);
        double next =
            slope * (turn - k + fraction) * inverse * current + (beyond - k) * inverse * previous;
        previous = current;
        current = next;
        if (current > LARGE || current < SMALL) {
          int shift = current > LARGE ? SHIFT : -SHIFT;
          previous = Math.scalb(previous, -shift);
          current = Math.scalb(current, -shift);
          scale += shift;
        }
        mantissa[index + i * direction] = current;
        exponent[index + i * direction] = scale;
      }
      return startError + Rounding.error((double) STEP_ROUNDINGS * steps);
    }

    /**
     * Finds c(first − 1) / c(first) from {@code lead} steps back, and says whether it is accurate.
     * The masses are a non-negative mixture of the two solutions that start there from (0, 1) and
     * (1, 0), so their ratio lies between those two, which converge. At 0 the first is exact.
     */
    private boolean start(int first, int lead) {
      int origin = Math.max(0, first - lead);
      double slope = law.bias().slope;
      double beyond = law.total() + 1;
      double previous = 0;
      double current = 1;
      double otherPrevious = origin == 0 ? 0 : 1;
      double otherCurrent = 1 - otherPrevious;
      for (double k = origin; k < first; k++) {
        double inverse = 1 / (k + 1);
        double near = slope * (turn - k + fraction) * inverse;
        double far = (beyond - k) * inverse;
        double next = near * current + far * previous;
        double otherNext = near * otherCurrent + far * otherPrevious;
        previous = current;
        current = next;
        otherPrevious = otherCurrent;
        otherCurrent = otherNext;
        if (current > LARGE || current < SMALL) {
          double factor = current > LARGE ? SMALL : LARGE;
          previous *= factor;
          current *= factor;
          otherPrevious *= factor;
          otherCurrent *= factor;
        }
      }
      startRatio = previous / current;
      double otherRatio = otherPrevious / otherCurrent;
      double spread =
          origin == 0 ? 0 : Math.abs(startRatio - otherRatio) / Math.min(startRatio, otherRatio);
      double rounding = Rounding.error(2.0 * STEP_ROUNDINGS * (first - origin) + 2);
      startError = spread + rounding;
      return spread <= 2 * rounding;
    }
  }
}
