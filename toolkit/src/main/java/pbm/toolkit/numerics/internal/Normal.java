package pbm.toolkit.numerics.internal;

/** The standard normal tail Φ̄, in interval arithmetic and in logarithms. */
public final class Normal {
  /** {@code Math.PI} is the double nearest π, and below it. */
  private static final Interval LOG_ROOT_TWO_PI =
      new Interval(Math.PI, Math.nextUp(Math.PI)).multiply(2).log().divide(2);

  private static final double SERIES_LIMIT = 2;

  private Normal() {}

  /** Encloses ln Φ̄(x), which falls with x. */
  public static Interval logTail(Interval x) {
    Interval atLower = logTail(x.lo());
    return x.lo() == x.hi() ? atLower : new Interval(logTail(x.hi()).lo(), atLower.hi());
  }

  /** Encloses ln(Φ̄(from) − Φ̄(to)), from the side on which the two tails are small. */
  public static Interval logBetween(Interval from, Interval to) {
    if (from.mid() + to.mid() < 0) {
      return logBetween(to.negate(), from.negate());
    }
    Interval near = logTail(from);
    return near.add(logTail(to).subtract(near).expm1().negate().log());
  }

  private static Interval logTail(double x) {
    if (x < 0) {
      return logTail(-x).exp().negate().log1p();
    }
    Interval square = Interval.of(x).multiply(x);
    Interval logDensity = square.divide(-2).subtract(LOG_ROOT_TWO_PI);
    if (x < SERIES_LIMIT) {
      return Interval.of(0.5).subtract(logDensity.exp().multiply(series(x, square))).log();
    }
    // Laplace: φ/Φ̄ = x + 1/(x + 2/(x + …)). Every tail of the fraction is at least x.
    Interval fraction = new Interval(x, Double.POSITIVE_INFINITY);
    for (int i = 16 + (int) (440 / (x * x)); i > 0; i--) {
      fraction = Interval.of(i).divide(fraction).add(x);
    }
    return logDensity.subtract(fraction.log());
  }

  /** (½ − Φ̄)/φ = Σ x^(2i+1) / (2i+1)!!. From the fifth on, a term is under half the one before. */
  private static Interval series(double x, Interval square) {
    Interval rest = new Interval(1, 2);
    for (int i = 30; i > 0; i--) {
      rest = rest.multiply(square).divide(2 * i + 1).add(1);
    }
    return rest.multiply(x);
  }
}
