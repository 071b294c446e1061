package pbm.toolkit.accounting;

/**
 * An event run several times.
 *
 * @param event one round
 * @param rounds at least 1
 */
public record Repeated(Event event, long rounds) implements Event {
  /** Checks the count. */
  public Repeated {
    Limits.count("rounds", rounds);
  }

  @Override
  public String toString() {
    return rounds + " rounds of (" + event + ")";
  }
}
