package pbm.toolkit.accounting.internal;

import pbm.toolkit.distribution.internal.LossWindow;
import pbm.toolkit.numerics.internal.Rounding;

/**
 * Losses so small that the quotient of two computed masses would drown them in rounding.
 *
 * <p>Turning the target's trials one at a time writes the loss as Σ v(i) over i = 0 … m − 1, with
 * v(i) = ln(1 + 2θ(1 − ρ) / (b + aρ)) and ρ = c(k−1) / c(k) for the other N − 1 trials. The factor
 * θ is now explicit, so the error is relative to it. By the likelihood-ratio order v is monotone in
 * i; it is computed at a few knots, and each value between two knots is taken as their mean.
 *
 * <p><b>Error.</b> The means err by at most half the total variation of v times the longest gap.
 * The slope of v in ln ρ is at most 2θ, which scales the error of ρ. Forming v takes under 24
 * roundings of its size, as θ ≤ 0.01 keeps the logarithm's argument near 1, and summing two a knot.
 */
final class SmallLosses {
  /** The most outcomes that one window may visit over all its knots. */
  private static final double MAX_WORK = 1e7;

  /** About the error of a quotient of masses, in roundings for each outcome of the window. */
  private static final int QUOTIENT_ROUNDINGS = 80;

  private SmallLosses() {}

  /** Returns how many knots to use, or 0 if the quotient of masses serves as well. */
  static int knotsNeeded(Window window, double tolerance) {
    Split split = window.split();
    double error = Rounding.error((double) QUOTIENT_ROUNDINGS * window.size());
    double typical = split.typicalLoss();
    if (split.bias().gap.hi() > 0.02 || error <= tolerance * typical) {
      return 0;
    }
    double knots = 2 + Math.min(MAX_WORK / window.size(), typical / (2 * tolerance));
    if (knots >= split.trials()) {
      return split.trials();
    }
    return typical / (2 * knots) < error / typical ? (int) knots : 0;
  }

  static LossWindow of(Window window, ScaledMasses first, int knots) {
    Split split = window.split();
    int last = split.trials() - 1;
    double[] loss = new double[window.size()];
    double[] initial = new double[0];
    double[] previous = initial;
    double ratioError = 0;
    int longestGap = 0;
    for (int knot = 0, before = -1; knot < knots; knot++) {
      int turned = knot == 0 ? 0 : (int) ((long) last * knot / (knots - 1));
      Trials rest = new Trials(split.bias(), split.low() + turned, split.high() + last - turned);
      double[] values = new double[loss.length];
      ratioError = Math.max(ratioError, oneTrial(rest, window.from(), values));
      if (knot == 0) {
        initial = values;
        previous = values;
      }
      int gap = turned - before - 1;
      for (int i = 0; i < loss.length; i++) {
        loss[i] += values[i] + 0.5 * gap * (previous[i] + values[i]);
      }
      longestGap = Math.max(longestGap, gap);
      previous = values;
      before = turned;
    }
    double variation = 0;
    double largest = 0;
    for (int i = 0; i < loss.length; i++) {
      variation = Math.max(variation, Math.abs(previous[i] - initial[i]));
      largest = Math.max(largest, Math.abs(previous[i]) + Math.abs(initial[i]));
    }
    double each =
        split.bias().gap.hi() * ratioError + Rounding.error((24 + 2.0 * knots + 4) * largest);
    double error = (split.trials() + 2.0 * longestGap) * each + 0.5 * longestGap * variation;
    return new LossWindow(first.mantissa, first.exponent, first.error, loss, error * 1.000001);
  }

  /** Stores v at the outcomes from {@code from} on, and returns the log error of ρ. */
  private static double oneTrial(Trials rest, int from, double[] values) {
    int start = Math.max(0, from - 1);
    int end = Math.min(rest.total(), from + values.length - 1);
    ScaledMasses masses = new ScaledMasses(rest, start, end);
    double gap = rest.bias().gap.hi();
    double low = rest.bias().low.hi();
    double high = rest.bias().high.hi();
    for (int i = 0; i < values.length; i++) {
      int at = from + i - start;
      double here = at > end - start ? 0 : masses.mantissa[at];
      double below = at == 0 ? 0 : masses.mantissa[at - 1];
      if (here > 0 && below > 0 && masses.exponent[at - 1] != masses.exponent[at]) {
        below = Math.scalb(below, masses.exponent[at - 1] - masses.exponent[at]);
      }
      double x = gap * ((here - below) / (low * here + high * below));
      values[i] = Math.abs(x) < 1e-4 ? x * (1 - x * (0.5 - x * (1.0 / 3 - x / 4))) : Math.log1p(x);
    }
    return masses.ratioError;
  }
}
