package pbm.toolkit.accounting;

import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;

/** Random settings, weighted to the edges of their domains. */
public final class Draws {
  private Draws() {}

  /** Draws θ: near 0, near ½ or in between, equally often. */
  public static BigFraction theta(Random random) {
    return switch (random.nextInt(3)) {
      case 0 -> scaled(random, -12, -1);
      case 1 -> Truth.HALF.subtract(scaled(random, -22, -1));
      default -> BigFraction.of(random.nextInt(1, 49), 99);
    };
  }

  /** Draws α: 1, just above 1, a small integer, a moderate real, or huge. */
  public static BigFraction order(Random random) {
    return switch (random.nextInt(7)) {
      case 0 -> BigFraction.ONE;
      case 1 -> scaled(random, -12, 0).add(1);
      case 2, 3 -> BigFraction.of(random.nextInt(2, 40));
      case 4 -> scaled(random, 1, 3).add(1);
      case 5 -> BigFraction.of(random.nextInt(40, 5000));
      default -> scaled(random, 3, 18).add(1);
    };
  }

  /** Draws δ, from 0.999 down to 10⁻⁴⁰. */
  public static BigFraction delta(Random random) {
    return scaled(random, random.nextBoolean() ? -40 : -3, 0);
  }

  /** Draws a count up to {@code most}, with an even logarithm, so that 0 and 1 are common. */
  public static int count(Random random, int most) {
    return (int) StrictMath.pow(most + 2, random.nextDouble()) - 1;
  }

  /** Draws 0.100 … 0.999 times a power of ten from {@code least} to {@code most}. */
  public static BigFraction scaled(Random random, int least, int most) {
    return BigFraction.of(random.nextInt(100, 1000), 1000)
        .multiply(BigFraction.of(10).pow(random.nextInt(least, most + 1)));
  }
}
