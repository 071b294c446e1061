package pbm.toolkit.accounting.internal;

import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.distribution.internal.LossWindow;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.internal.Interval;

/** One coordinate of the Poisson Binomial Mechanism, with θ &gt; 0. */
public final class PbmSource extends Source {
  /** The limit on clients · trials, on which the range arguments of this package rest. */
  public static final int MAX_TRIALS = 100_000_000;

  /** Up to this many trials in all, a worst case has six digits; beyond, three. */
  private static final int SMALL = 20_000;

  /** Beyond this window, the search over splits is first tried with fewer trials. */
  private static final int WIDE = 400_000;

  private static final int MANY_TRIALS = 100;
  private static final int BLOCKS = 2000;
  private static final double ENVELOPE_BUDGET = 1e8;
  private static final double LOSS_TOLERANCE = 3e-5;

  private final Bias bias;
  private final int clients;
  private final int trials;

  /** Takes the clients whose randomness the observer does not know. */
  public PbmSource(int clients, int trials, BigFraction theta) {
    this.bias = new Bias(theta);
    this.clients = clients;
    this.trials = trials;
  }

  /** Encloses the Rényi divergence of one split, to {@code digits} digits if the budget allows. */
  public static Enclosure splitRenyi(Split split, BigFraction order, int digits) {
    RenyiMeasure measure = new RenyiMeasure(order);
    Enclosure fast = measure.fast(split, Math.max(1e-13, Math.pow(10, -digits - 1))).toEnclosure();
    boolean affordable = measure.preciseWork(split, digits + 1) < Effort.LIMIT;
    return fast.hasDigits(digits + 1) || !affordable ? fast : measure.precise(split, digits + 1);
  }

  /** Returns the threshold test that reaches δ(ε) at a position, if its window can be held. */
  public Optional<ThresholdTest> test(double position, BigFraction epsilon) {
    return hasProfile() ? ThresholdTest.of(split(position), epsilon) : Optional.empty();
  }

  /** Outcome 0 has the loss m ln(a/b) whatever the others hold, and no outcome has more. */
  @Override
  Enclosure pure(int digits) {
    return bias.logOdds(digits + 8).multiply(Enclosure.of(trials));
  }

  @Override
  public int defaultDigits() {
    return clients * trials <= SMALL ? 6 : 3;
  }

  @Override
  Attained renyi(BigFraction order, Effort effort) {
    int digits = effort.digits();
    RenyiMeasure measure = new RenyiMeasure(order);
    int size = measure.window(split(1), 3).size();
    if (clients == 1) {
      return new Attained(ClosedForms.renyi(split(1), order.subtract(1), digits + 16), 1);
    }
    if (size <= WIDE || trials < MANY_TRIALS) {
      return WorstCase.of(bias, clients, trials, measure, effort);
    }
    int group = (int) Math.max(1, 2e4 * trials / size);
    Enclosure grouped = inGroups(order, Math.min(digits + 1, 4), group);
    if (grouped.hasDigits(digits) || size > Window.MAX_SIZE) {
      return new Attained(grouped, 1);
    }
    Attained direct = WorstCase.of(bias, clients, trials, measure, effort);
    return new Attained(
        Enclosure.between(direct.value(), direct.value().min(grouped)), direct.position());
  }

  /**
   * Revealing the sums of groups of each client's trials tells at least as much as their total, and
   * the groups compose. With many trials this is nearly tight, and its windows are narrow.
   */
  Enclosure inGroups(BigFraction order, int digits, int group) {
    Enclosure above = Enclosure.ZERO;
    for (int[] part : new int[][] {{group, trials / group}, {trials % group, 1}}) {
      if (part[0] > 0) {
        Attained worst =
            WorstCase.of(bias, clients, part[0], new RenyiMeasure(order), Effort.upTo(digits));
        above = above.add(worst.value().multiply(Enclosure.of(part[1])));
      }
    }
    return Enclosure.between(ClosedForms.renyi(split(1), order.subtract(1), 30), above);
  }

  @Override
  Interval renyiAt(double position, BigFraction order) {
    return renyiOf(split(position), order, WIDE);
  }

  /** Long before the window is too wide, the closed form's lower end is close enough. */
  @Override
  double estimateRenyi(BigFraction order) {
    return renyiOf(split(1), order, WIDE / 10).lo();
  }

