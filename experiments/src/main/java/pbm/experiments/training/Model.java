package pbm.experiments.training;

/** What training needs of a model. Several threads call it at once, and it changes no weights. */
public interface Model {
  /** Returns the number of weights. */
  int parameters();

  /** Returns the loss on one example. */
  double loss(double[] weights, Example example);

  /** Overwrites every entry of {@code gradient} with the gradient of {@link #loss}. */
  void gradient(double[] weights, Example example, double[] gradient);

  /** Returns the likeliest class. */
  int predict(double[] weights, Example example);

  /** Returns the weights to start from, which must not depend on the data. */
  default double[] initialWeights() {
    return new double[parameters()];
  }
}
