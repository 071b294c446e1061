package pbm.toolkit.distribution;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.distribution.internal.RenyiSum;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;

/**
 * The Rényi divergence of order α = 1 + β between different laws, where Q allows all P does.
 *
 * <p>Each route evaluates the outcomes whose ceiling reaches a floor, some {@code cut} ≥ 0 nats
 * below the largest, and charges that same floor for each of the others. So the floor decides the
 * width of a result, never whether it holds.
 */
final class Renyi {
  /** Doubles leave out terms this many nats below the largest. */
  private static final double FAST_CUT = 120;

  /** Losses are under 7 · 10⁸ &lt; e²¹; one more nat covers the error of the logarithms. */
  private static final double LOG_SLACK = 22;

  /** Past this βy, e^(βy) nears the range of an {@link Enclosure}. */
  private static final double STEEP = 1e8;

  private final PoissonBinomial p;
  private final PoissonBinomial q;
  private final Losses losses;

  /** Encloses the largest loss, which is the divergence of order ∞. */
  private final Interval largest;

  Renyi(PoissonBinomial p, PoissonBinomial q) {
    this.p = p;
    this.q = q;
    losses = new Losses(p, q);
    largest = losses.outcomes().mapToObj(losses::loss).reduce(Interval.ZERO, Interval::max);
  }

  Enclosure of(Order order, int digits) {
    if (order.isInfinite()) {
      return Digits.refine(largest.toEnclosure(), digits, this::largestLoss);
    }
    BigFraction beta = order.value().subtract(1);
    Interval rate = Interval.of(beta);
    if (rate.hi() > RenyiSum.MAX_BETA) {
      // D ≥ y + ln P / β at every outcome, and ln P > −10⁹.
      Interval fast = largest.add(new Interval(-1e9, 0).divide(rate)).max(Interval.ZERO);
      return Digits.refine(
          fast.toEnclosure(), digits, working -> steep(beta, working, cut(working)));
    }
    boolean steep = rate.hi() * largest.hi() > STEEP;
    return Digits.refine(
        losses.inDoubles(digits, loss -> fast(rate, loss, FAST_CUT)),
        digits,
        working ->
            steep ? steep(beta, working, cut(working)) : precise(beta, working, cut(working)));
  }

  /** Sums the terms of {@link RenyiSum} in doubles, from enclosures of the losses. */
  Enclosure fast(Interval rate, IntFunction<Interval> loss, double cut) {
    IntToDoubleFunction ceiling = termCeilings(rate);
    double floor = largest(ceiling) - cut;
    int[] kept = losses.select(k -> ceiling.applyAsDouble(k) >= floor);
    Interval logSum =
        RenyiSum.logSum(losses.window(kept, loss), rate)
            .logAddExp(logLeftOut(floor))
            .logAddExp(Interval.of(Losses.outside(q, p, 8).log()));
    return RenyiSum.divergence(logSum, rate).min(largest).toEnclosure();
  }

  /** Sums the terms in arbitrary precision; the floor sinks by what a ceiling may overstate. */
  Enclosure precise(BigFraction beta, int working, double cut) {
    Interval rate = Interval.of(beta);
    IntToDoubleFunction ceiling = termCeilings(rate);
    double floor = largest(ceiling) - cut - 4 * rate.hi() * largest(losses::error);
    List<Enclosure> terms =
        losses
            .precise(losses.select(k -> ceiling.applyAsDouble(k) >= floor), working)
            .parallelStream()
            .map(pair -> RenyiSum.term(pair.p(), pair.q(), beta))
            .toList();
    Enclosure rest = logLeftOut(floor).toEnclosure().exp().add(Losses.outside(q, p, working));
    return RenyiSum.divergence(terms.stream().reduce(rest, Enclosure::add), beta);
  }

  private IntToDoubleFunction termCeilings(Interval rate) {
    return k -> termCeiling(losses.logP(k), losses.logQ(k), losses.loss(k), rate);
  }

  /**
   * Returns at least ln Q and ln P + βy. With LOG_SLACK, that bounds the logarithm of an outcome's
   * term in {@link RenyiSum}, which is at most Q, or P y e^(βy) if y &gt; 0.
   */
  static double termCeiling(double logP, double logQ, Interval loss, Interval rate) {
    double growth = Math.nextUp(rate.hi() * Math.max(0, loss.hi()));
    return Math.max(logQ, Math.nextUp(logP + growth));
  }

  /** Encloses the logarithm of the sum of all terms whose ceilings are below the floor. */
  static Interval logLeftOut(double floor) {
    return new Interval(
        Double.NEGATIVE_INFINITY, Math.nextUp(floor + (LOG_SLACK + Losses.LOG_COUNT)));
  }

  /**
   * Evaluates D = ln Σ e^(βs) / β with scores s = y + ln P / β, relative to the largest score m.
   * The sum is at least its largest term, so D lies between m and m + ln(count) / β however large β
   * is.
   */
  Enclosure steep(BigFraction beta, int working, double cut) {
    Interval rate = Interval.of(beta);
    IntToDoubleFunction ceiling = k -> scoreCeiling(losses.logP(k), losses.loss(k), rate);
    double floor = largest(ceiling) - cut / rate.lo() - 4 * largest(losses::error);
    Enclosure exactRate = Enclosure.of(beta, working);
    List<Enclosure> scores =
        losses
            .precise(losses.select(k -> ceiling.applyAsDouble(k) >= floor), working)
            .parallelStream()
            .map(pair -> pair.loss().add(pair.p().log().divide(exactRate)))
            .toList();
    Enclosure leftOut = Enclosure.between(Double.NEGATIVE_INFINITY, floor);
    Enclosure top = scores.stream().reduce(leftOut, Enclosure::max);
    Enclosure point = Enclosure.between(top.upperDecimal(), top.upperDecimal());
    Enclosure sum =
        exactRate.multiply(leftOut.subtract(point)).exp().multiply(Enclosure.of(p.last() + 1));
    for (Enclosure score : scores) {
      sum = sum.add(score.subtract(point).multiply(exactRate).exp());
    }
    return point.add(sum.log().divide(exactRate)).max(top).max(Enclosure.ZERO);
  }

  /** Returns at least the score y + ln P / β; one nat covers the error of {@code logP}. */
  static double scoreCeiling(double logP, Interval loss, Interval rate) {
    return Interval.of(logP + 1).divide(rate).add(loss).hi();
  }

  /** The outcome that gives {@code largest} its lower end is kept, and none left out beats it. */
  private Enclosure largestLoss(int working) {
    return losses.precise(losses.mayExceed(largest), working).stream()
        .map(pair -> pair.p().divide(pair.q()))
        .reduce(Enclosure.ONE, Enclosure::max)
        .log();
  }

  private double largest(IntToDoubleFunction value) {
    return losses.outcomes().mapToDouble(value).max().orElseThrow();
  }

  /** Returns how many nats below the largest term the rest stops mattering at this precision. */
  private static double cut(int working) {
    return 2.31 * working + LOG_SLACK + Losses.LOG_COUNT;
  }
}
