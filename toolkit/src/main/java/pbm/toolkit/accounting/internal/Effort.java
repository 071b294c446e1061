package pbm.toolkit.accounting.internal;

/**
 * How hard a search for the worst case tries. Work is counted in outcomes visited in doubles, never
 * in time, so that results are reproducible.
 *
 * @param digits the digits wanted
 * @param least down to how many digits it may settle; below that it gives up refining
 * @param comfort the work that it spends on more than {@code least} digits
 */
record Effort(int digits, int least, double comfort) {
  /** The most work that one search may plan: about a minute of one core. */
  static final double LIMIT = 3e9;

  /** Wants these digits, or else as many as the limit allows. */
  static Effort upTo(int digits) {
    return new Effort(digits, 1, LIMIT);
  }

  /** Wants these digits, or else an early end. */
  static Effort exactly(int digits) {
    return new Effort(digits, digits, LIMIT);
  }

  double budget(int aim) {
    return aim > least ? Math.min(LIMIT, comfort) : LIMIT;
  }

  /** Returns the digits to try when {@code aim} costs too much; 0 refines nothing. */
  int fallback(int aim) {
    return aim > least ? aim - 1 : 0;
  }
}
