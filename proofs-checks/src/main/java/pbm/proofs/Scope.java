package pbm.proofs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.accounting.Pbm;
import pbm.toolkit.numerics.Rationals;

/** What one check may use: the grid, and a listener for the share of a sweep that is done. */
record Scope(Grid grid, List<BigFraction> thetas, DoubleConsumer progress) {
  Scope(Grid grid, DoubleConsumer progress) {
    this(grid, grid.thetas(), progress);
  }

  /** Returns a check's size limit under the grid's effort. */
  int limit(int standard) {
    return standard * grid.effort();
  }

  /** Returns a size limit for work that grows as a high power of the size. */
  int slowLimit(int standard) {
    return (int) (standard * Math.sqrt(grid.effort()));
  }

  Scope oneTrial() {
    return new Scope(grid.withTrials(1), thetas, progress);
  }

  /** Adds values of θ, even to a grid that is at its size limit. */
  Scope withThetas(String... more) {
    Stream<BigFraction> all = Stream.concat(thetas.stream(), Grid.readThetas(more).stream());
    return new Scope(grid, all.distinct().sorted(Rationals::compare).toList(), progress);
  }

  <T> Region<T> points(String words, List<T> points) {
    return new Region<>(points, words, progress);
  }

  /** Returns the settings that pass a test, which the rule puts into words. */
  Region<Setting> settings(String rule, Predicate<Setting> test) {
    List<Setting> settings =
        allMechanisms()
            .flatMap(
                pbm ->
                    grid.orders().stream()
                        .map(order -> new Setting(pbm.clients(), pbm.trials(), pbm.theta(), order)))
            .filter(test)
            .toList();
    String orders = settings.isEmpty() ? "" : ", " + Words.range("α", settings, Setting::alpha);
    return points(describe(settings.stream().map(Setting::pbm).toList(), orders, rule), settings);
  }

  /** Returns the settings with at most this many trials in all, for statements without an order. */
  Region<Pbm> mechanisms(int maxTotal) {
    List<Pbm> small =
        allMechanisms().filter(pbm -> pbm.clients() * pbm.trials() <= maxTotal).toList();
    return points(describe(small, "", "nm ≤ " + maxTotal), small);
  }

  /** Returns the settings with at most this many trials whose Rényi moments are rational. */
  Region<Setting> exactSettings(int maxTotal) {
    return settings(
        "whole α ≤ 8 and nm ≤ " + maxTotal, s -> s.hasExactMoments() && s.total() <= maxTotal);
  }

  private Stream<Pbm> allMechanisms() {
    List<Pbm> all = new ArrayList<>();
    for (int clients : grid.clients()) {
      for (int trials : grid.trials()) {
        if ((long) clients * trials <= Grid.MAX_TRIALS) {
          // The largest θ comes first, as it gives the most readable counterexamples.
          for (int i = thetas.size() - 1; i >= 0; i--) {
            all.add(Pbm.of(clients, trials, thetas.get(i)));
          }
        }
      }
    }
    return all.stream();
  }

  private static String describe(List<Pbm> points, String orders, String rule) {
    String count =
        Words.count(points.size(), "grid setting") + (rule.isEmpty() ? "" : " with " + rule);
    return points.isEmpty()
        ? count
        : count
            + (" (" + Words.range("n", points, pbm -> BigFraction.of(pbm.clients())))
            + (", " + Words.range("m", points, pbm -> BigFraction.of(pbm.trials())))
            + (", " + Words.range("θ", points, Pbm::theta) + orders + ")");
  }
}
