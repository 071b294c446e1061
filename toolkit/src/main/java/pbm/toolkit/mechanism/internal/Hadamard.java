package pbm.toolkit.mechanism.internal;

/**
 * The fast Walsh–Hadamard transform, unnormalised: applied twice it multiplies by the length.
 *
 * <p>HotSpot vectorises a pass only when its stride is a constant, so the common strides each have
 * a loop of their own. Every path makes the same additions in the same order.
 */
final class Hadamard {
  private Hadamard() {}

  /** Transforms in place; the length is a power of two. */
  static void transform(double[] v) {
    int stride = 1;
    if (v.length >= 8) {
      for (int i = 0; i < v.length; i += 8) {
        eight(v, i);
      }
      stride = 8;
    }
    for (; 4 * stride <= v.length; stride *= 4) {
      switch (stride) {
        case 8 -> fours8(v);
        case 32 -> fours32(v);
        case 128 -> fours128(v);
        case 512 -> fours512(v);
        case 2048 -> fours2048(v);
        default -> fours(v, stride);
      }
    }
    if (stride < v.length) {
      for (int i = 0; i < stride; i++) {
        double left = v[i];
        double right = v[i + stride];
        v[i] = left + right;
        v[i + stride] = left - right;
      }
    }
  }

  private static void fours8(double[] v) {
    for (int block = 0; block < v.length; block += 4 * 8) {
      for (int i = block; i < block + 8; i++) {
        four(v, i, 8);
      }
    }
  }

  private static void fours32(double[] v) {
    for (int block = 0; block < v.length; block += 4 * 32) {
      for (int i = block; i < block + 32; i++) {
        four(v, i, 32);
      }
    }
  }

  private static void fours128(double[] v) {
    for (int block = 0; block < v.length; block += 4 * 128) {
      for (int i = block; i < block + 128; i++) {
        four(v, i, 128);
      }
    }
  }

  private static void fours512(double[] v) {
    for (int block = 0; block < v.length; block += 4 * 512) {
      for (int i = block; i < block + 512; i++) {
        four(v, i, 512);
      }
    }
  }

  private static void fours2048(double[] v) {
    for (int block = 0; block < v.length; block += 4 * 2048) {
      for (int i = block; i < block + 2048; i++) {
        four(v, i, 2048);
      }
    }
  }

  private static void fours(double[] v, int stride) {
    for (int block = 0; block < v.length; block += 4 * stride) {
      for (int i = block; i < block + stride; i++) {
        four(v, i, stride);
      }
    }
  }

  private static void four(double[] v, int i, int stride) {
    double a = v[i];
    double b = v[i + stride];
    double c = v[i + 2 * stride];
    double d = v[i + 3 * stride];
    v[i] = (a + b) + (c + d);
    v[i + stride] = (a - b) + (c - d);
    v[i + 2 * stride] = (a + b) - (c + d);
    v[i + 3 * stride] = (a - b) - (c - d);
  }

  private static void eight(double[] v, int i) {
    double a0 = v[i] + v[i + 1];
    double a1 = v[i] - v[i + 1];
    double a2 = v[i + 2] + v[i + 3];
    double a3 = v[i + 2] - v[i + 3];
    double a4 = v[i + 4] + v[i + 5];
    double a5 = v[i + 4] - v[i + 5];
    double a6 = v[i + 6] + v[i + 7];
    double a7 = v[i + 6] - v[i + 7];
    double b0 = a0 + a2;
    double b1 = a1 + a3;
    double b2 = a0 - a2;
    double b3 = a1 - a3;
    double b4 = a4 + a6;
    double b5 = a5 + a7;
    double b6 = a4 - a6;
    double b7 = a5 - a7;
    v[i] = b0 + b4;
    v[i + 1] = b1 + b5;
    v[i + 2] = b2 + b6;
    v[i + 3] = b3 + b7;
    v[i + 4] = b0 - b4;
    v[i + 5] = b1 - b5;
    v[i + 6] = b2 - b6;
    v[i + 7] = b3 - b7;
  }
}
