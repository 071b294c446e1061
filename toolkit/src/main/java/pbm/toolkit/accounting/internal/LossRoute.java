package pbm.toolkit.accounting.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;

/**
 * (ε, δ) from privacy-loss distributions: one that dominates every pair, and those of real pairs.
 */
public final class LossRoute {
  /** The first grid for a δ(ε) not yet known. */
  private static final double FIRST_DELTA = 1e-20;

  private final List<Phase> given;
  private final List<Phase> phases;
  private final double resolution;

  /**
   * Accounts for at least one phase.
   *
   * @param resolution 1 for the usual accuracy; doubling it takes about four times as long
   */
  public LossRoute(List<Phase> phases, double resolution) {
    this.given = phases;
    this.phases = mergeGaussians(phases);
    this.resolution = resolution;
  }

  /** Encloses ε(δ); the upper end is ∞ unless {@code bothEnds} and the windows can be held. */
  public Bounds epsilon(BigFraction delta, boolean bothEnds) {
    Optional<Source> single = single();
    if (single.isPresent()) {
      return direct(single.get().epsilon(delta, effort()), bothEnds);
    }
    Interval target = Interval.of(delta);
    Grid grid = Grid.forDelta(target.lo(), resolution);
    double upper = bothEnds ? majorant(grid).epsilon(target) : Double.POSITIVE_INFINITY;
    return withWitness(upper, grid, minorant -> minorant.epsilon(target));
  }

  /** Returns the upper end of {@link #epsilon} alone. */
  public double upperEpsilon(BigFraction delta) {
    Interval target = Interval.of(delta);
    return single().isPresent()
        ? epsilon(delta, true).value().upper()
        : majorant(Grid.forDelta(target.lo(), resolution)).epsilon(target);
  }

  /** Encloses δ(ε), cutting less of the tail when the answer turns out to lie near the cut. */
  public Bounds delta(BigFraction epsilon, boolean bothEnds) {
    Optional<Source> single = single();
    if (single.isPresent()) {
      return direct(single.get().delta(epsilon, effort()), bothEnds);
    }
    Interval target = Interval.of(epsilon);
    Grid grid = Grid.forDelta(FIRST_DELTA, resolution);
    if (minorant(0, grid).delta(target) < FIRST_DELTA) {
      grid = Grid.forDelta(Grid.LEAST_DELTA, 2 * resolution);
    }
    double upper = bothEnds ? majorant(grid).delta(target) : Double.POSITIVE_INFINITY;
    return withWitness(upper, grid, minorant -> minorant.delta(target));
  }

  /** One released number needs no grid: its worst case is searched directly. */
  private Optional<Source> single() {
    Phase phase = phases.get(0);
    boolean single = phases.size() == 1 && phase.count() == 1 && !phase.isSampled();
    return Optional.of(phase.source()).filter(source -> single && source.hasProfile());
  }

  /**
   * Eight digits, or more when refining, if they take about a second; never under three by choice.
   */
  private Effort effort() {
    int digits = resolution < 1 ? 2 : (int) (6 + 2 * resolution * resolution);
    return new Effort(digits, Math.min(3, digits), 5e7 * resolution * resolution);
  }

  private Bounds direct(Attained worst, boolean bothEnds) {
    Enclosure value =
        Enclosure.between(worst.value(), bothEnds ? worst.value() : Enclosure.INFINITY);
    return new Bounds(value, Collections.nCopies(given.size(), worst.position()), null);
  }

  /**
   * Tries both ends, and positions between them when they might win: with few numbers released, the
   * lattice of losses can favour any split.
   */
  private Bounds withWitness(double upper, Grid grid, ToDoubleFunction<Minorant> figure) {
    List<Double> positions = new ArrayList<>(List.of(1.0, 0.0));
    if (phases.stream().anyMatch(phase -> !phase.isSampled() && phase.count() <= 16 * resolution)) {
      int parts = (int) (8 * resolution);
      for (int i = 1; i < parts; i++) {
        positions.add((double) i / parts);
      }
    }
    List<Double> values =
        Parallel.map(
            positions.size(), true, i -> figure.applyAsDouble(minorant(positions.get(i), grid)));
    double lower = Collections.max(values);
    double best = positions.get(values.indexOf(lower));
    List<Double> witness = given.stream().map(phase -> position(phase, best)).toList();
    return new Bounds(Enclosure.between(lower, upper), witness, null);
  }

  /** A sampled pair is tractable only when all other clients are equal. */
  private static double position(Phase phase, double wanted) {
    return phase.isSampled() ? Math.rint(wanted) : wanted;
  }

  private Majorant majorant(Grid whole) {
    if (!phases.stream().allMatch(phase -> phase.isSampled() || phase.source().hasProfile())) {
      return Majorant.vacuous();
    }
    Grid grid = whole.per(phases.size());
    return compose(
        grid,
        phase -> {
          if (!phase.isSampled()) {
            return repeated(phase.source()::majorant, phase.count(), grid);
          }
          Interval rate = Interval.of(phase.exposure());
          Function<Grid, Majorant> round = part -> unsampledRound(phase, part).sampled(rate, part);
          return repeated(round, phase.rounds(), grid);
        });
  }

  /** Sampling bounds δ by κ even for a round of which nothing is known. */
  private static Majorant unsampledRound(Phase phase, Grid grid) {
    return phase.source().hasProfile()
        ? repeated(phase.source()::majorant, phase.copies(), grid)
        : Majorant.vacuous();
  }

  private Minorant minorant(double wanted, Grid whole) {
    Grid grid = whole.per(phases.size());
    return compose(
        grid,
        phase -> {
          double position = position(phase, wanted);
          Function<Grid, Minorant> one = part -> phase.source().minorant(position, part);
          if (!phase.isSampled()) {
            return repeated(one, phase.count(), grid);
          }
          Interval rate = Interval.of(phase.rate());
          Function<Grid, Minorant> round =
              part -> {
                Minorant all = repeated(one, phase.copies(), part);
                return position == 0 ? all.mixedFirst(rate, part) : all.mixedSecond(rate, part);
              };
          return repeated(round, phase.rounds(), grid);
        });
  }

  private <T extends Composable<T>> T compose(Grid grid, Function<Phase, T> part) {
    return phases.stream().map(part).reduce((left, right) -> left.times(right, grid)).orElseThrow();
  }

  private static <T extends Composable<T>> T repeated(
      Function<Grid, T> one, long count, Grid grid) {
    return Composable.power(one.apply(grid.per((double) count)), count, grid);
  }

  /** Unsampled Gaussian releases compose exactly into one, with μ² added. */
  private static List<Phase> mergeGaussians(List<Phase> phases) {
    List<Phase> merged = new ArrayList<>();
    BigFraction squaredShift = BigFraction.ZERO;
    for (Phase phase : phases) {
      if (phase.source() instanceof GaussianSource gaussian && !phase.isSampled()) {
        squaredShift = squaredShift.add(gaussian.squaredShift().multiply(phase.count()));
      } else {
        merged.add(phase);
      }
    }
    if (squaredShift.signum() != 0) {
      merged.add(
          new Phase(new GaussianSource(squaredShift), 1, BigFraction.ONE, BigFraction.ONE, 1));
    }
    return merged;
  }
}
