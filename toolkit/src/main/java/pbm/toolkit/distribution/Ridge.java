package pbm.toolkit.distribution;

import java.util.function.IntPredicate;

/**
 * For each k, the largest term a[i] · b[k − i] of a convolution of log-concave sequences.
 *
 * <p>From k to k + 1 one of its two indices grows by one, so a merge finds them all. Rounding may
 * pick a neighbour of the largest term; no bound relies on its being the largest.
 */
final class Ridge {
  private final Spectrum left;
  private final Spectrum right;
  private final int[] peak;

  Ridge(Spectrum left, Spectrum right) {
    this.left = left;
    this.right = right;
    peak = new int[left.size() + right.size() - 1];
    for (int k = 1; k < peak.length; k++) {
      int i = peak[k - 1];
      boolean stepLeft =
          k - i == right.size() || (i + 1 < left.size() && term(k, i + 1) > term(k, i));
      peak[k] = stepLeft ? i + 1 : i;
    }
  }

  /**
   * Bisects from {@code start}, where the condition holds, towards {@code end}. It holds at the
   * result, and fails at the next index unless the result is {@code end}.
   */
  static int reach(int start, int end, IntPredicate holds) {
    int good = start;
    int bad = end + Integer.signum(end - start);
    while (Math.abs(bad - good) > 1) {
      int middle = (good + bad) / 2;
      if (holds.test(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  int size() {
    return peak.length;
  }

  /** Returns the index into the left sequence of output k's largest term. */
  int peak(int k) {
    return peak[k];
  }

  /** Returns log₂ of output k's largest term. */
  double level(int k) {
    return term(k, peak[k]);
  }

  /** Returns log₂ of a[i] · b[k − i]. */
  double term(int k, int i) {
    return left.level(i) + right.level(k - i);
  }
}
