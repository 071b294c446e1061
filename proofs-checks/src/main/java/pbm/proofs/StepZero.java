package pbm.proofs;

import java.util.stream.IntStream;
import pbm.toolkit.accounting.Pbm;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.Rationals;

/** Step 0 of the proof: m trials cost at most m times one. */
final class StepZero extends Claim {
  StepZero() {
    super("step-0", "from m trials to one");
  }

  static Enclosure bound(Setting s, int digits) {
    Enclosure one = new Setting(s.clients(), 1, s.theta(), s.order()).rdp(digits);
    return one.withPrecision(digits + 12).multiply(Enclosure.of(s.trials()));
  }

  @Override
  Result check(Scope scope) {
    int limit = scope.slowLimit(120);
    Sweep<Setting> sweep =
        Inequality.of("ε(α) with m trials ≤ m ε(α) with one", Setting::rdp, StepZero::bound)
            .equalIf(s -> s.clients() == 1 && sumIsSufficient(s))
            .sweep(
                scope.settings(
                    "θ ≥ 0.01, α ≤ 32, α ln((½ + θ)/(½ − θ)) ≤ 70, m > 1 and nm ≤ " + limit,
                    s -> isResolvable(s) && s.trials() > 1 && s.total() <= limit));
    return asPrinted(
        sweep.finding(), sweep.slackNote(), Chain.slackNote(Chain.TRUTH, Chain.STEP_ZERO));
  }

  /** The two sides can agree to within the odds (½ − θ)/(½ + θ) to the power 2α. */
  private static boolean isResolvable(Setting s) {
    double odds = Pair.high(s.theta()).divide(Pair.low(s.theta())).doubleValue();
    return s.isModerate() && s.order().doubleValue() * StrictMath.log(odds) <= 70;
  }

  /**
   * Returns whether the likelihood ratio of the sum is that of the m trials one by one. Then the
   * divergence is exactly m times that of one trial, at every order.
   */
  static boolean sumIsSufficient(Setting s) {
    Pair one = Pair.split(Pbm.of(1, 1, s.theta()), 0);
    Pair sum = Pair.split(s.pbm(), 0);
    return IntStream.rangeClosed(0, s.trials())
        .allMatch(
            k ->
                Rationals.compare(
                        sum.ratio(k),
                        one.ratio(1).pow(k).multiply(one.ratio(0).pow(s.trials() - k)))
                    == 0);
  }
}
