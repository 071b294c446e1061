package pbm.experiments;

/**
 * A statement, beside what a figure's data says about it.
 *
 * @param statement what the paper says, or for a {@link Outcome#FINDING} what was looked at
 * @param measured the numbers, and the test that they were put to
 * @param outcome the result of that test
 */
public record Claim(String statement, String measured, Outcome outcome) {
  /** Whether the data bears a statement out. */
  public enum Outcome {
    /** The data agrees with it. */
    AGREES,
    /** The data contradicts it. */
    DISAGREES,
    /** These settings cannot tell. */
    UNTESTED,
    /** It is a measurement that the paper makes no claim about. */
    FINDING
  }

  /** Returns a statement that was put to a test. */
  public static Claim tested(String statement, String measured, boolean agrees) {
    return new Claim(statement, measured, agrees ? Outcome.AGREES : Outcome.DISAGREES);
  }

  /** Returns the outcome in words. */
  public String verdict() {
    return switch (outcome) {
      case AGREES -> "agrees";
      case DISAGREES -> "disagrees";
      case UNTESTED -> "not tested";
      case FINDING -> "not in the paper";
    };
  }

  @Override
  public String toString() {
    return statement + " [" + verdict() + "] " + measured;
  }
}
