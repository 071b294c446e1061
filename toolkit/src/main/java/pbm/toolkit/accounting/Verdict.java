package pbm.toolkit.accounting;

import java.util.Locale;

/** What an audit finds. */
public enum Verdict {
  /** The claim is proved for every pair of neighbouring datasets. */
  HOLDS,

  /** The witness is proved to break the claim. */
  REFUTED,

  /** The claim lies between the bounds, even after refinement. */
  UNDECIDED;

  /** Returns the name in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
