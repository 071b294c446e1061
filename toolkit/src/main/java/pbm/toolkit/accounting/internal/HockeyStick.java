package pbm.toolkit.accounting.internal;

import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.distribution.internal.LossWindow;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.ExpRemainder;
import pbm.toolkit.numerics.internal.Interval;
import pbm.toolkit.numerics.internal.Rounding;

/** The hockey-stick divergence of a split, δ(ε) = Σ P (1 − e^(ε − y))₊, and its inverse. */
final class HockeyStick {
  /** Below this, δ(ε) is bounded absolutely. */
  static final double FLOOR = 1e-250;

  private HockeyStick() {}

  /**
   * Encloses the window's share of δ(ε), for ε ≥ 0. A term rises with y − ε, which is moved outward
   * by {@link #slack}; each term then has P's error, {@link ExpRemainder}'s and a product's, and
   * the sum one rounding a term. Underflow costs under 10⁻³⁰⁰ in all.
   */
  static Interval delta(LossWindow losses, Interval epsilon) {
    double below = 0;
    double above = 0;
    for (int i = 0; i < losses.size(); i++) {
      double y = losses.loss(i);
      double slack = slack(y, epsilon, losses.lossError());
      double most = y - epsilon.lo() + slack;
      if (most > 0) {
        double least = y - epsilon.hi() - slack;
        above += losses.mass(i) * ExpRemainder.oneMinusExp(most);
        below += least > 0 ? losses.mass(i) * ExpRemainder.oneMinusExp(least) : 0;
      }
    }
    double error =
        losses.massError() + Rounding.error(ExpRemainder.ROUNDINGS + 1.0 + losses.size());
    return new Interval(below, above)
        .add(new Interval(-1e-300, 1e-300))
        .multiply(Interval.around(1, error))
        .max(Interval.ZERO);
  }

  /**
   * Returns s such that the rounded y − ε ± s lie outside the exact y − ε ± {@code lossError}, at
   * both ends of ε ≥ 0. The difference, s and their sum are each rounded once, and none is larger
   * than the parts together.
   */
  static double slack(double y, Interval epsilon, double lossError) {
    return lossError + Rounding.error(3 * (Math.abs(y) + epsilon.hi() + lossError));
  }

  /**
   * Returns a lower end that is 0 or {@link #exceeds} the target, and an upper end that is {@code
   * largest} or {@link #fits} the room. Each is proposed by an estimate, and moved outward until
   * the certified δ(ε) agrees.
   */
  static Interval inverse(LossWindow losses, Interval target, Interval room, double largest) {
    double lower = -1;
    double upper = -1;
    for (double slack = 4; lower < 0 || upper < 0; slack *= 16) {
      double share = slack * (losses.massError() + Rounding.error(losses.size() + 64.0));
      double shift = slack * (losses.lossError() + Rounding.error(largest));
      if (lower < 0) {
        double guess = Math.max(0, estimateEpsilon(losses, target.hi() * (1 + share)) - shift);
        lower = guess == 0 || exceeds(losses, guess, target) ? guess : -1;
      }
      if (upper < 0) {
        double guess = estimateEpsilon(losses, room.lo() * (1 - share));
        guess = Math.min(largest, guess == 0 && slack == 4 ? 0 : guess + shift);
        upper = guess == largest || fits(losses, guess, room) ? guess : -1;
      }
    }
    return new Interval(lower, upper);
  }

  /** Returns whether the window's share of δ(ε) is shown to exceed all of {@code target}. */
  static boolean exceeds(LossWindow losses, double epsilon, Interval target) {
    return delta(losses, Interval.of(epsilon)).lo() > target.hi();
  }

  /** Returns whether the window's share of δ(ε) is shown to be at most all of {@code room}. */
  static boolean fits(LossWindow losses, double epsilon, Interval room) {
    return delta(losses, Interval.of(epsilon)).hi() <= room.lo();
  }

