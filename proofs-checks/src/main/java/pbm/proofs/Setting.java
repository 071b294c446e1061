package pbm.proofs;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.accounting.Accountant;
import pbm.toolkit.accounting.Pbm;
import pbm.toolkit.accounting.Splits;
import pbm.toolkit.distribution.Order;
import pbm.toolkit.numerics.Enclosure;

/**
 * One point of a {@link Grid}: the scalar mechanism, and an order.
 *
 * @param clients n
 * @param trials m
 * @param theta θ
 * @param order α
 */
public record Setting(int clients, int trials, BigFraction theta, Order order) {
  /** Returns α as a rational. */
  public BigFraction alpha() {
    return order.value();
  }

  /** Encloses ε(α), the largest Rényi divergence over all neighbouring datasets. */
  public Enclosure rdp(int digits) {
    return Accountant.rdp(pbm(), order, digits).enclosure();
  }

  /**
   * Encloses the divergence of a low target from a high one, when {@code lowTrials} of the other
   * clients' (n − 1)m trials are low and the rest are high.
   */
  public Enclosure split(int lowTrials, int digits) {
    return Splits.renyi(lowTrials, others() - lowTrials, trials, theta, order, digits);
  }

  @Override
  public String toString() {
    return Words.of(pbm()) + ", α = " + Words.of(alpha());
  }

  Pbm pbm() {
    return Pbm.of(clients, trials, theta);
  }

  /** Returns N = nm. */
  int total() {
    return clients * trials;
  }

  /** Returns N − m. */
  int others() {
    return total() - trials;
  }

  /** Returns θ²/(1 − 2θ)⁴, the factor in each of the paper's bounds. */
  BigFraction thetaFactor() {
    return theta.pow(2).divide(BigFraction.ONE.subtract(theta.multiply(2)).pow(4));
  }

  /** Returns α²/(α − 1). */
  BigFraction orderFactor() {
    return alpha().pow(2).divide(alpha().subtract(1));
  }

  /** Returns whether α is an integer small enough for exact moments. */
  boolean hasExactMoments() {
    return alpha().getDenominator().equals(BigInteger.ONE) && order.doubleValue() <= 8;
  }

  /** Outside this range, quantities that agree to leading order differ only after many digits. */
  boolean isModerate() {
    return theta.doubleValue() >= 0.01 && order.doubleValue() <= 32;
  }
}
