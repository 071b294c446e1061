package pbm.experiments.training;

import pbm.toolkit.mechanism.Randomness;

/** Box–Muller on StrictMath. Commons RNG's samplers call Math, whose last bit varies by JVM. */
final class Normal {
  private Normal() {}

  static double draw(Randomness random) {
    double radius = Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()));
    return radius * StrictMath.cos(2 * Math.PI * random.nextDouble());
  }
}
