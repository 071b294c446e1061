package pbm.toolkit.accounting.internal;

import java.math.BigInteger;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.distribution.internal.RenyiSum;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;
import pbm.toolkit.numerics.internal.Rounding;

/** The RDP of one round on a sample drawn without replacement at the rate κ &lt; 1. */
final class SampledRenyi {
  private static final int MAX_SERIES = 8192;
  private static final int MAX_KNOTS = 32;
  private static final int MAX_LOWER_SERIES = 256;

  private final Phase phase;
  private final Interval rate;

  SampledRenyi(Phase phase) {
    this.phase = phase;
    this.rate = Interval.of(phase.exposure());
  }

  /** Encloses ln(1 + κ(e^ε(∞) − 1)), which position 0 reaches. */
  Enclosure pure(int digits) {
    return Enclosure.between(pure(phase.rate(), digits), pure(phase.exposure(), digits));
  }

  private Enclosure pure(BigFraction chance, int digits) {
    Enclosure round = phase.source().pure(digits).multiply(Enclosure.of(phase.copies()));
    Enclosure kappa = Enclosure.of(chance, digits + 8);
    if (round.lower() < 1000) {
      return round.expm1().multiply(kappa).log1p();
    }
    return round.add(round.negate().exp().multiply(Enclosure.ONE.subtract(kappa)).add(kappa).log());
  }

  /**
   * Bounds the RDP above by the least of three: the pure bound; joint convexity, e^(βε′) ≤ 1 − κ +
   * κ e^(βε); and {@link #logMoment}, interpolated linearly since a log-moment is convex.
   *
   * @param curve bounds the RDP of one released number above
   * @param tolerance the share of the series that may rest on interpolated orders
   */
  double upper(BigFraction order, ToDoubleFunction<BigFraction> curve, double tolerance) {
    Interval beta = Interval.of(order.subtract(1));
    Interval round = Interval.of(curve.applyAsDouble(order)).multiply((double) phase.copies());
    Interval convex =
        order.equals(BigFraction.ONE)
            ? round.multiply(rate)
            : Atoms.mixedLoss(round.multiply(beta), rate).divide(beta);
    double bound = Math.min(Math.min(convex.hi(), round.hi()), pure(12).upper());
    if (beta.hi() >= MAX_SERIES) {
      return bound;
    }
    int floor = floor(order).intValueExact();
    BigFraction fraction = order.subtract(floor);
    if (floor == 1) {
      return Math.min(bound, logMoment(2, curve, tolerance));
    }
    Interval moment = Interval.of(logMoment(floor, curve, tolerance));
    if (fraction.signum() != 0) {
      Interval next = Interval.of(logMoment(floor + 1, curve, tolerance));
      Interval weight = Interval.of(fraction);
      moment = moment.multiply(Interval.ONE.subtract(weight)).add(next.multiply(weight));
    }
    return Math.min(bound, moment.divide(beta).hi());
  }

  /**
   * Bounds (α − 1) ε′(α) above by Theorem 9 of Wang, Balle and Kasiviswanathan (2019):
   *
   * <pre>
   * ln[1 + κ² C(α,2) min{4(e^ε(2) − 1), e^ε(2) f(2)} + Σ κ^i C(α,i) e^((i−1)ε(i)) f(i)],
   * </pre>
   *
   * over i = 3 … α, with f(i) = min{2, (e^ε(∞) − 1)^i}. As (i − 1) ε(i) is convex it lies below its
   * chords, so only the orders that carry the sum are searched. The terms are summed as logarithms
   * in plain doubles: each has at most 4α + 16 roundings, none of more than {@code size}.
   */
  private double logMoment(int order, ToDoubleFunction<BigFraction> curve, double tolerance) {
    double pure = Interval.of(phase.source().pure(12)).multiply((double) phase.copies()).hi();
    double logExcess = Interval.of(pure).expm1().log().hi();
    double logRate = rate.log().hi();
    TreeMap<Integer, Double> knots = new TreeMap<>();
    knots.put(2, moment(2, curve));
    knots.put(order, moment(order, curve));
    while (true) {
      double[] terms = new double[order + 1];
      double logChoose = StrictMath.log(order);
      double largest = Double.NEGATIVE_INFINITY;
      double size = 0;
      for (int i = 2; i <= order; i++) {
        logChoose += Math.log((order - i + 1.0) / i);
        double moment = chord(knots, i);
        double factor = Math.min(Interval.LOG_TWO.hi(), i * logExcess);
        double inner = moment + factor;
        if (i == 2) {
          inner = Math.min(inner, Interval.of(moment).expm1().multiply(4).log().hi());
        }
        terms[i] = i * logRate + logChoose + inner;
        largest = Math.max(largest, terms[i]);
        size = Math.max(size, 1 - i * logRate + logChoose + moment - factor + 2 + Math.abs(inner));
      }
      double sum = 0;
      double loose = 0;
      int heaviest = 0;
      for (int i = 2; i <= order; i++) {
        double term = Math.exp(terms[i] - largest);
        sum += term;
        if (!knots.containsKey(i)) {
          loose += term;
          heaviest = heaviest == 0 || terms[i] > terms[heaviest] ? i : heaviest;
        }
      }
      if (loose <= tolerance * sum || knots.size() >= MAX_KNOTS) {
        Interval logSum = Interval.of(sum).log().add(largest);
        return logSum.add(Rounding.error((4.0 * order + 16) * size)).logAddExp(Interval.ZERO).hi();
      }
      knots.put(heaviest, moment(heaviest, curve));
    }
  }

