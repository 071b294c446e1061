package pbm.toolkit.accounting.internal;

import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Rounds of one kind. A round releases {@code copies} numbers from one sample of the clients.
 *
 * @param source each released number
 * @param copies the numbers in a round
 * @param rate the chance κ that a round includes the target, in (0, 1]
 * @param exposure the most that this chance can be, given what the observer learns of the sample;
 *     every upper end uses it, and rises with it
 * @param rounds the number of rounds
 */
public record Phase(
    Source source, long copies, BigFraction rate, BigFraction exposure, long rounds) {
  boolean isSampled() {
    return !rate.equals(BigFraction.ONE);
  }

  /** Returns the numbers released in all. */
  long count() {
    return copies * rounds;
  }
}
