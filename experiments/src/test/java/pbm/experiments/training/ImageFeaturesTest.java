package pbm.experiments.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ImageFeaturesTest {
  @Test
  void matchesTheDefinitionOnAnImageThatIsNotSquare() {
    byte[] pixels = new byte[3 * 5];
    new Random(1).nextBytes(pixels);
    int[][] lowest = {{0, 0}, {0, 1}, {1, 0}, {1, 1}, {0, 2}, {2, 0}};
    double[] expected = new double[7];
    for (int i = 0; i < 6; i++) {
      int u = lowest[i][0];
      int v = lowest[i][1];
      for (int p = 0; p < pixels.length; p++) {
        double shade = Math.sqrt(Byte.toUnsignedInt(pixels[p]) / 255.0) - 0.5;
        expected[i] += Math.sqrt(1 + u * u + v * v) * shade * wave(u, p / 5, 3) * wave(v, p % 5, 5);
      }
    }
    double norm = Math.sqrt(Arrays.stream(expected).map(x -> x * x).sum());
    Arrays.setAll(expected, i -> (i < 6 ? expected[i] / norm : 0.3) / Math.sqrt(1.09));
    assertThat(new ImageFeatures(3, 5, 6).example(0, pixels).features())
        .containsExactly(expected, within(1e-14));
  }

  @Test
  void aSmallImageKeepsAllItsFrequencies() {
    assertThat(new ImageFeatures(2, 3, 101).example(0, new byte[6]).dim()).isEqualTo(7);
  }

  private static double wave(int frequency, int position, int length) {
    return Math.sqrt((frequency == 0 ? 1.0 : 2.0) / length)
        * Math.cos(Math.PI * frequency * (2 * position + 1) / (2 * length));
  }
}
