package pbm.toolkit.accounting.internal;

import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;

/**
 * One released number, as the accountant sees it.
 *
 * <p>A pair of datasets is named by a <i>position</i> in [0, 1]: the share of the other clients who
 * are at the bottom of the range, the rest being at the top. The target is at the bottom in the
 * first dataset and at the top in the second. So at position 1 the first dataset has all clients
 * equal, and at position 0 the second has.
 */
public abstract sealed class Source permits PbmSource, GaussianSource {
  Source() {}

  /** Encloses the worst Rényi divergence of order ∞, which positions 0 and 1 both reach. */
  abstract Enclosure pure(int digits);

  /** Encloses the worst Rényi divergence. */
  abstract Attained renyi(BigFraction order, Effort effort);

  /** Encloses the Rényi divergence of one pair. */
  abstract Interval renyiAt(double position, BigFraction order);

  /** Returns about the worst Rényi divergence, cheaply, for choosing an order. */
  double estimateRenyi(BigFraction order) {
    return renyiAt(1, order).lo();
  }

  /** Returns whether {@link #delta}, {@link #epsilon} and {@link #majorant} are within reach. */
  abstract boolean hasProfile();

  /** Encloses the worst δ(ε). */
  abstract Attained delta(BigFraction epsilon, Effort effort);

  /** Encloses the worst ε(δ), for 0 &lt; δ &lt; 1. */
  abstract Attained epsilon(BigFraction delta, Effort effort);

  /** Bounds the privacy-loss distribution of every pair above. */
  abstract Majorant majorant(Grid grid);

  /** Bounds the privacy-loss distribution of one pair below. */
  abstract Minorant minorant(double position, Grid grid);

  /** Returns the number of digits that a worst case has unless more are asked for. */
  public abstract int defaultDigits();
}
