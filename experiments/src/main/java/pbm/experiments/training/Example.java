package pbm.experiments.training;

import java.util.Arrays;
import pbm.toolkit.numerics.InvalidInputException;

/** One client's data: features and a class. Immutable. */
public final class Example {
  private final double[] features;
  private final int label;

  private Example(double[] features, int label) {
    if (label < 0) {
      throw new InvalidInputException("label", "must be at least 0, not " + label);
    }
    for (double value : features) {
      if (!Double.isFinite(value)) {
        throw new InvalidInputException("data", "a feature is " + value);
      }
    }
    this.features = features;
    this.label = label;
  }

  /** Takes the features as they are; classes count from 0. */
  public static Example of(int label, double... features) {
    return new Example(features.clone(), label);
  }

  /**
   * Appends a constant, for the intercept, and scales to norm 1. A positive factor moves no example
   * across a linear boundary, and it depends on no other client's data.
   */
  public static Example normalized(int label, double[] values, double constant) {
    double[] features = Arrays.copyOf(values, values.length + 1);
    features[values.length] = constant;
    Vectors.normalize(features);
    return new Example(features, label);
  }

  /** Returns the class, from 0. */
  public int label() {
    return label;
  }

  /** Returns the number of features. */
  public int dim() {
    return features.length;
  }

  /** Returns one feature. */
  public double feature(int index) {
    return features[index];
  }

  /** Returns the array itself, which the caller must not change. */
  double[] features() {
    return features;
  }

  @Override
  public String toString() {
    return "Example(class " + label + ", " + dim() + " features)";
  }
}
