package pbm.toolkit.mechanism;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Vector arithmetic for the tests. */
final class Vectors {
  private Vectors() {}

  static double[] gaussian(int dim, Randomness random) {
    Random normal = new Random(random.nextLong());
    return IntStream.range(0, dim).mapToDouble(i -> normal.nextGaussian()).toArray();
  }

  /** The zero vector stays as it is. */
  static double[] withNorm(double[] x, double norm) {
    double factor = norm / Math.max(Double.MIN_NORMAL, Math.sqrt(squaredNorm(x)));
    return Arrays.stream(x).map(value -> value * factor).toArray();
  }

  static double squaredNorm(double[] x) {
    return Arrays.stream(x).map(value -> value * value).sum();
  }

  static double squaredDistance(double[] x, double[] y) {
    return squaredNorm(IntStream.range(0, x.length).mapToDouble(i -> x[i] - y[i]).toArray());
  }

  static double[] mean(double[][] rows) {
    return IntStream.range(0, rows[0].length)
        .mapToDouble(i -> Arrays.stream(rows).mapToDouble(row -> row[i]).sum() / rows.length)
        .toArray();
  }
}
