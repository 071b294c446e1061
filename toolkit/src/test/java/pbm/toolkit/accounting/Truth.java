package pbm.toolkit.accounting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.distribution.PoissonBinomial;
import pbm.toolkit.numerics.Enclosure;

/**
 * A pair of laws by brute force, sharing no code with the accountant: exact masses, and each
 * divergence by its definition over all outcomes, at 120 digits.
 *
 * @param first the masses of P
 * @param second the masses of Q
 */
public record Truth(List<Enclosure> first, List<Enclosure> second) {
  public static final int PRECISION = 120;
  public static final BigFraction HALF = BigFraction.of(1, 2);

  /** Returns the pair in which the target's trials are low under P and high under Q. */
  public static Truth split(int low, int high, int trials, BigFraction theta) {
    return new Truth(masses(low + trials, high, theta), masses(low, high + trials, theta));
  }

  /** Returns the pair for these inputs of all clients, each with this many trials. */
  static Truth of(List<BigFraction> first, List<BigFraction> second, int trials) {
    return new Truth(masses(first, trials), masses(second, trials));
  }

  /** Returns one coordinate of the pair that a witness names, without sampling. */
  public static Truth of(Neighbours pair) {
    Pbm pbm = (Pbm) pair.release();
    int trials = pbm.trials();
    return split(
        (int) pair.othersLow() * trials, (int) pair.othersHigh() * trials, trials, pbm.theta());
  }

  /** Returns one round, averaged over every sample from the target and these other clients. */
  public static Truth sampled(Pbm round, int low, int high) {
    int trials = round.trials();
    List<Truth> samples = new ArrayList<>();
    // Bit 0 is the target, and the next bits are the low clients.
    for (int drawn = 0; drawn < 2 << (low + high); drawn++) {
      if (Integer.bitCount(drawn) == round.clients()) {
        int target = drawn & 1;
        int lows = Integer.bitCount(drawn >> 1 & ((1 << low) - 1));
        int highs = round.clients() - target - lows;
        samples.add(
            split(lows * trials, highs * trials, target * trials, round.theta())
                .power((int) round.coordinates()));
      }
    }
    return new Truth(
        mean(samples.stream().map(Truth::first).toList()),
        mean(samples.stream().map(Truth::second).toList()));
  }

  private static List<Enclosure> mean(List<List<Enclosure>> laws) {
    return IntStream.range(0, laws.get(0).size())
        .mapToObj(k -> laws.stream().map(law -> law.get(k)).reduce(Enclosure.ZERO, Enclosure::add))
        .map(total -> total.divide(Enclosure.of(laws.size())))
        .toList();
  }

  /** Returns the largest figure over every {@code stride}-th split of one coordinate. */
  public static Enclosure worst(Pbm pbm, int stride, Function<Truth, Enclosure> figure) {
    int others = (pbm.clients() - 1) * pbm.trials();
    Enclosure worst = Enclosure.ZERO;
    for (int low = 0; low <= others; low += stride) {
      worst = worst.max(figure.apply(split(low, others - low, pbm.trials(), pbm.theta())));
    }
    return worst;
  }

  /** Returns the masses of low trials at ½ − θ and high trials at ½ + θ. */
  public static List<Enclosure> masses(int low, int high, BigFraction theta) {
    List<BigFraction> all = new ArrayList<>(Collections.nCopies(low, HALF.subtract(theta)));
    all.addAll(Collections.nCopies(high, HALF.add(theta)));
    return masses(all, 1);
  }

  private static List<Enclosure> masses(List<BigFraction> inputs, int trials) {
    List<BigFraction> all = new ArrayList<>();
    inputs.forEach(p -> all.addAll(Collections.nCopies(trials, p)));
    return PoissonBinomial.of(all).exact().masses().stream().map(Truth::exact).toList();
  }

  /** Returns the pair for this and an independent other, over all pairs of outcomes. */
  public Truth times(Truth other) {
    return new Truth(product(first, other.first), product(second, other.second));
  }

  /** Returns the pair for independent copies. */
  public Truth power(int copies) {
    return copies == 1 ? this : times(power(copies - 1));
  }

