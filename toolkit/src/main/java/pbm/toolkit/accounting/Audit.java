package pbm.toolkit.accounting;

/** The verdict on a privacy claim, with its evidence. */
public final class Audit {
  private final Verdict verdict;
  private final Guarantee epsilon;

  Audit(Verdict verdict, Guarantee epsilon) {
    this.verdict = verdict;
    this.epsilon = epsilon;
  }

  /** Returns the verdict. */
  public Verdict verdict() {
    return verdict;
  }

  /** Returns the true ε at the claim's δ or order, with the witness and the assumptions. */
  public Guarantee epsilon() {
    return epsilon;
  }

  @Override
  public String toString() {
    String summary = verdict + ": " + epsilon;
    return verdict == Verdict.REFUTED
        ? String.join("\n", summary, epsilon.witness().datasets(), epsilon.witness().test())
        : summary;
  }
}
