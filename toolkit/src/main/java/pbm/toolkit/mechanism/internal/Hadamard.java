package pbm.toolkit.mechanism.internal;

/** The fast Walsh–Hadamard transform, unnormalised: applied twice it multiplies by the length. */
final class Hadamard {
  private Hadamard() {}

  /** Transforms in place; the length is a power of two. */
  static void transform(double[] v) {
    int stride = 1;
    for (; stride * 8 <= v.length; stride *= 8) {
      for (int block = 0; block < v.length; block += 8 * stride) {
        for (int i = block; i < block + stride; i++) {
          eight(v, i, stride);
        }
      }
    }
    for (; stride < v.length; stride *= 2) {
      for (int block = 0; block < v.length; block += 2 * stride) {
        for (int i = block; i < block + stride; i++) {
          double a = v[i];
          double b = v[i + stride];
          v[i] = a + b;
          v[i + stride] = a - b;
        }
      }
    }
  }

  private static void eight(double[] v, int i, int h) {
    double a0 = v[i] + v[i + h];
    double a1 = v[i] - v[i + h];
    double a2 = v[i + 2 * h] + v[i + 3 * h];
    double a3 = v[i + 2 * h] - v[i + 3 * h];
    double a4 = v[i + 4 * h] + v[i + 5 * h];
    double a5 = v[i + 4 * h] - v[i + 5 * h];
    double a6 = v[i + 6 * h] + v[i + 7 * h];
    double a7 = v[i + 6 * h] - v[i + 7 * h];
    double b0 = a0 + a2;
    double b1 = a1 + a3;
    double b2 = a0 - a2;
    double b3 = a1 - a3;
    double b4 = a4 + a6;
    double b5 = a5 + a7;
    double b6 = a4 - a6;
    double b7 = a5 - a7;
    v[i] = b0 + b4;
    v[i + h] = b1 + b5;
    v[i + 2 * h] = b2 + b6;
    v[i + 3 * h] = b3 + b7;
    v[i + 4 * h] = b0 - b4;
    v[i + 5 * h] = b1 - b5;
    v[i + 6 * h] = b2 - b6;
    v[i + 7 * h] = b3 - b7;
  }
}
