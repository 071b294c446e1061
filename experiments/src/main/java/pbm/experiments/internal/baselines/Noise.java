package pbm.experiments.internal.baselines;

import java.util.function.LongSupplier;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;

/** The integer noise that a client adds in an additive mechanism. Its scale is σ. */
public enum Noise {
  /** Masses in proportion to exp(−k²/2σ²) (Kairouz, Liu and Steinke). */
  DDG("DDG"),
  /** The difference of two Poisson(σ²/2) draws (Agarwal, Kairouz and Liu). */
  SKELLAM("Skellam"),
  /** Binomial(4σ², ½) less its mean, as in cpSGD (Agarwal et al.). */
  BINOMIAL("Binomial");

  /** A table this many deviations to each side leaves out less than 10⁻²⁰ of the mass. */
  private static final int REACH = 10;

  /** Covers the long tail of a Poisson law with a small mean. */
  private static final int EXTRA_REACH = 25;

  private final String label;

  Noise(String label) {
    this.label = label;
  }

  /** Returns its name in the paper's table. */
  public String label() {
    return label;
  }

  /** Returns the least scale, from σ up, that this noise has and its analysis covers. */
  double scaleFrom(double sigma) {
    return switch (this) {
      case DDG -> Math.max(0.5, sigma);
      case SKELLAM -> sigma;
      // An even number of trials keeps the mean whole.
      case BINOMIAL -> Math.sqrt(Math.ceil(2 * sigma * sigma) / 2);
    };
  }

  /** Tabulates the law once, for any number of streams. */
  Law law(double sigma) {
    double variance = sigma * sigma;
    long half = Math.round(2 * variance);
    return switch (this) {
      case DDG ->
          new Law(
              table(0, sigma, k -> StrictMath.exp(-(2.0 * k + 1) / (2 * variance))), sigma, false);
      case SKELLAM ->
          new Law(
              table(
                  (long) (variance / 2),
                  sigma,
                  k -> k < 0 ? Double.POSITIVE_INFINITY : variance / 2 / (k + 1)),
              sigma,
              true);
      case BINOMIAL ->
          new Law(
              table(
                  0,
                  sigma,
                  k ->
                      k < -half
                          ? Double.POSITIVE_INFINITY
                          : Math.max(0, half - k) / (half + k + 1.0)),
              sigma,
              false);
    };
  }

  /** Draws by inversion, from a table that is centred on the mode. */
  record Law(SharedStateDiscreteSampler table, double sigma, boolean difference) {
    LongSupplier from(UniformRandomProvider random) {
      SharedStateDiscreteSampler draw = table.withUniformRandomProvider(random);
      long centre = reach(sigma);
      return difference ? () -> (long) draw.sample() - draw.sample() : () -> draw.sample() - centre;
    }
  }

  private static int reach(double sigma) {
    return (int) (REACH * sigma) + EXTRA_REACH;
  }

  /** Builds the masses outward from the mode, given P(k + 1) / P(k). */
  private static SharedStateDiscreteSampler table(
      long mode, double sigma, LongToDoubleFunction ratio) {
    int reach = reach(sigma);
    double[] masses = new double[2 * reach + 1];
    masses[reach] = 1;
    for (int step = 1; step <= reach; step++) {
      masses[reach + step] = masses[reach + step - 1] * ratio.applyAsDouble(mode + step - 1);
      masses[reach - step] = masses[reach - step + 1] / ratio.applyAsDouble(mode - step);
    }
    // Each user of the table binds a stream of its own.
    return GuideTableDiscreteSampler.of(() -> 0, masses);
  }
}
