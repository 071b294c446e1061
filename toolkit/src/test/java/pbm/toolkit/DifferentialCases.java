package pbm.toolkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.accounting.Accountant;
import pbm.toolkit.accounting.Draws;
import pbm.toolkit.accounting.Event;
import pbm.toolkit.accounting.Guarantee;
import pbm.toolkit.accounting.Method;
import pbm.toolkit.accounting.Neighbours;
import pbm.toolkit.accounting.Pbm;
import pbm.toolkit.accounting.Splits;
import pbm.toolkit.accounting.Truth;
import pbm.toolkit.accounting.Witness;
import pbm.toolkit.distribution.Divergence;
import pbm.toolkit.distribution.Order;
import pbm.toolkit.distribution.PoissonBinomial;
import pbm.toolkit.numerics.Enclosure;

/** One random case of each kind in a {@link DifferentialRun}. */
final class DifferentialCases {
  private static final int MASS_DIGITS = 8;
  private static final int DIGITS = 6;

  private DifferentialCases() {}

  static void mass(Random random, Tally tally) {
    List<BigFraction> inputs = probabilities(random, 1 + Draws.count(random, 40), true);
    int k = outcome(random, inputs.size());
    PoissonBinomial law = PoissonBinomial.of(inputs);
    BigFraction truth = law.exact().pmf(k);
    tally.encloses(law.pmf(k), truth, MASS_DIGITS);
    if (truth.doubleValue() > 1e-280) {
      tally.encloses(law.masses().get(k), truth, MASS_DIGITS);
    } else {
      tally.atMost(law.masses().get(k), Truth.exact(truth));
      tally.atMost(Truth.exact(truth), law.masses().get(k));
    }
  }

  static void tail(Random random, Tally tally) {
    List<BigFraction> inputs = probabilities(random, 1 + Draws.count(random, 40), true);
    int k = outcome(random, inputs.size());
    PoissonBinomial law = PoissonBinomial.of(inputs);
    tally.encloses(law.cdf(k), law.exact().cdf(k), MASS_DIGITS);
    tally.encloses(law.survival(k), law.exact().survival(k), MASS_DIGITS);
  }

  /** The oracle is the binomial formula, term by term in arbitrary precision. */
  static void deepTail(Random random, Tally tally) {
    int trials = 1 + Draws.count(random, 100_000);
    int k = Draws.count(random, Math.min(trials - 1, 500));
    BigFraction p = probabilities(random, 1, false).get(0);
    BigFraction q = BigFraction.ONE.subtract(p);
    Enclosure odds = Enclosure.of(p.divide(q), 40);
    Enclosure mass = Enclosure.of(q, 40).pow(trials);
    Enclosure tail = mass;
    for (int i = 1; i <= k; i++) {
      mass = mass.multiply(odds).multiply(Enclosure.of(trials - i + 1)).divide(Enclosure.of(i));
      tail = tail.add(mass);
    }
    PoissonBinomial law = PoissonBinomial.binomial(trials, p);
    tally.encloses(law.pmf(k), mass, MASS_DIGITS);
    tally.encloses(law.cdf(k), tail, MASS_DIGITS);
    tally.encloses(PoissonBinomial.binomial(trials, q).survival(trials - k - 1), tail, MASS_DIGITS);
  }

  static void renyi(Random random, Tally tally) {
    Laws laws = Laws.draw(random);
    BigFraction order = Draws.order(random);
    Enclosure value = Divergence.renyi(laws.first(), laws.second(), Order.of(order));
    tally.encloses(value, laws.truth().renyi(order), DIGITS);
  }

  static void hockeyStick(Random random, Tally tally) {
    Laws laws = Laws.draw(random);
    Truth truth = laws.truth();
    double largest = truth.loss(0).max(truth.loss(truth.first().size() - 1)).lower();
    double epsilon = share(random) * largest * (random.nextInt(5) == 0 ? -1 : 1);
    Enclosure value =
        Divergence.hockeyStick(laws.first(), laws.second(), BigFraction.from(epsilon));
    tally.encloses(value, truth.delta(epsilon), DIGITS);
  }

