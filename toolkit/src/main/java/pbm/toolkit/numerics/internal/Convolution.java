package pbm.toolkit.numerics.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Direct convolution of non-negative arrays, which keeps relative accuracy in every output.
 *
 * <p>The order of the additions depends on the lengths alone, so the result has the same bits on
 * every JVM and for any number of threads. Underflow is the caller's to count: each product that
 * underflows is off by at most 2⁻¹⁰⁷⁵, and sums never underflow inexactly.
 *
 * <p>The JIT vectorises only loops whose arrays share one index. So one operand is cut into tiles
 * that fit the L1 cache, a tile is held in {@link #SHIFTS} shifted copies, and the partial sums
 * slide past them.
 */
public final class Convolution {
  private static final int SHIFTS = 8;
  private static final int TILE = 504;

  /** Tiles are dealt to this many partial results, whatever the number of threads. */
  private static final int LANES = 4;

  private static final long PARALLEL_PRODUCTS = 4_000_000;
  private static final int SHORT_LENGTH = 24;

  private Convolution() {}

  /** Returns c with c[k] = Σ a[i] · b[k − i], for arrays that are not empty. */
  public static double[] of(double[] a, double[] b) {
    if (a.length > b.length) {
      return of(b, a);
    }
    return b.length <= SHORT_LENGTH ? plain(a, b) : tiled(a, b, false);
  }

  /** Convolves an array with itself, in about half the work once it is long. */
  public static double[] square(double[] a) {
    return a.length <= SHORT_LENGTH ? plain(a, a) : tiled(a, a, true);
  }

  /**
   * Bounds the roundings that any output of {@link #of} or {@link #square} passes through.
   *
   * <p>Adding 0 is exact, so an output of m products takes at most m: one product and m − 1 sums.
   * In tiles, a term takes one product, two sums within its group of four, one sum for each group
   * that meets its tile, one for each tile of its lane, and one for each further lane. A single
   * lane is used only when the shorter array has under 2,000 entries: an output then meets at most
   * 6 tiles, and the count by lanes is at least the smaller of 5 and the number of tiles.
   */
  public static int roundings(int aLength, int bLength) {
    int longer = Math.max(aLength, bLength);
    int groups = ceilDiv(tileLength(longer), 4) + 1;
    int tiled = 3 + groups + ceilDiv(ceilDiv(longer, TILE), LANES) + LANES - 1;
    int shorter = Math.min(aLength, bLength);
    return longer <= SHORT_LENGTH ? shorter : Math.min(shorter, tiled);
  }

  private static double[] plain(double[] a, double[] b) {
    double[] sums = new double[a.length + b.length - 1];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        sums[i + j] += a[i] * b[j];
      }
    }
    return sums;
  }

  private static double[] tiled(double[] a, double[] b, boolean square) {
    if ((long) a.length * b.length < PARALLEL_PRODUCTS) {
      return lane(a, b, square, 0, 1);
    }
    List<double[]> lanes =
        IntStream.range(0, LANES).parallel().mapToObj(i -> lane(a, b, square, i, LANES)).toList();
    double[] total = lanes.get(0);
    for (double[] lane : lanes.subList(1, LANES)) {
      for (int k = 0; k < total.length; k++) {
        total[k] += lane[k];
      }
    }
    return total;
  }

  /**
   * Convolves a with every stride-th tile of b. A square counts each product of two different tiles
   * once, doubled, which is exact.
   */
  private static double[] lane(double[] a, double[] b, boolean square, int first, int stride) {
    int length = tileLength(b.length);
    int span = length + SHIFTS - 1;
    double[] sums = new double[a.length + b.length - 1];
    double[][] shifted = new double[SHIFTS][span];
    double[] partial = new double[span + SHIFTS];
    double[] factors = new double[SHIFTS];
    for (int start = first * length; start < b.length; start += stride * length) {
      int end = Math.min(start + length, b.length);
      for (int shift = 0; shift < SHIFTS; shift++) {
        System.arraycopy(b, start, shifted[shift], shift, end - start);
        Arrays.fill(shifted[shift], shift + end - start, span, 0);
      }
      int i = square ? start : 0;
      for (; i < a.length; i += SHIFTS) {
        for (int shift = 0; shift < SHIFTS; shift++) {
          double factor = i + shift < a.length ? a[i + shift] : 0;
          factors[shift] = square && i + shift >= end ? 2 * factor : factor;
        }
        addFour(partial, shifted, factors, 0);
        addFour(partial, shifted, factors, 4);
        emit(partial, SHIFTS, sums, start + i);
        System.arraycopy(partial, SHIFTS, partial, 0, span);
      }
      emit(partial, span, sums, start + i);
      Arrays.fill(partial, 0);
    }
    return sums;
  }

  /** Four terms are the most that JDK 17 still vectorises. */
  private static void addFour(double[] partial, double[][] shifted, double[] factors, int from) {
    double[] s0 = shifted[from];
    double[] s1 = shifted[from + 1];
    double[] s2 = shifted[from + 2];
    double[] s3 = shifted[from + 3];
    double a0 = factors[from];
    double a1 = factors[from + 1];
    double a2 = factors[from + 2];
    double a3 = factors[from + 3];
    for (int j = 0; j < s0.length; j++) {
      partial[j] += (a0 * s0[j] + a1 * s1[j]) + (a2 * s2[j] + a3 * s3[j]);
    }
  }

  private static void emit(double[] partial, int count, double[] sums, int offset) {
    int inRange = Math.min(count, sums.length - offset);
    for (int j = 0; j < inRange; j++) {
      sums[offset + j] += partial[j];
    }
  }

  private static int tileLength(int length) {
    return ceilDiv(length, ceilDiv(length, TILE));
  }

  private static int ceilDiv(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