  /** Returns (Q, P). */
  public Truth swapped() {
    return new Truth(second, first);
  }

  /** Returns (κP + (1 − κ)Q, Q). */
  public Truth mixed(BigFraction rate) {
    Enclosure rest = exact(BigFraction.ONE.subtract(rate));
    return new Truth(
        IntStream.range(0, first.size())
            .mapToObj(k -> first.get(k).multiply(exact(rate)).add(second.get(k).multiply(rest)))
            .toList(),
        second);
  }

  /** Returns ln(P(k)/Q(k)). */
  public Enclosure loss(int k) {
    return first.get(k).divide(second.get(k)).withPrecision(60).log();
  }

  /** Returns the Rényi divergence of a finite order. */
  public Enclosure renyi(BigFraction order) {
    BigFraction beta = order.subtract(1);
    boolean integer = beta.getDenominator().intValue() == 1 && beta.doubleValue() < 1e5;
    List<Enclosure> losses =
        IntStream.range(0, integer && beta.signum() != 0 ? 0 : first.size())
            .mapToObj(this::loss)
            .toList();
    Enclosure largest = losses.stream().reduce(Enclosure.ZERO, Enclosure::max);
    Enclosure sum = Enclosure.ZERO;
    for (int k = 0; k < first.size(); k++) {
      Enclosure weight;
      if (beta.signum() == 0) {
        weight = losses.get(k);
      } else if (integer) {
        weight = first.get(k).divide(second.get(k)).pow(beta.longValue());
      } else {
        weight = losses.get(k).subtract(largest).multiply(exact(beta)).withPrecision(60).exp();
      }
      sum = sum.add(first.get(k).multiply(weight));
    }
    return beta.signum() == 0 ? sum : sum.log().divide(exact(beta)).add(largest);
  }

  /** Returns Σ (P − e^ε Q)₊. */
  public Enclosure delta(Enclosure epsilon) {
    Enclosure ratio = epsilon.withPrecision(PRECISION).exp();
    Enclosure sum = Enclosure.ZERO;
    for (int k = 0; k < first.size(); k++) {
      sum = sum.add(first.get(k).subtract(ratio.multiply(second.get(k))).max(Enclosure.ZERO));
    }
    return sum;
  }

  /** Returns Σ (P − e^ε Q)₊. */
  public Enclosure delta(double epsilon) {
    return delta(Enclosure.between(epsilon, epsilon));
  }

  /** Encloses a rational at the oracle's precision. */
  public static Enclosure exact(BigFraction value) {
    return Enclosure.of(value, PRECISION);
  }

  /** Asserts that an enclosure meets the oracle's, which is so much narrower that it is inside. */
  public static void assertHolds(Enclosure value, Enclosure truth) {
    assertThat(value.overlaps(truth)).as("%s contains %s", value.toString(45), truth).isTrue();
  }

  /** Asserts that the left side is not shown to exceed the right. */
  public static void assertAtMost(Enclosure left, Enclosure right) {
    assertThat(right.isBelow(left)).as("%s is at most %s", left, right).isFalse();
  }

  /** Returns the chance of an outcome of at most {@code last}. */
  public static Enclosure upTo(List<Enclosure> masses, int last) {
    return masses.stream().limit(last + 1).reduce(Enclosure.ZERO, Enclosure::add);
  }

  /** Asserts that a bound is at least the truth, and within 10⁻⁹ of its size. */
  public static void assertJustAbove(double bound, Enclosure truth) {
    assertAtMost(truth, Enclosure.between(bound, bound));
    assertThat(bound - truth.lower()).isLessThan(1e-9 * Math.abs(bound));
  }

  /** Asserts that an enclosure has this many digits. */
  public static void assertDigits(Enclosure value, int digits) {
    assertThat(value.hasDigits(digits)).as("%s has %d digits", value, digits).isTrue();
  }

  private static List<Enclosure> product(List<Enclosure> left, List<Enclosure> right) {
    return left.stream().flatMap(x -> right.stream().map(x::multiply)).toList();
  }
}