  static void split(Random random, Tally tally) {
    int low = Draws.count(random, 20);
    int high = Draws.count(random, 20);
    int trials = 1 + Draws.count(random, 8);
    BigFraction theta = Draws.theta(random);
    BigFraction order = Draws.order(random);
    tally.encloses(
        Splits.renyi(low, high, trials, theta, Order.of(order), DIGITS),
        Truth.split(low, high, trials, theta).renyi(order),
        DIGITS);
  }

  /** Here windows cut the tails. The oracle is the general divergence, in arbitrary precision. */
  static void wideSplit(Random random, Tally tally) {
    int low = random.nextInt(400);
    int high = Draws.count(random, 400);
    int trials = 1 + Draws.count(random, 40);
    BigFraction theta = Draws.theta(random);
    Order order = Order.of(Draws.order(random));
    Function<Integer, PoissonBinomial> law =
        lows ->
            PoissonBinomial.binomial(lows, Truth.HALF.subtract(theta))
                .plus(PoissonBinomial.binomial(low + high + trials - lows, Truth.HALF.add(theta)));
    tally.encloses(
        Splits.renyi(low, high, trials, theta, order, DIGITS),
        Divergence.renyi(law.apply(low + trials), law.apply(low), order, 18),
        DIGITS);
  }

  static void worstRdp(Random random, Tally tally) {
    Pbm pbm = pbm(random, 5, 2);
    BigFraction order = Draws.order(random);
    Guarantee rdp = Accountant.rdp(pbm, Order.of(order));
    tally.encloses(rdp.enclosure(), Truth.worst(pbm, 1, pair -> pair.renyi(order)), DIGITS);
    tally.atMost(rdp.enclosure(), Truth.of(rdp.witness().phases().get(0)).renyi(order));
  }

  /** With several trials a gap may remain, so each end is held to the splits that it speaks for. */
  static void worstDelta(Random random, Tally tally) {
    Pbm pbm = pbm(random, 7, 3);
    double epsilon = share(random) * Accountant.rdp(pbm, Order.INFINITY).lower();
    Guarantee delta = Accountant.delta(pbm, epsilon);
    Enclosure all = Truth.worst(pbm, 1, pair -> pair.delta(epsilon));
    Enclosure reached = Truth.of(delta.witness().phases().get(0)).delta(epsilon);
    tally.atMost(all, delta.enclosure());
    tally.atMost(delta.enclosure(), reached);
    // Below 10⁻²⁵⁰ the accountant promises only an absolute bound.
    if (reached.lower() > 1e-240) {
      tally.narrow(Enclosure.between(all, delta.enclosure()), DIGITS);
      tally.narrow(Enclosure.between(delta.enclosure(), reached), DIGITS);
    }
  }

  static void worstEpsilon(Random random, Tally tally) {
    Pbm pbm = pbm(random, 7, 3);
    BigFraction delta = Draws.delta(random);
    Guarantee found = Accountant.epsilon(pbm, delta);
    tally.atMost(Truth.worst(pbm, 1, pair -> pair.delta(found.upper())), Truth.exact(delta));
    if (found.lower() > 0) {
      tally.atMost(
          Truth.exact(delta), Truth.of(found.witness().phases().get(0)).delta(found.lower()));
    }
    if (pbm.trials() == 1) {
      tally.narrow(found.enclosure(), DIGITS);
    }
  }

  static void composed(Random random, Tally tally) {
    Pbm early = pbm(random, 2, 2).coordinates(2);
    Pbm late = pbm(random, 3, 1);
    Truth any = anySplit(early, random).times(anySplit(early, random));
    event(
        early.then(late),
        any.times(anySplit(late, random)),
        witness ->
            Truth.of(witness.phases().get(0)).power(2).times(Truth.of(witness.phases().get(1))),
        random,
        tally);
  }

  static void sampled(Random random, Tally tally) {
    Pbm round = pbm(random, 2, 1).coordinates(random.nextInt(1, 3));
    int others = round.clients() + random.nextInt(3);
    int rounds = random.nextInt(1, 3);
    int low = random.nextInt(others + 1);
    event(
        round.sampledFrom(others + 1).repeated(rounds),
        Truth.sampled(round, low, others - low).power(rounds),
        witness -> {
          Neighbours pair = witness.phases().get(0);
          return Truth.sampled(round, (int) pair.othersLow(), (int) pair.othersHigh())
              .power(rounds);
        },
        random,
        tally);
  }

