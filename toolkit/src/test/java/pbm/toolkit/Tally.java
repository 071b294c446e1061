package pbm.toolkit;

import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.numerics.Enclosure;

/** The comparisons of one case of a {@link DifferentialRun}, and what went wrong in it. */
final class Tally {
  /** How many more digits than the result an oracle needs, for an overlap to mean containment. */
  private static final int ORACLE_MARGIN = 3;

  /** What a case can end in, apart from agreement. */
  enum Finding {
    /** A truth lies outside an enclosure, or a witness falls short of a lower end. */
    ESCAPE,
    /** A result has fewer digits than were promised. */
    SHORT,
    /** Something was thrown that is no clean refusal. */
    EXCEPTION,
    /** A limit was named. This is no fault. */
    REFUSAL
  }

  /** Ends a case at its first finding. */
  static final class Found extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Finding finding;

    Found(Finding finding, String message) {
      super(message);
      this.finding = finding;
    }
  }

  private int comparisons;

  int comparisons() {
    return comparisons;
  }

  void encloses(Enclosure value, BigFraction truth, int digits) {
    require(value.contains(truth), value, "misses", truth);
    narrow(value, digits);
  }

  void encloses(Enclosure value, Enclosure truth, int digits) {
    if (!truth.hasDigits(digits + ORACLE_MARGIN)) {
      throw new IllegalStateException("the oracle is too wide: " + truth);
    }
    require(value.overlaps(truth), value, "misses", truth);
    narrow(value, digits);
  }

  /** Requires that the left side is not shown to exceed the right. */
  void atMost(Enclosure left, Enclosure right) {
    require(!right.isBelow(left), left, "exceeds", right);
  }

  void narrow(Enclosure value, int digits) {
    if (!value.hasDigits(digits)) {
      throw new Found(Finding.SHORT, value + " lacks " + digits + " digits");
    }
  }

  private void require(boolean holds, Enclosure left, String verb, Object right) {
    comparisons++;
    if (!holds) {
      throw new Found(Finding.ESCAPE, left.toString(30) + " " + verb + " " + right);
    }
  }
}
