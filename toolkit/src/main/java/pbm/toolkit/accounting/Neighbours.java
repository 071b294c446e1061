package pbm.toolkit.accounting;

/**
 * Two datasets for one phase, the same in each of its coordinates and rounds. The target client is
 * at the bottom of the input range in the first and at the top in the second.
 *
 * <p>The others are the honest clients of a round or, with sampling, the whole population. A
 * Gaussian release without sampling does not depend on them, and counts none.
 *
 * @param release the mechanism of the phase
 * @param othersLow how many other clients are at the bottom of the range in both datasets
 * @param othersHigh how many are at the top
 */
public record Neighbours(Release release, long othersLow, long othersHigh) {
  @Override
  public String toString() {
    if (release instanceof Gaussian) {
      return "the target's input moves by the full sensitivity"
          + (othersLow + othersHigh == 0
              ? ""
              : ", and all others equal its input in the "
                  + (othersLow > 0 ? "first" : "second")
                  + " dataset");
    }
    return "the target has p = 1/2 - theta in the first dataset and 1/2 + theta in the second; of"
        + " the other clients, "
        + othersLow
        + " have 1/2 - theta and "
        + othersHigh
        + " have 1/2 + theta in both"
        + (release instanceof Pbm pbm && pbm.honest() < pbm.clients()
            ? "; "
                + (pbm.clients() - pbm.honest())
                + " of the clients in each round, never the target, drop out or collude, which leaves a sum of "
                + pbm.honest()
            : "");
  }
}
