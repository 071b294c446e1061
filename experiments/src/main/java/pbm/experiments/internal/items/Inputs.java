package pbm.experiments.internal.items;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import pbm.toolkit.mechanism.Randomness;

/** The clients' vectors, which the paper does not describe. */
final class Inputs {
  private Inputs() {}

  /** Returns entries that are uniform on ±bound. */
  static double[][] cube(long seed, int clients, int dim, double bound) {
    Randomness random = Randomness.seeded(seed, "cube", clients, dim);
    return Stream.generate(() -> random.doubles(dim).map(u -> bound * (2 * u - 1)).toArray())
        .limit(clients)
        .toArray(double[][]::new);
  }

  /** Returns unit vectors about a common direction, so that their mean has a norm near 0.7. */
  static double[][] sphere(long seed, int clients, int dim) {
    ZigguratSampler.NormalizedGaussian normal =
        ZigguratSampler.NormalizedGaussian.of(Randomness.seeded(seed, "sphere", clients, dim));
    double[] common = normal.samples(dim).toArray();
    return Stream.generate(
            () -> unit(Arrays.stream(common).map(v -> v + normal.sample()).toArray()))
        .limit(clients)
        .toArray(double[][]::new);
  }

  /** Gives every client the same vector. */
  static double[][] shared(int clients, double[] vector) {
    double[][] rows = new double[clients][];
    Arrays.fill(rows, vector);
    return rows;
  }

  static double[] unit(double[] vector) {
    double squares = 0;
    for (double value : vector) {
      squares += value * value;
    }
    double norm = Math.sqrt(squares);
    return Arrays.stream(vector).map(value -> value / norm).toArray();
  }
}
