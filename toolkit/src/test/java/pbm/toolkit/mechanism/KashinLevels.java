package pbm.toolkit.mechanism;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Measures the least level at which the encoder represents a vector, and prints the table. */
public final class KashinLevels {
  private static final int SAMPLES = 100;

  /** Kinds of input, the last two chosen with knowledge of the frame. */
  enum Shape {
    RANDOM,
    SPIKE,
    CONSTANT,
    FRAME_VECTOR,
    ADVERSARIAL;

    /** Returns a unit vector of this kind. */
    double[] draw(Encoding encoding, Randomness random) {
      double[] x = new double[encoding.dim()];
      switch (this) {
        case RANDOM -> x = Vectors.gaussian(x.length, random);
        case SPIKE -> x[random.nextInt(x.length)] = 1;
        case CONSTANT -> Arrays.fill(x, 1);
        case FRAME_VECTOR -> {
          double[] y = new double[encoding.coordinates()];
          y[random.nextInt(y.length)] = 1;
          x = encoding.reconstruct(y);
        }
        case ADVERSARIAL -> x = concentrated(encoding, random);
      }
      return Vectors.withNorm(x, 1);
    }
  }

  private KashinLevels() {}

  /** Prints a row for each dimension: the largest least level over 100 frames and vectors. */
  public static void main(String[] dimensions) {
    for (String text : dimensions) {
      Encoding encoding = Encoding.kashin(Integer.parseInt(text), 1);
      StringBuilder row = new StringBuilder("| " + text + " | " + encoding.coordinates() + " |");
      for (Shape shape : Shape.values()) {
        double worst = 0;
        for (int seed = 0; seed < SAMPLES; seed++) {
          Encoding frame = encoding.withSeed(seed);
          double[] x = shape.draw(frame, Randomness.seeded(seed, shape));
          worst = leastLevel(frame, x, Math.max(1, worst));
        }
        row.append(String.format(Locale.ROOT, " %.2f |", worst));
      }
      System.out.println(row);
    }
  }

  /** Returns the first level from {@code start}, in steps of 0.01, that the vector meets. */
  static double leastLevel(Encoding encoding, double[] x, double start) {
    double level = start;
    while (misses(encoding.withLevel(level), x)) {
      level += 0.01;
    }
    return level;
  }

  static boolean misses(Encoding encoding, double[] x) {
    Client client = Mechanism.of(encoding, 1, 1, "1/4").client(Randomness.seeded(0));
    client.encode(x);
    return client.missedLevel() > 0;
  }

  /** A power iteration towards a vector whose energy lies in few coefficients. */
  private static double[] concentrated(Encoding encoding, Randomness random) {
    Encoding plain = encoding.withLevel(1e4);
    double[] x = Vectors.gaussian(encoding.dim(), random);
    for (int step = 0; step < 50; step++) {
      double[] y = plain.coefficients(Vectors.withNorm(x, 1));
      x = plain.reconstruct(IntStream.range(0, y.length).mapToDouble(j -> shrink(y, j)).toArray());
    }
    return x;
  }

  private static double shrink(double[] y, int j) {
    return y[j] * y[j] * y.length >= 0.99 ? y[j] : 0;
  }
}
