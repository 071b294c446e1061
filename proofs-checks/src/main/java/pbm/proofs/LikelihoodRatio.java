package pbm.proofs;

import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.accounting.Pbm;
import pbm.toolkit.distribution.Order;

/** The proof of Lemma 3.8 swaps the two odds in R(i), and halves E R(I′) − 1. */
final class LikelihoodRatio extends Claim {
  /** The outcome i of n′ + 1 trials, where n′ + 1 is the number of clients. */
  private record Outcome(Pbm pbm, int i) {
    int kept() {
      return pbm.clients() - 1;
    }

    BigFraction ratio() {
      return Pair.split(pbm, 0).ratio(i);
    }

    @Override
    public String toString() {
      return "n' = " + kept() + ", θ = " + Words.of(pbm.theta()) + ", i = " + i;
    }
  }

  LikelihoodRatio() {
    super("likelihood-ratio", "the formula for R(i)");
  }

  static BigFraction corrected(BigFraction theta, int kept, int i) {
    return odds(theta).subtract(slope(theta, kept).multiply(i));
  }

  @Override
  Result check(Scope scope) {
    Region<Pbm> sizes = scope.oneTrial().mechanisms(scope.slowLimit(30));
    Region<Outcome> outcomes =
        sizes.each(
            "n' = n − 1 and every i",
            pbm -> IntStream.rangeClosed(0, pbm.clients()).mapToObj(i -> new Outcome(pbm, i)));
    return withCorrection(
        Finding.all(
            Identity.exact(
                "R(i) = (1 − 2θ)/(1 + 2θ) + 8θi/((n' + 1)(1 − 4θ²))",
                outcomes,
                Outcome::ratio,
                at ->
                    odds(at.pbm().theta())
                        .reciprocal()
                        .add(slope(at.pbm().theta(), at.kept()).multiply(at.i()))),
            excess(8, sizes)),
        Finding.all(
            Identity.exact(
                "R(i) = (1 + 2θ)/(1 − 2θ) − 8θi/((n' + 1)(1 − 4θ²))",
                outcomes,
                Outcome::ratio,
                at -> corrected(at.pbm().theta(), at.kept(), at.i())),
            excess(16, sizes)),
        "Lemma 3.8 needs only the size of the slope and the order of this mean, so it survives.");
  }

  /** I′ has the law P, so E R(I′) is the second moment of P/Q under Q. */
  private static Finding excess(int coefficient, Region<Pbm> sizes) {
    return Identity.exact(
        "E R(I') − 1 = " + coefficient + "θ²/((n' + 1)(1 − 4θ²))",
        sizes,
        pbm -> Pair.split(pbm, 0).moment(Order.of(2)).subtract(1),
        pbm ->
            slope(pbm.theta(), pbm.clients() - 1)
                .multiply(pbm.theta())
                .multiply(BigFraction.of(coefficient, 8)));
  }

  private static BigFraction odds(BigFraction theta) {
    return Pair.high(theta).divide(Pair.low(theta));
  }

  private static BigFraction slope(BigFraction theta, int kept) {
    return theta
        .multiply(8)
        .divide(BigFraction.ONE.subtract(theta.pow(2).multiply(4)))
        .divide(kept + 1);
  }
}
