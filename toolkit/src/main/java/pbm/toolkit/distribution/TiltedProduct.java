package pbm.toolkit.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import pbm.toolkit.numerics.internal.Convolution;

/**
 * The convolution of two {@link Spectrum}s, with relative accuracy in every output.
 *
 * <p>Multiplying entry i of both operands by 2^(−λi) multiplies output k by 2^(−λk). The outputs
 * are cut into blocks, each with the λ that makes it the centre of the tilted law. There only the
 * O(√n) largest tilted entries matter, and they fit plain doubles.
 *
 * <p><b>Error.</b> Let A and B be the largest tilted entries kept. The operands are log-concave, so
 * every entry left out is under 2^(1 − SAG − CUT) of A or B, and the under 2²¹ terms that an output
 * loses total under 2^(22 − SAG − CUT) AB. Each output is checked to be at least 2^(−SAG − 4) AB,
 * which makes the loss under 2⁻⁵⁸ of it: one rounding. Tilting each operand and untilting the
 * result take three roundings each, two in the table and one in the product.
 */
final class TiltedProduct {
  /** A block's outputs lie within this many bits of its centre; near CUT, the work is least. */
  private static final int SAG = 80;

  private static final int CUT = 84;
  private static final int OWN_ROUNDINGS = 10;
  private static final int PARALLEL = 65_536;

  /** λ is a multiple of 2^−STEP_BITS, so its powers come from one table. */
  private static final int STEP_BITS = 12;

  static final int STEPS = 1 << STEP_BITS;
  private static final double[] ROOTS =
      IntStream.range(0, STEPS).mapToDouble(j -> StrictMath.pow(2, (double) j / STEPS)).toArray();

  private final Spectrum left;
  private final Spectrum right;
  private final Ridge ridge;
  private final double[] values;
  private final int[] exponents;

  /** The outputs from {@code from} to {@code to}, tilted by λ = slope / STEPS about the centre. */
  private record Block(int from, int centre, int to, long slope) {}

  /** Tilted entries from {@code first} on, divided by 2^scale. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
  private record Window(int first, double[] values, int scale, double largest) {}

  private TiltedProduct(Spectrum left, Spectrum right) {
    this.left = left;
    this.right = right;
    ridge = new Ridge(left, right);
    values = new double[ridge.size()];
    exponents = new int[ridge.size()];
  }

  static Spectrum of(Spectrum left, Spectrum right) {
    TiltedProduct product = new TiltedProduct(left, right);
    List<Block> blocks = product.blocks();
    int roundings =
        (product.ridge.size() < PARALLEL ? blocks.stream() : blocks.parallelStream())
            .mapToInt(product::fill)
            .max()
            .orElseThrow();
    return new Spectrum(
        product.values,
        product.exponents,
        left.roundings() + right.roundings() + roundings + OWN_ROUNDINGS);
  }

  /** Returns 2 to the fractional part of power / STEPS, to two roundings. */
  static double root(long power) {
    return ROOTS[(int) (power & (STEPS - 1))];
  }

  private List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    int last = ridge.size() - 1;
    int next = 0;
    while (next <= last) {
      int from = next;
      int centre = Ridge.reach(from, last, c -> sag(c, from) <= SAG);
      int to = Ridge.reach(centre, last, k -> sag(centre, k) <= SAG);
      blocks.add(new Block(from, centre, to, slope(centre)));
      next = to + 1;
    }
    return blocks;
  }

  /** A slope of the ridge is a slope of both operands at its peak, so both peak there, tilted. */
  private long slope(int k) {
    int before = Math.max(k - 1, 0);
    int after = Math.min(k + 1, ridge.size() - 1);
    return Math.round((ridge.level(after) - ridge.level(before)) / (after - before) * STEPS);
  }

  private double sag(int centre, int k) {
    return ridge.level(centre) + (double) slope(centre) * (k - centre) / STEPS - ridge.level(k);
  }

  /** Writes one block's outputs, and returns the roundings of its convolution. */
  private int fill(Block block) {
    int peak = ridge.peak(block.centre());
    Window a = window(left, peak, block.slope());
    Window b = window(right, block.centre() - peak, block.slope());
    double[] tilted = Convolution.of(a.values(), b.values());
    double least = Math.scalb(a.largest() * b.largest(), -SAG - 4);
    for (int k = block.from(); k <= block.to(); k++) {
      double value = tilted[k - a.first() - b.first()];
      if (!(value >= least && Double.isFinite(value))) {
        throw new ArithmeticException("the tilt does not centre outcome " + k);
      }
      long power = block.slope() * (k - block.centre());
      values[k] = value * root(power);
      exponents[k] = (int) (a.scale() + b.scale() + (power >> STEP_BITS));
    }
    return Convolution.roundings(a.values().length, b.values().length);
  }

  private static Window window(Spectrum masses, int centre, long slope) {
    double floor = masses.level(centre) - SAG - CUT;
    IntPredicate kept = i -> masses.level(i) - (double) slope * (i - centre) / STEPS >= floor;
    int first = Ridge.reach(centre, 0, kept);
    double[] tilted = new double[Ridge.reach(centre, masses.size() - 1, kept) - first + 1];
    int scale = masses.exponent(centre);
    double largest = 0;
    for (int i = first; i < first + tilted.length; i++) {
      long power = slope * (centre - i);
      int shift = (int) (masses.exponent(i) - scale + (power >> STEP_BITS));
      tilted[i - first] = Math.scalb(masses.mantissa(i) * root(power), shift);
      largest = Math.max(largest, tilted[i - first]);
    }
    return new Window(first, tilted, scale, largest);
  }
}
