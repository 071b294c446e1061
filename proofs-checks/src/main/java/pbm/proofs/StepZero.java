package pbm.proofs;

import pbm.toolkit.accounting.Pbm;
import pbm.toolkit.numerics.Enclosure;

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
            .equalIf(StepZero::losesNothing)
            .sweep(
                scope.settings(
                    "θ ≥ 0.01, α ≤ 32, m > 1 and nm ≤ " + limit,
                    s -> s.isModerate() && s.trials() > 1 && s.total() <= limit));
    return asPrinted(
        sweep.finding(), sweep.slackNote(), Chain.slackNote(Chain.TRUTH, Chain.STEP_ZERO));
  }

  /** A lone client has one split, whose likelihood ratio can be compared in law with m copies. */
  private static boolean losesNothing(Setting s) {
    return s.clients() == 1
        && Pair.split(s.pbm(), 0)
            .ratioLaw(1)
            .equals(Pair.split(Pbm.of(1, 1, s.theta()), 0).ratioLaw(s.trials()));
  }
}
