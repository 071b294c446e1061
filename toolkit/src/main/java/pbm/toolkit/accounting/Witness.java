package pbm.toolkit.accounting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.accounting.internal.PbmSource;
import pbm.toolkit.accounting.internal.Phase;
import pbm.toolkit.accounting.internal.ThresholdTest;
import pbm.toolkit.distribution.Order;

/** The pair of datasets that reaches a guarantee's lower end, and how to tell the two apart. */
public final class Witness {
  private final List<Neighbours> phases;
  private final Supplier<String> test;

  private Witness(Plan plan, List<Double> positions, Supplier<String> test) {
    List<Neighbours> pairs = new ArrayList<>();
    for (Plan.Part part : plan.parts()) {
      int index = plan.leaking().indexOf(part);
      long clients = part.release() instanceof Pbm pbm ? pbm.honest() : 1;
      long others = (part.isSampled() ? part.population() : clients) - 1;
      long low = index < 0 ? others : Math.round(positions.get(index) * others);
      pairs.add(new Neighbours(part.release(), low, others - low));
    }
    this.phases = List.copyOf(pairs);
    this.test = test;
  }

  static Witness ofRenyi(Plan plan, List<Double> positions, Order order) {
    String text =
        "Take the Renyi divergence of order "
            + order
            + " of everything released, under the first dataset from the second.";
    return new Witness(plan, positions, () -> text);
  }

  /**
   * Takes an ε ≥ 0 at which the pair's δ(ε) is at least the figure's δ, exactly and as a text. The
   * text is exact or rounded down.
   */
  static Witness ofHockeyStick(
      Plan plan, List<Double> positions, BigFraction epsilon, String text) {
    return new Witness(plan, positions, () -> describe(plan, positions, epsilon, text));
  }

  /** Returns the datasets of each distinct phase, in the order of first appearance. */
  public List<Neighbours> phases() {
    return phases;
  }

  /** Describes the two datasets in plain words. */
  public String datasets() {
    if (phases.size() == 1) {
      return "In every coordinate and round, " + phases.get(0) + ".";
    }
    return phases.stream()
        .map(pair -> "In " + pair.release() + ", " + pair + ".")
        .collect(Collectors.joining(" "));
  }

  /** Describes in plain words the test that tells them apart. */
  public String test() {
    return test.get();
  }

  @Override
  public String toString() {
    return datasets() + " " + test();
  }

  private static String describe(
      Plan plan, List<Double> positions, BigFraction epsilon, String text) {
    Optional<ThresholdTest> threshold = Optional.empty();
    if (plan.phases().size() == 1 && !plan.isSampled()) {
      Phase phase = plan.phases().get(0);
      if (phase.copies() * phase.rounds() == 1 && phase.source() instanceof PbmSource source) {
        threshold = source.test(positions.get(0), epsilon);
      }
    }
    String guess =
        threshold
            .map(
                test ->
                    "Guess the first dataset when the honest clients' sum is at most "
                        + test.threshold()
                        + ". That has probability P in "
                        + test.first().toString(9)
                        + " under the first and Q in "
                        + test.second().toString(9)
                        + " under the second")
            .orElse(
                "For each round, take the logarithm of the probability of its sums under the first"
                    + " dataset over that under the second"
                    + (plan.isSampled() ? ", each averaged over whether the target is drawn" : "")
                    + ". Guess the first dataset when these add up to more than "
                    + text
                    + ". That has probability P under the first and Q under the second");
    return guess + ", and delta at any epsilon is at least P - exp(epsilon) Q.";
  }
}
