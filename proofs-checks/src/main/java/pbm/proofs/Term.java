package pbm.proofs;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.accounting.Splits;
import pbm.toolkit.distribution.Order;
import pbm.toolkit.distribution.PoissonBinomial;
import pbm.toolkit.numerics.Enclosure;

/**
 * One of the two divergences to which Lemma 3.6 reduces the proof. A target with one trial hides
 * among n′ = ⌈(n − 1)/2⌉ others, which are all high in term (a) and all low in term (b).
 */
record Term(Setting setting, boolean othersHigh) {
  private static final int PRECISION = 14;

  static Stream<Term> both(Setting setting) {
    return Stream.of(new Term(setting, true), new Term(setting, false));
  }

  /** Encloses the larger of a quantity's values at (a) and (b). */
  static Quantity<Setting> larger(Quantity<Term> value) {
    return (setting, digits) ->
        both(setting).map(term -> value.at(term, digits)).reduce(Enclosure::max).orElseThrow();
  }

  /** Returns n′. */
  int kept() {
    return setting.clients() / 2;
  }

  int lowTrials() {
    return othersHigh ? 0 : kept();
  }

  Enclosure divergence(int digits) {
    return Splits.renyi(
        lowTrials(), kept() - lowTrials(), 1, setting.theta(), setting.order(), digits);
  }

  /** Returns the same term at a fixed order, as the key of what does not depend on the order. */
  Term withoutOrder() {
    return new Term(new Setting(setting.clients(), 1, setting.theta(), Order.KL), othersHigh);
  }

  /**
   * Encloses the squared sub-Gaussian norm of P/Q − 1 under Q. For (a) that is R(I) − 1, and for
   * (b) it is 1/R(I′) − 1 in the mirror k ↦ n′ + 1 − k.
   */
  Enclosure squaredNorm() {
    BigFraction high = Pair.high(setting.theta());
    PoissonBinomial q =
        PoissonBinomial.binomial(kept(), high)
            .plus(PoissonBinomial.binomial(1, othersHigh ? high : Pair.low(setting.theta())));
    List<Enclosure> squares =
        IntStream.rangeClosed(0, kept() + 1)
            .mapToObj(i -> LikelihoodRatio.corrected(setting.theta(), kept(), i))
            .map(ratio -> (othersHigh ? ratio : ratio.reciprocal()).subtract(1).pow(2))
            .map(square -> Enclosure.of(square, PRECISION))
            .toList();
    return SubGaussianNorm.squared(q.masses(10), squares);
  }

  @Override
  public String toString() {
    String order = setting.order().equals(Order.KL) ? "" : ", α = " + setting.order();
    return "term "
        + (othersHigh ? "(a)" : "(b)")
        + ", n' = "
        + kept()
        + ", θ = "
        + Words.of(setting.theta())
        + order;
  }
}
