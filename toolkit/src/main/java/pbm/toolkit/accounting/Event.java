package pbm.toolkit.accounting;

import java.util.List;

/**
 * What ran, as an immutable value. {@link Accountant} says what it costs.
 *
 * <pre>{@code
 * var round = Pbm.of(1000, 16, "1/4").coordinates(250);
 * Event run = round.sampledFrom(100_000).repeated(500).then(Gaussian.of("10"));
 * }</pre>
 *
 * <p>Two datasets are neighbours when one client's input is replaced, in every round. A round may
 * depend on the results before it.
 */
public sealed interface Event permits Release, Sampled, Repeated, Sequence {
  /** Returns this event run {@code rounds} times, with fresh randomness each time. */
  default Event repeated(long rounds) {
    return new Repeated(this, rounds);
  }

  /** Returns this event followed by another. */
  default Event then(Event next) {
    return new Sequence(List.of(this, next));
  }
}
