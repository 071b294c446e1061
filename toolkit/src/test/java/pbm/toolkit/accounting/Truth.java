package pbm.toolkit.accounting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
    Enclosure largest = loss(0).max(loss(first.size() - 1));
    Enclosure sum = Enclosure.ZERO;
    for (int k = 0; k < first.size(); k++) {
      Enclosure weight;
      if (beta.signum() == 0) {
        weight = loss(k);
      } else if (integer) {
        weight = first.get(k).divide(second.get(k)).pow(beta.longValue());
      } else {
        weight = loss(k).subtract(largest).multiply(exact(beta)).withPrecision(60).exp();
      }
      sum = sum.add(first.get(k).multiply(weight));
    }
    return beta.signum() == 0
        ? sum
        : sum.log().divide(exact(beta)).add(integer ? Enclosure.ZERO : largest);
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

  /** Asserts that an enclosure has this many digits. */
  public static void assertDigits(Enclosure value, int digits) {
    assertThat(value.hasDigits(digits)).as("%s has %d digits", value, digits).isTrue();
  }

  private static List<Enclosure> product(List<Enclosure> left, List<Enclosure> right) {
    return left.stream().flatMap(x -> right.stream().map(x::multiply)).toList();
  }
}
