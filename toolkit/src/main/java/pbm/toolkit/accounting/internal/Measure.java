package pbm.toolkit.accounting.internal;

import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;

/**
 * A measure of how well a split's two laws can be told apart. It must be jointly quasi-convex and
 * never rise under post-processing; {@link WorstCase} rests on both.
 */
interface Measure {
  /** Encloses the value in doubles, aiming at a relative width below {@code tolerance}. */
  Interval fast(Split split, double tolerance);

  /** Encloses the value in arbitrary precision, aiming at {@code digits} digits. */
  Enclosure precise(Split split, int digits);

  /** Returns the number of outcomes that an evaluation to this many digits visits. */
  int size(Split split, int digits);

  /** Returns about how many times dearer an outcome is for {@link #precise} than {@link #fast}. */
  default double preciseCost(int digits) {
    return 600 + digits * (10 + digits / 8.0);
  }

  /** Returns about the relative rise in the value per share of the trials that is dropped. */
  default double sensitivity() {
    return 1;
  }

  /** Returns a value so small that there is no point in bounding anything below it. */
  default double floor() {
    return 0;
  }
}