  /**
   * Asks for RDP, δ or ε. The upper end must cover both the witness and another pair, and the
   * witness must reach the lower end. No digits are promised for these events.
   */
  private static void event(
      Event event, Truth other, Function<Witness, Truth> named, Random random, Tally tally) {
    Truth any = random.nextBoolean() ? other : other.swapped();
    Method method = random.nextInt(4) == 0 ? Method.RDP : Method.BEST;
    switch (random.nextInt(3)) {
      case 0 -> {
        BigFraction order = Draws.order(random);
        Guarantee rdp = Accountant.rdp(event, Order.of(order));
        spans(rdp, named.apply(rdp.witness()).renyi(order), any.renyi(order), tally);
      }
      case 1 -> {
        double epsilon = share(random) * Accountant.rdp(event, Order.INFINITY).lower();
        Guarantee delta = Accountant.delta(event, BigFraction.from(epsilon), method);
        spans(delta, named.apply(delta.witness()).delta(epsilon), any.delta(epsilon), tally);
      }
      default -> {
        BigFraction delta = Draws.delta(random);
        Guarantee found = Accountant.epsilon(event, delta, method);
        Truth witness = named.apply(found.witness());
        tally.atMost(any.delta(found.upper()), Truth.exact(delta));
        tally.atMost(witness.delta(found.upper()), Truth.exact(delta));
        if (found.lower() > 0) {
          tally.atMost(Truth.exact(delta), witness.delta(found.lower()));
        }
      }
    }
  }

  private static void spans(Guarantee figure, Enclosure reached, Enclosure other, Tally tally) {
    tally.atMost(figure.enclosure(), reached);
    tally.atMost(reached.max(other), figure.enclosure());
  }

  private static Pbm pbm(Random random, int mostClients, int mostTrials) {
    return Pbm.of(
        1 + Draws.count(random, mostClients - 1),
        1 + Draws.count(random, mostTrials - 1),
        Draws.theta(random));
  }

  private static Truth anySplit(Pbm pbm, Random random) {
    int others = (pbm.clients() - 1) * pbm.trials();
    int low = random.nextInt(others + 1);
    return Truth.split(low, others - low, pbm.trials(), pbm.theta());
  }

  /** Draws from [0, 1): 0 itself, just below 1, or anywhere. */
  private static double share(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> 0;
      case 1 -> 1 - Draws.scaled(random, -12, -1).doubleValue();
      default -> random.nextDouble();
    };
  }

  private static int outcome(Random random, int trials) {
    int fromEnd = Draws.count(random, trials);
    return random.nextBoolean() ? fromEnd : trials - fromEnd;
  }

  /** Draws ½ ± θ, some of them repeated and, if {@code certain}, some 0 or 1. */
  private static List<BigFraction> probabilities(Random random, int count, boolean certain) {
    List<BigFraction> all = new ArrayList<>();
    while (all.size() < count) {
      BigFraction theta = certain && random.nextInt(12) == 0 ? Truth.HALF : Draws.theta(random);
      BigFraction p = Truth.HALF.add(random.nextBoolean() ? theta : theta.negate());
      all.addAll(Collections.nCopies(1 + Draws.count(random, (count - all.size()) / 2), p));
    }
    return all;
  }

  /** Two different laws with one support, which share some of their trials. */
  private record Laws(PoissonBinomial first, PoissonBinomial second) {
    static Laws draw(Random random) {
      List<BigFraction> shared = probabilities(random, Draws.count(random, 12), false);
      int changed = 1 + Draws.count(random, 4);
      List<BigFraction> first = probabilities(random, changed, false);
      List<BigFraction> second = probabilities(random, changed, false);
      if (first.containsAll(second)) {
        return draw(random);
      }
      first.addAll(shared);
      second.addAll(shared);
      return new Laws(PoissonBinomial.of(first), PoissonBinomial.of(second));
    }

    Truth truth() {
      return new Truth(
          first.exact().masses().stream().map(Truth::exact).toList(),
          second.exact().masses().stream().map(Truth::exact).toList());
    }
  }
}
