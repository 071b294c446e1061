package pbm.toolkit.distribution;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;
import pbm.toolkit.numerics.internal.Rounding;

/**
 * Masses and tails of a sum of {@link Trials}, by the cheapest route that gives the digits: {@link
 * Bulk}, then {@link Spectrum}, then {@link PreciseMasses}.
 *
 * <p>Each route is computed on first use and kept. Threads may race to fill a field, and then store
 * equal values. No result depends on what was asked before.
 */
final class Masses {
  /** Single masses are computed in aligned pages, so that a loop over k shares the work. */
  private static final int PAGE = 128;

  /** Below this the absolute error of {@link Bulk} starts to show. */
  private static final Enclosure BULK_FLOOR = Digits.enclose(Interval.ONE, -932);

  private final Trials trials;
  private volatile @Nullable Bulk bulk;
  private volatile @Nullable Spectrum spectrum;
  private volatile @Nullable PreciseMasses precise;
  private volatile @Nullable Page page;

  private record Page(int from, int to, int digits, List<Enclosure> masses) {}

  Masses(Trials trials) {
    this.trials = trials;
  }

  Bulk bulk() {
    Bulk result = bulk;
    if (result == null) {
      result = new Bulk(trials);
      bulk = result;
    }
    return result;
  }

  Spectrum spectrum() {
    Spectrum result = spectrum;
    if (result == null) {
      result = Spectrum.of(trials);
      spectrum = result;
    }
    return result;
  }

  /** Encloses the masses from {@code from} to {@code to} in arbitrary precision. */
  List<Enclosure> precise(int from, int to, int digits) {
    if (trials.size() == 0) {
      return List.of(Enclosure.ONE.withPrecision(digits));
    }
    Page last = page;
    if (last == null || last.from() != from || last.to() != to || last.digits() != digits) {
      last = new Page(from, to, digits, precise(digits).masses(from, to, digits));
      page = last;
    }
    return last.masses();
  }

  private PreciseMasses precise(int digits) {
    PreciseMasses result = precise;
    if (result == null) {
      PreciseMasses.affordGroups(trials, digits);
      result = new PreciseMasses(trials);
      precise = result;
    }
    return result;
  }

  /** Returns whether doubles should give this many digits: each end has four roundings a trial. */
  boolean fitsDoubles(int digits) {
    return digits <= 8 || Rounding.error(8.5 * trials.size() + 100) < StrictMath.pow(10, -digits);
  }

  /** Encloses P(S = k) for k in the support. */
  Enclosure mass(int k, int digits) {
    if (trials.size() == 0) {
      return Enclosure.ONE;
    }
    if (fitsDoubles(digits)) {
      Enclosure fast = relative(bulk().mass(k), k, k);
      if (Digits.met(fast, digits)) {
        return fast;
      }
    }
    int from = k - k % PAGE;
    return precise(from, Math.min(from + PAGE - 1, trials.size()), digits).get(k - from);
  }

  /** Encloses P(S &lt; k) if {@code lower}, else P(S ≥ k), to 10⁻²⁹³ at least, for 0 &lt; k ≤ n. */
  Enclosure roughTail(int k, boolean lower) {
    Enclosure below = bulk().below(k);
    Enclosure rest = bulk().from(k);
    return (lower ? below : rest).intersect(Enclosure.ONE.subtract(lower ? rest : below));
  }

  /** Encloses the same tail to relative accuracy. */
  Enclosure tail(int k, boolean lower, int digits) {
    int from = lower ? 0 : k;
    int to = lower ? k - 1 : trials.size();
    if (fitsDoubles(digits)) {
      Enclosure fast = relative(roughTail(k, lower), from, to);
      if (Digits.met(fast, digits)) {
        return fast;
      }
    }
    PreciseMasses.affordGroups(trials, digits);
    // Under 2²¹ masses are left out, each under 2^(1 − bits) of the sum.
    int bits = digits * 10 / 3 + 30;
    Spectrum.Span span = spectrum().significant(from, to, bits);
    Enclosure sum =
        precise(span.from(), span.to(), digits).stream().reduce(Enclosure.ZERO, Enclosure::add);
    Enclosure leftOut = sum.multiply(Enclosure.of(2).pow(22 - bits));
    return Enclosure.between(sum, sum.add(leftOut)).min(Enclosure.ONE);
  }

  private Enclosure relative(Enclosure rough, int from, int to) {
    return (BULK_FLOOR.isBelow(rough) ? rough : spectrum().sum(from, to)).min(Enclosure.ONE);
  }
}
