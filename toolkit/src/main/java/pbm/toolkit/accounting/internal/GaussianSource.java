package pbm.toolkit.accounting.internal;

import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;
import pbm.toolkit.numerics.internal.Normal;

/** A Gaussian release whose sensitivity is μ standard deviations. Every position is the worst. */
public final class GaussianSource extends Source {
  private static final double SMALL_SHIFT = 1e-7;

  private static final Interval ROOT_TWO_PI = Normal.PI.multiply(2).sqrt();

  private final BigFraction squaredShift;
  private final Interval shift;

  /** Takes μ² &gt; 0. */
  public GaussianSource(BigFraction squaredShift) {
    this.squaredShift = squaredShift;
    this.shift = Interval.of(squaredShift).sqrt();
  }

  BigFraction squaredShift() {
    return squaredShift;
  }

  @Override
  public int defaultDigits() {
    return 6;
  }

  @Override
  Enclosure pure(int digits) {
    return Enclosure.INFINITY;
  }

  @Override
  Attained renyi(BigFraction order, Effort effort) {
    return new Attained(
        Enclosure.of(order.multiply(squaredShift).divide(2), effort.digits() + 16), 1);
  }

  @Override
  Interval renyiAt(double position, BigFraction order) {
    return Interval.of(order.multiply(squaredShift).divide(2));
  }

  @Override
  boolean hasProfile() {
    return true;
  }

  @Override
  Attained delta(BigFraction epsilon, Effort effort) {
    return new Attained(delta(Interval.of(epsilon)).toEnclosure(), 1);
  }

  /**
   * δ(ε) = Φ̄(x) − e^ε Φ̄(x + μ) with x = ε/μ − μ/2 (Balle and Wang, 2018), in logarithms. Past x =
   * 37 it is only enclosed by [0, Φ̄(37)].
   *
   * <p>For a small μ the two cancel. There δ = E(1 − e^−μv) with v = (z − x)₊ is enclosed from E v
   * = φ(x) − x Φ̄(x) and E v² = Φ̄(x) − x E v.
   */
  Interval delta(Interval epsilon) {
    Interval x = epsilon.divide(shift).subtract(shift.divide(2));
    if (x.lo() > 37) {
      return new Interval(0, Normal.logTail(Interval.of(37)).exp().hi());
    }
    Interval logFirst = Normal.logTail(x);
    if (shift.hi() < SMALL_SHIFT) {
      Interval tail = logFirst.exp();
      Interval linear = density(x).subtract(x.multiply(tail));
      return fromMoments(linear, tail.subtract(x.multiply(linear)));
    }
    Interval logRatio = Normal.logTail(x.add(shift)).add(epsilon).subtract(logFirst);
    return logFirst.exp().multiply(logRatio.expm1().negate()).max(Interval.ZERO).min(Interval.ONE);
  }

  /** Encloses E(1 − e^−μv) for v ≥ 0 from E v and E v², as u − u²/2 ≤ 1 − e^−u ≤ u. */
  Interval fromMoments(Interval first, Interval second) {
    Interval square = second.multiply(shift).divide(2);
    return first.subtract(new Interval(0, square.hi())).multiply(shift).max(Interval.ZERO);
  }

  @Override
  Attained epsilon(BigFraction delta, Effort effort) {
    return new Attained(epsilon(Interval.of(delta)), 1);
  }

  /** Encloses ε(δ) for all δ in {@code target}, from 10⁻³⁰⁰ up: there δ(top) ≤ Φ̄(38) &lt; δ. */
  Enclosure epsilon(Interval target) {
    double most = top(38);
    double lower = Search.boundary(e -> delta(Interval.of(e)).lo() <= target.hi(), most).lo();
    double upper = Search.boundary(e -> delta(Interval.of(e)).hi() <= target.lo(), most).hi();
    return Enclosure.between(lower, upper);
  }

  @Override
  Majorant majorant(Grid grid) {
    Profile profile = new Profile(grid, top(reach(grid.top())), delta(Interval.ZERO).hi());
    double[] bounds = new double[profile.delta.length];
    Arrays.setAll(bounds, i -> delta(Interval.of(i * profile.step)).hi());
    profile.include(bounds);
    return Majorant.of(profile, grid);
  }

  /**
   * The loss is μ²/2 + μz, where z is standard normal under P and shifted by −μ under Q. For a
   * small μ the quotient of a cell's two masses is mostly rounding; by Hoeffding's lemma its
   * logarithm is also at least the cell's mean loss less (μ · width)² / 8.
   */
  @Override
  Minorant minorant(double position, Grid grid) {
    double width = 1 / (64 * grid.resolution());
    int below = (int) Math.ceil(reach(grid.bottom()) / width);
    double[] mass = new double[below + (int) Math.ceil(reach(grid.top()) / width)];
    double[] loss = new double[mass.length];
    for (int i = 0; i < mass.length; i++) {
      Interval from = Interval.of((i - below) * width);
      Interval to = Interval.of((i - below + 1) * width);
      Interval logFirst = Normal.logBetween(from, to);
      mass[i] = logFirst.exp().lo();
      loss[i] = logFirst.subtract(Normal.logBetween(from.add(shift), to.add(shift))).lo();
      if (shift.hi() < 1) {
        Interval mean = density(from).subtract(density(to)).divide(logFirst.exp());
        Interval offset = Interval.of(width).multiply(-width).divide(8).add(0.5).multiply(shift);
        loss[i] = Math.max(loss[i], mean.add(offset).multiply(shift).lo());
      }
    }
    return Minorant.trimmed(new Atoms(mass, loss), grid);
  }

  private static Interval density(Interval z) {
    return z.multiply(z).divide(-2).exp().divide(ROOT_TWO_PI);
  }

  /** Returns a loss at least z standard deviations above the mean. */
  private double top(double z) {
    return shift.divide(2).add(z).multiply(shift).hi();
  }

  private static double reach(double mass) {
    return Math.sqrt(-2 * StrictMath.log(mass));
  }
}
