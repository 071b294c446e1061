package pbm.experiments.training;

import java.util.Comparator;
import java.util.stream.IntStream;
import pbm.toolkit.numerics.InvalidInputException;

/**
 * Fixed features of a grey image: the lowest frequencies of the cosine transform of √(pixel / 255)
 * − ½. Frequency (u, v) is weighted by √(1 + u² + v²), because the amplitudes of pictures fall
 * about as fast. Nothing here is fitted to the clients' images, so it costs no privacy.
 */
public final class ImageFeatures {
  /** With the intercept and ten classes this makes 1,020 weights, just under a power of two. */
  public static final int DEFAULT_FREQUENCIES = 101;

  static final int MAX_SIDE = 1024;

  private static final int MAX_FREQUENCIES = 4096;
  private static final double INTERCEPT = 0.3;
  private static final double[] SHADES =
      IntStream.range(0, 256).mapToDouble(pixel -> Math.sqrt(pixel / 255.0) - 0.5).toArray();

  private final int height;
  private final int width;

  /** Each kept frequency, as u · width + v. */
  private final int[] kept;

  private final double[][] down;
  private final double[][] across;

  /** Keeps {@code frequencies} of them, or all that the image has. */
  public ImageFeatures(int height, int width, int frequencies) {
    if (frequencies < 1 || frequencies > MAX_FREQUENCIES) {
      throw new InvalidInputException(
          "frequencies", "must be from 1 to " + MAX_FREQUENCIES + ", not " + frequencies);
    }
    if (Math.min(height, width) < 1 || Math.max(height, width) > MAX_SIDE) {
      throw new InvalidInputException("data", "an image's sides must be from 1 to " + MAX_SIDE);
    }
    this.height = height;
    this.width = width;
    kept =
        IntStream.range(0, height * width)
            .filter(index -> index / width < frequencies && index % width < frequencies)
            .boxed()
            .sorted(Comparator.comparingInt(index -> squaredRadius(index, width)))
            .limit(frequencies)
            .mapToInt(Integer::intValue)
            .toArray();
    down = cosines(height, IntStream.of(kept).map(index -> index / width).max().orElseThrow());
    across = cosines(width, IntStream.of(kept).map(index -> index % width).max().orElseThrow());
  }

  /** Returns the length of an example: the frequencies and the intercept. */
  public int dim() {
    return kept.length + 1;
  }

  /** Turns unsigned pixels, row after row, into an example of norm 1. */
  public Example example(int label, byte[] pixels) {
    if (pixels.length != height * width) {
      throw new InvalidInputException(
          "data", pixels.length + " pixels are not " + height + " x " + width);
    }
    double[][] columns = new double[down.length][width];
    double[] row = new double[width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        row[x] = SHADES[Byte.toUnsignedInt(pixels[y * width + x])];
      }
      for (int u = 0; u < down.length; u++) {
        Vectors.add(columns[u], down[u][y], row);
      }
    }
    double[] values = new double[kept.length];
    for (int i = 0; i < kept.length; i++) {
      double amplitude = Vectors.dot(across[kept[i] % width], columns[kept[i] / width], 0);
      values[i] = amplitude * Math.sqrt(1 + squaredRadius(kept[i], width));
    }
    Vectors.normalize(values);
    return Example.normalized(label, values, INTERCEPT);
  }

  private static int squaredRadius(int index, int width) {
    int u = index / width;
    int v = index % width;
    return u * u + v * v;
  }

  /** Returns the orthonormal DCT-II basis, up to the highest frequency. */
  private static double[][] cosines(int length, int highest) {
    double[][] basis = new double[highest + 1][length];
    for (int k = 0; k <= highest; k++) {
      double scale = Math.sqrt((k == 0 ? 1.0 : 2.0) / length);
      for (int i = 0; i < length; i++) {
        basis[k][i] = scale * StrictMath.cos(Math.PI * k * (i + 0.5) / length);
      }
    }
    return basis;
  }
}
