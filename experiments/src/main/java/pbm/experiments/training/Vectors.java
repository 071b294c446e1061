package pbm.experiments.training;

/** Vector arithmetic in a fixed order, so that every JVM gives the same bits. */
final class Vectors {
  private Vectors() {}

  /** Returns the inner product of {@code part} with the entries of {@code whole} from an offset. */
  static double dot(double[] part, double[] whole, int offset) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < part.length; i += 2) {
      even += part[i] * whole[offset + i];
      odd += part[i + 1] * whole[offset + i + 1];
    }
    return even + odd + (i < part.length ? part[i] * whole[offset + i] : 0);
  }

  static double squaredNorm(double[] vector) {
    return dot(vector, vector, 0);
  }

  /** Adds {@code factor} times {@code term} to {@code sum}. */
  static void add(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  static void divide(double[] vector, double divisor) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] /= divisor;
    }
  }

  /** Scales to norm 1, and leaves zero as it is. The first division keeps the squares finite. */
  static void normalize(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.max(largest, Math.abs(value));
    }
    if (largest > 0) {
      divide(vector, largest);
      divide(vector, Math.sqrt(squaredNorm(vector)));
    }
  }
}
