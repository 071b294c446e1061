package pbm.toolkit.accounting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.accounting.internal.GaussianSource;
import pbm.toolkit.accounting.internal.PbmSource;
import pbm.toolkit.accounting.internal.Phase;
import pbm.toolkit.numerics.InvalidInputException;

/** An event flattened into phases. Their order does not affect the bounds, so equal ones merge. */
final class Plan {
  private final List<Part> parts = new ArrayList<>();
  private final List<Part> leaking;
  private final List<Phase> phases;

  /**
   * Rounds of one release.
   *
   * @param release what runs
   * @param sample the clients drawn, or 1 without sampling
   * @param population the clients there are, or 1 without sampling
   */
  record Part(Release release, int sample, long population, long rounds) {
    boolean isSampled() {
      return sample < population;
    }

    private Phase phase() {
      BigFraction rate = BigFraction.of(sample, population);
      if (release instanceof Pbm pbm) {
        PbmSource source = new PbmSource(pbm.honest(), pbm.trials(), pbm.theta());
        return new Phase(source, pbm.coordinates(), rate, exposure(pbm), rounds);
      }
      BigFraction multiplier = ((Gaussian) release).noiseMultiplier();
      return new Phase(new GaussianSource(multiplier.pow(-2)), 1, rate, rate, rounds);
    }

    /**
     * A client who colludes knows whether it was drawn, and a dropout is noticed, so the observer
     * may learn which of c ≤ n − h such clients are in the sample. Given that, the rest of the
     * sample is uniform over the other P − c, has from h to n clients, and so holds the target with
     * a chance of at most n / (P − n + h). If instead n − h of the sample, never the target, are
     * picked at random after the draw, the chance stays n / P; that is the witness's case.
     */
    private BigFraction exposure(Pbm pbm) {
      return BigFraction.of(sample, Math.max(sample, population - pbm.clients() + pbm.honest()));
    }
  }

  Plan(Event event) {
    Map<Part, Double> rounds = new LinkedHashMap<>();
    collect(event, 1, rounds);
    double released = 0;
    for (Map.Entry<Part, Double> entry : rounds.entrySet()) {
      Part part = entry.getKey();
      released += entry.getValue() * (part.release() instanceof Pbm pbm ? pbm.coordinates() : 1);
      parts.add(
          new Part(part.release(), part.sample(), part.population(), entry.getValue().longValue()));
    }
    if (released > Limits.MAX_COUNT) {
      throw new InvalidInputException(
          "rounds", "dim * rounds is past the limit of 1e15; lower either");
    }
    leaking =
        parts.stream()
            .filter(part -> !(part.release() instanceof Pbm pbm && pbm.theta().signum() == 0))
            .toList();
    phases = leaking.stream().map(Part::phase).toList();
  }

  /** Counts are doubles, which are exact within the limit and cannot wrap beyond it. */
  private static void collect(Event event, double times, Map<Part, Double> rounds) {
    if (event instanceof Repeated repeated) {
      collect(repeated.event(), times * repeated.rounds(), rounds);
    } else if (event instanceof Sequence sequence) {
      sequence.events().forEach(next -> collect(next, times, rounds));
    } else if (event instanceof Sampled sampled && sampled.sample() < sampled.population()) {
      rounds.merge(
          new Part(sampled.release(), sampled.sample(), sampled.population(), 1),
          times,
          Double::sum);
    } else {
      Release release = event instanceof Sampled all ? all.release() : (Release) event;
      rounds.merge(new Part(release, 1, 1, 1), times, Double::sum);
    }
  }

  List<Part> parts() {
    return parts;
  }

  /** Returns the parts that depend on the data, one for each of {@link #phases}. */
  List<Part> leaking() {
    return leaking;
  }

  List<Phase> phases() {
    return phases;
  }

  boolean isSampled() {
    return leaking.stream().anyMatch(Part::isSampled);
  }

  int defaultDigits() {
    return phases.stream().mapToInt(phase -> phase.source().defaultDigits()).min().orElse(6);
  }

  /** Says in plain words what every figure for this event takes for granted. */
  List<String> assumptions() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Replace-one neighbours: the datasets differ in one client's input, in every coordinate"
            + " and round.");
    for (Part part : parts) {
      if (part.release() instanceof Pbm pbm) {
        lines.add("Secure sum: the observer sees only each coordinate's sum, never one message.");
        lines.add(
            "Every input is encoded with p in [1/2 - theta, 1/2 + theta] and fresh secret randomness.");
        lines.add(
            pbm.honest() == pbm.clients()
                ? "Honest clients: all "
                    + pbm.clients()
                    + " in a round take part and none colludes."
                : "Honest clients: at least "
                    + pbm.honest()
                    + " of the "
                    + pbm.clients()
                    + " in a round, the target among them, neither drop out nor collude.");
      } else {
        lines.add(
            "A trusted curator adds exact Gaussian noise, scaled to the replace-one sensitivity.");
      }
      if (part.isSampled()) {
        lines.add(
            "Secret sampling: each round draws "
                + part.sample()
                + " of "
                + part.population()
                + " clients without replacement, and the observer does not learn who. This"
                + " excludes the server that samples them.");
        if (part.release() instanceof Pbm pbm && pbm.honest() < pbm.clients()) {
          lines.add(
              "Those who drop out or collude are at most "
                  + (pbm.clients() - pbm.honest())
                  + " of the whole population, or are picked from each sample at random. The"
                  + " observer may know which of them were drawn.");
        }
      }
    }
    return lines.stream().distinct().toList();
  }
}