  private double moment(int order, ToDoubleFunction<BigFraction> curve) {
    Interval one = Interval.of(curve.applyAsDouble(BigFraction.of(order)));
    return one.multiply((double) phase.copies()).multiply(order - 1).hi();
  }

  private static double chord(NavigableMap<Integer, Double> knots, int at) {
    Map.Entry<Integer, Double> left = knots.floorEntry(at);
    Map.Entry<Integer, Double> right = knots.ceilingEntry(at);
    int span = right.getKey() - left.getKey();
    return span == 0
        ? left.getValue()
        : (left.getValue() * (right.getKey() - at) + right.getValue() * (at - left.getKey()))
            / span;
  }

  /**
   * Bounds below the divergence of κP + (1 − κ)Q from Q, the pair at position 0. With M(i) = E_Q
   * (P/Q)^i, its moment at an integer order α is 1 + Σ C(α,i) κ^i (1 − κ)^(α−i) (M(i) − 1), and the
   * divergence rises with the order. It is also at least κ^α M(α) at any order, and at least κ
   * KL(P‖Q) less the entropy of the coin κ, which is below κ(1 − ln κ).
   */
  double lower(BigFraction order) {
    Enclosure kappa = Enclosure.of(phase.rate(), 30);
    Enclosure bound =
        round(BigFraction.ONE).add(kappa.log()).subtract(Enclosure.ONE).multiply(kappa);
    BigFraction beta = order.subtract(1);
    if (beta.signum() > 0) {
      bound =
          bound.max(round(order).add(kappa.log().multiply(Enclosure.of(order.divide(beta), 30))));
    }
    int integer = floor(order).min(BigInteger.valueOf(MAX_LOWER_SERIES)).intValue();
    if (integer == 1) {
      return Math.max(0, bound.max(belowTwo(order, kappa)).lower());
    }
    Enclosure rest = Enclosure.ONE.subtract(kappa);
    Enclosure choose = Enclosure.of(integer);
    Enclosure sum = Enclosure.ZERO;
    for (int i = 2; i <= integer; i++) {
      choose = choose.multiply(Enclosure.of(integer - i + 1)).divide(Enclosure.of(i));
      sum =
          sum.add(
              choose.multiply(kappa.pow(i)).multiply(rest.pow(integer - i)).multiply(excess(i)));
    }
    return Math.max(0, bound.max(sum.log1p().divide(Enclosure.of(integer - 1))).lower());
  }

  /**
   * With x = L − 1 and α &lt; 2, a term of G is at least αx² / 2(1 + (2 − α)x/3) by Jensen's and
   * Bernoulli's inequalities, so by Cauchy–Schwarz G ≥ α (E x²)² / 2(E x² + (2 − α) E x³ / 3).
   */
  private Enclosure belowTwo(BigFraction order, Enclosure kappa) {
    Enclosure second = excess(2).multiply(kappa.pow(2));
    Enclosure third =
        excess(3).subtract(excess(2).multiply(Enclosure.of(3))).multiply(kappa.pow(3));
    if (!third.isFinite()) {
      return Enclosure.ZERO;
    }
    Enclosure skew = third.multiply(Enclosure.of(BigFraction.of(2).subtract(order).divide(3), 30));
    Enclosure sum =
        second.pow(2).divide(second.add(skew)).multiply(Enclosure.of(order.divide(2), 30));
    return RenyiSum.divergence(sum.max(Enclosure.ZERO), order.subtract(1));
  }

  /** Encloses M(i) − 1. */
  private Enclosure excess(int order) {
    return round(BigFraction.of(order)).multiply(Enclosure.of(order - 1)).expm1();
  }

  private Enclosure round(BigFraction order) {
    return phase.source().renyiAt(0, order).toEnclosure().multiply(Enclosure.of(phase.copies()));
  }

  private static BigInteger floor(BigFraction value) {
    return value.getNumerator().divide(value.getDenominator());
  }
}