  private Interval renyiOf(Split split, BigFraction order, int mostWork) {
    RenyiMeasure measure = new RenyiMeasure(order);
    return clients == 1 || measure.window(split, 3).work(1e-8) > mostWork
        ? Interval.of(ClosedForms.renyi(split, order.subtract(1), 30))
        : measure.fast(split, 1e-8);
  }

  @Override
  boolean hasProfile() {
    return Window.of(split(1), 0).size() < WIDE;
  }

  @Override
  Attained delta(BigFraction epsilon, Effort effort) {
    Interval rough = new HockeyStick.Delta(epsilon, HockeyStick.FLOOR).fast(split(1), 1e-3);
    Measure measure = new HockeyStick.Delta(epsilon, Math.max(HockeyStick.FLOOR, rough.lo()));
    return WorstCase.of(bias, clients, trials, measure, effort);
  }

  @Override
  Attained epsilon(BigFraction delta, Effort effort) {
    return WorstCase.of(bias, clients, trials, new HockeyStick.Epsilon(delta), effort);
  }

  /** Takes the largest δ(ε) over blocks of splits at each point; see {@link WorstCase}. */
  @Override
  Majorant majorant(Grid grid) {
    int others = (clients - 1) * trials;
    double depth = depth(grid);
    int size = Window.of(split(1), depth).size();
    double wanted = grid.resolution() * Math.min(BLOCKS, Math.max(500, ENVELOPE_BUDGET / size));
    int blocks = (int) Math.min(others + 1, Math.ceil(wanted));
    double top = 0;
    double tv = 0;
    for (int block : new int[] {0, blocks / 2, blocks - 1}) {
      LossWindow losses = Window.of(block(block, blocks), depth).losses(LOSS_TOLERANCE);
      top = Math.max(top, losses.loss(0) + losses.lossError());
      tv = Math.max(tv, HockeyStick.delta(losses, Interval.ZERO).hi());
    }
    Profile profile = new Profile(grid, top, tv);
    Parallel.run(
        blocks,
        Parallel.pays(blocks, size),
        block -> profile.include(Window.of(block(block, blocks), depth), LOSS_TOLERANCE));
    return Majorant.of(profile, grid);
  }

  /** Errors add up over copies, so for very many the losses come from arbitrary precision. */
  @Override
  Minorant minorant(double position, Grid grid) {
    Split split = split(position);
    if (!hasProfile()) {
      return ClosedForms.tailTest(split, 1e6 * grid.bottom());
    }
    Window window = Window.of(split, depth(grid));
    double copies = grid.copies();
    LossWindow losses = window.losses(LOSS_TOLERANCE / Math.sqrt(copies));
    double spread = Math.sqrt(copies) * split.typicalLoss();
    // The wider the window, the more arbitrary precision costs, and the more blur is borne first.
    double borne = 1e-4 * Math.max(1, window.size() / 5000.0) * (1 + spread);
    // However wide the loss, the masses' error scales δ itself.
    boolean blurred =
        copies * losses.lossError() > borne * spread
            || copies * losses.massError() > Math.min(0.03, 10 * borne);
    if (blurred && window.fitsPrecisely(32)) {
      return Minorant.of(window.preciseLosses(), grid);
    }
    // Where the masses' error would leave nothing of δ, laws far apart still pass one test.
    boolean spent = copies * losses.massError() > 3 && split.typicalLoss() > 10;
    return spent ? ClosedForms.tailTest(split, 1e6 * grid.bottom()) : Minorant.of(losses, grid);
  }

  /** The window's tail enters each mass's error, so it is kept below one rounding. */
  private static double depth(Grid grid) {
    return Math.max(40, 2 - Math.log(grid.top()));
  }

  private Split block(long index, int blocks) {
    int others = (clients - 1) * trials;
    int from = (int) ((others + 1) * index / blocks);
    int to = (int) ((others + 1) * (index + 1) / blocks) - 1;
    return new Split(bias, from, others - to, trials);
  }

  private Split split(double position) {
    int low = (int) Math.round(position * (clients - 1));
    return new Split(bias, low * trials, (clients - 1 - low) * trials, trials);
  }
}
