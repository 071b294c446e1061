package pbm.experiments.training;

import pbm.toolkit.accounting.Event;
import pbm.toolkit.accounting.Release;
import pbm.toolkit.accounting.Sampled;
import pbm.toolkit.numerics.InvalidInputException;

/**
 * Rounds that each draw n of N clients, uniformly and without replacement.
 *
 * @param population N
 * @param clients n
 * @param rounds T
 */
public record Schedule(int population, int clients, int rounds) {
  static final double MAX_WORK = 1e12;

  private static final int DEFAULT_CLIENTS = 1000;
  private static final int DEFAULT_ROUNDS = 600;
  private static final int MAX_ROUNDS = 1_000_000;

  /** Checks the domains. */
  public Schedule {
    if (clients < 1 || clients > population) {
      throw new InvalidInputException(
          "clients", "must be from 1 to the " + population + " training examples, not " + clients);
    }
    if (rounds < 1 || rounds > MAX_ROUNDS) {
      throw new InvalidInputException(
          "rounds", "must be from 1 to the limit of 1e6, not " + rounds);
    }
  }

  /** Returns 600 rounds of 1,000 clients, or of a tenth of the population if that is fewer. */
  public static Schedule of(int population) {
    return new Schedule(
        population, Math.max(1, Math.min(DEFAULT_CLIENTS, population / 10)), DEFAULT_ROUNDS);
  }

  /** Refuses a run that would take many hours with this model. */
  public void requireFeasible(Model model) {
    if (work(model) > MAX_WORK) {
      throw new InvalidInputException(
          "rounds", "clients * rounds * weights is past the limit of 1e12; lower one of them");
    }
  }

  double work(Model model) {
    return (double) clients * rounds * model.parameters();
  }

  /** Returns the whole run, for an observer who does not learn the samples. */
  Event sampled(Release round) {
    return new Sampled(round, clients, population).repeated(rounds);
  }
}
