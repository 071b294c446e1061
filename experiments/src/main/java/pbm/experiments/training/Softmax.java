package pbm.experiments.training;

import pbm.toolkit.numerics.InvalidInputException;

/**
 * Softmax regression with the cross-entropy loss. The weights hold one class after another.
 *
 * <p>The gradient is (p − e) ⊗ x, for the predicted law p and the label's indicator e, and the
 * Hessian is (diag p − ppᵀ) ⊗ xxᵀ. So for ‖x‖ ≤ 1 the loss is √2-Lipschitz and ½-smooth.
 *
 * @param features the length of an example
 * @param classes the number of classes
 */
public record Softmax(int features, int classes) implements Model {
  private static final int MAX_PARAMETERS = 1 << 17;

  /** Checks the size. */
  public Softmax {
    if (features < 1 || classes < 2) {
      throw new InvalidInputException("data", "needs at least one feature and two classes");
    }
    if ((long) features * classes > MAX_PARAMETERS) {
      throw new InvalidInputException(
          "data",
          (features + " features in " + classes + " classes are past the limit of ")
              + (MAX_PARAMETERS + " weights; use fewer of either"));
    }
  }

  @Override
  public int parameters() {
    return features * classes;
  }

  @Override
  public double loss(double[] weights, Example example) {
    double[] scores = scores(weights, example);
    double own = scores[example.label()] - scores[best(scores)];
    return StrictMath.log(exponentiate(scores)) - own;
  }

  @Override
  public void gradient(double[] weights, Example example, double[] gradient) {
    double[] odds = scores(weights, example);
    double total = exponentiate(odds);
    double[] x = example.features();
    for (int k = 0; k < classes; k++) {
      double residual = odds[k] / total - (k == example.label() ? 1 : 0);
      for (int i = 0; i < features; i++) {
        gradient[k * features + i] = residual * x[i];
      }
    }
  }

  @Override
  public int predict(double[] weights, Example example) {
    return best(scores(weights, example));
  }

  private double[] scores(double[] weights, Example example) {
    if (example.dim() != features || example.label() >= classes) {
      throw new InvalidInputException("data", example + " does not fit " + this);
    }
    double[] scores = new double[classes];
    for (int k = 0; k < classes; k++) {
      scores[k] = Vectors.dot(example.features(), weights, k * features);
    }
    return scores;
  }

  /** Replaces each score s by exp(s − max), which cannot overflow, and returns their sum. */
  private static double exponentiate(double[] scores) {
    double top = scores[best(scores)];
    double total = 0;
    for (int k = 0; k < scores.length; k++) {
      scores[k] = StrictMath.exp(scores[k] - top);
      total += scores[k];
    }
    return total;
  }

  private static int best(double[] scores) {
    int best = 0;
    for (int k = 1; k < scores.length; k++) {
      best = scores[k] > scores[best] ? k : best;
    }
    return best;
  }
}
