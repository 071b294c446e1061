package pbm.toolkit.mechanism;

/**
 * The sums that a modulus can tell apart.
 *
 * @param low the least
 * @param high the greatest
 */
record Window(long low, long high) {
  /** Returns the M integers nearest to half of {@code total} trials, the lower ones on a tie. */
  static Window centred(long total, long modulus) {
    long low = Math.floorDiv(total - modulus + 1, 2);
    return new Window(low, low + modulus - 1);
  }
}
