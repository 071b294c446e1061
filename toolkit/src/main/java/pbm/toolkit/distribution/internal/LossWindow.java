package pbm.toolkit.distribution.internal;

/**
 * Outcomes of two laws P and Q, both positive there, as P's masses and the losses ln(P/Q).
 *
 * <p>P's mass at i is within a factor e^±massError of {@code mass[i]} · 2^{@code exponent[i]},
 * where {@code mass[i]} is a normal double, and the loss is within ±lossError of {@code loss[i]}.
 * Sums are quickest where the exponent is 0. The arrays are shared, not copied.
 */
public final class LossWindow {
  private final double[] mass;
  private final int[] exponent;
  private final double massError;
  private final double[] loss;
  private final double lossError;

  /** Wraps arrays of one length. */
  public LossWindow(
      double[] mass, int[] exponent, double massError, double[] loss, double lossError) {
    this.mass = mass;
    this.exponent = exponent;
    this.massError = massError;
    this.loss = loss;
    this.lossError = lossError;
  }

  public int size() {
    return mass.length;
  }

  public double mantissa(int index) {
    return mass[index];
  }

  public int exponent(int index) {
    return exponent[index];
  }

  /** Returns P's mass as a plain double; underflow adds an absolute error of at most 2⁻¹⁰⁷³. */
  public double mass(int index) {
    return exponent[index] == 0 ? mass[index] : Math.scalb(mass[index], exponent[index]);
  }

  public double massError() {
    return massError;
  }

  public double loss(int index) {
    return loss[index];
  }

  public double lossError() {
    return lossError;
  }
}