  /** Returns about the ε ≥ 0 at which the window's share is δ; nothing rests on it unverified. */
  static double estimateEpsilon(LossWindow losses, double delta) {
    double reached = 0;
    double slope = 0;
    for (int i = 0; i < losses.size() && losses.loss(i) > 0; i++) {
      slope += losses.mass(i);
      double next = i + 1 < losses.size() ? Math.max(0, losses.loss(i + 1)) : 0;
      double gap = Math.max(0, losses.loss(i) - next);
      double gain = slope * ExpRemainder.oneMinusExp(gap);
      if (reached + gain >= delta && slope > 0) {
        return Math.max(next, losses.loss(i) + Math.log1p(Math.max(-1, (reached - delta) / slope)));
      }
      reached += gain;
      slope *= Math.exp(-gap);
    }
    return 0;
  }

  private static Window covering(Split split, double delta, int digits) {
    return Window.of(split, Math.max(36, 4 - Math.log(delta) + (digits + 2) * Math.log(10)));
  }

  private static int digits(double tolerance) {
    return (int) -Math.log10(tolerance);
  }

  /** Returns the working precision for this many digits of a figure. */
  static int precision(Split split, int digits) {
    return digits + 16 + (int) Math.max(0, -Math.log10(split.typicalLoss()));
  }

  /**
   * δ(ε), truncated so as to be relatively accurate at {@code expected} and above.
   *
   * @param epsilon ε ≥ 0
   * @param expected a positive estimate of the answer, which sets only the width
   */
  record Delta(BigFraction epsilon, double expected) implements Measure {
    @Override
    public Interval fast(Split split, double tolerance) {
      Window window = covering(split, expected, digits(tolerance));
      return delta(window.losses(tolerance / 30), Interval.of(epsilon))
          .add(new Interval(0, window.firstOutside()))
          .min(Interval.ONE);
    }

    @Override
    public Enclosure precise(Split split, int digits) {
      Window window = covering(split, expected, digits);
      int precision = precision(split, digits);
      Enclosure[] first = window.preciseFirst(precision);
      Enclosure[] second = window.preciseSecond(precision);
      Enclosure ratio = Enclosure.of(epsilon, precision).exp();
      Enclosure sum = PreciseMasses.upTo(split.first().logOutside(window.from(), window.to()));
      for (int i = 0; i < first.length; i++) {
        sum = sum.add(first[i].subtract(ratio.multiply(second[i])).max(Enclosure.ZERO));
      }
      return sum.min(Enclosure.ONE);
    }

    @Override
    public Window window(Split split, int digits) {
      return covering(split, expected, digits);
    }

    @Override
    public double slack(Split first, int width) {
      return (0.5 - Math.log(expected)) * width / first.total();
    }

    @Override
    public double floor() {
      return FLOOR;
    }
  }

  /**
   * The least ε ≥ 0 with δ(ε) ≤ δ.
   *
   * @param delta δ in (0, 1)
   */
  record Epsilon(BigFraction delta) implements Measure {
    @Override
    public Interval fast(Split split, double tolerance) {
      Interval target = Interval.of(delta);
      Window window = covering(split, target.lo(), digits(tolerance));
      LossWindow losses = window.losses(tolerance / 2);
      Interval room = target.subtract(window.firstOutside());
      return inverse(losses, target, room, split.lossFrom(0));
    }

    @Override
    public Enclosure precise(Split split, int digits) {
      return within(window(split, digits), precision(split, digits));
    }

    /**
     * Encloses ε from any window. The best test is S ≤ t, so e^ε is the largest (P(S ≤ t) − δ) /
     * Q(S ≤ t), and at least 1. The test is taken within the window; P's mass outside can add only
     * to its left side. Where that mass alone may pass δ, the window sets no upper end.
     */
    Enclosure within(Window window, int precision) {
      Enclosure[] first = window.preciseFirst(precision);
      Enclosure[] second = window.preciseSecond(precision);
      Enclosure excess =
          PreciseMasses.upTo(window.split().first().logOutside(window.from(), window.to()))
              .subtract(Enclosure.of(delta, precision));
      boolean bounded = excess.isAtMost(Enclosure.ZERO);
      Enclosure mass = Enclosure.ZERO;
      Enclosure ratio = Enclosure.ONE.withPrecision(precision);
      for (int i = 0; i < first.length; i++) {
        excess = excess.add(first[i]);
        mass = mass.add(second[i]);
        ratio = ratio.max(excess.divide(mass));
      }
      return bounded ? ratio.log() : Enclosure.between(ratio.log(), Enclosure.INFINITY);
    }

    @Override
    public Window window(Split split, int digits) {
      return covering(split, delta.doubleValue(), digits);
    }
  }
}
