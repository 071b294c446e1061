package pbm.experiments.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SoftmaxTest {
  @Property(seed = "1", tries = 100)
  void gradientMatchesCentralDifferences(
      @ForAll @IntRange(min = 1, max = 7) int features,
      @ForAll @IntRange(min = 2, max = 5) int classes,
      @ForAll long seed) {
    Random random = new Random(seed);
    Softmax model = new Softmax(features, classes);
    var example = Example.of(random.nextInt(classes), draw(random, features));
    double[] weights = draw(random, model.parameters());
    double[] gradient = gradient(model, weights, example);
    // The error is about h² · |ℓ'''| / 6 + 1e-16 · ℓ / h, under 1e-8 for these sizes.
    double step = 1e-5;
    for (int i = 0; i < weights.length; i++) {
      double[] moved = weights.clone();
      moved[i] = weights[i] + step;
      double above = model.loss(moved, example);
      moved[i] = weights[i] - step;
      assertThat(gradient[i])
          .isCloseTo((above - model.loss(moved, example)) / (2 * step), within(1e-8));
    }
  }

  @Property(seed = "2", tries = 200)
  void isLipschitzAndSmoothWithTheStatedConstants(
      @ForAll @IntRange(min = 2, max = 4) int classes, @ForAll long seed) {
    Random random = new Random(seed);
    Softmax model = new Softmax(3, classes);
    var example = Example.normalized(0, draw(random, 2), 1);
    double[] weights = draw(random, model.parameters());
    double[] move = draw(random, model.parameters());
    double[] before = gradient(model, weights, example);
    Vectors.add(weights, 1, move);
    double[] change = gradient(model, weights, example);
    Vectors.add(change, -1, before);
    assertThat(Vectors.squaredNorm(before)).isLessThanOrEqualTo(2);
    assertThat(Vectors.squaredNorm(change)).isLessThanOrEqualTo(Vectors.squaredNorm(move) / 4);
  }

  @Test
  void hugeScoresDoNotOverflow() {
    Softmax model = new Softmax(1, 2);
    var example = Example.of(0, 1);
    double[] weights = {-1e6, 1e6};
    assertThat(model.loss(weights, example)).isEqualTo(2e6);
    assertThat(gradient(model, weights, example)).containsExactly(-1, 1);
    assertThat(model.predict(weights, example)).isEqualTo(1);
  }

  @Test
  void hugeFeaturesAreNormalizedWithoutOverflow() {
    var example = Example.normalized(0, new double[] {3e300, -4e300}, 1);
    assertThat(example.features()).containsExactly(new double[] {0.6, -0.8, 0}, within(1e-15));
  }

  private static double[] gradient(Model model, double[] weights, Example example) {
    double[] gradient = new double[weights.length];
    model.gradient(weights, example, gradient);
    return gradient;
  }

  private static double[] draw(Random random, int length) {
    return random.doubles(length, -3, 3).toArray();
  }
}
