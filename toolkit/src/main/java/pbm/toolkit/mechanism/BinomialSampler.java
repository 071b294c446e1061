package pbm.toolkit.mechanism;

/**
 * Exact binomial draws from random bits.
 *
 * <p>A trial succeeds when a uniform number is below p. Their binary digits are compared from the
 * top and the first difference decides, so nothing is rounded. Trials are exchangeable, so only the
 * number still undecided is kept. A probability is an unsigned 64-bit threshold T, for p = T / 2⁶⁴.
 */
final class BinomialSampler {
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  /** Above this, halving the undecided trials is cheaper than a byte for each. */
  private static final int MAX_BYTEWISE = 64;

  private BinomialSampler() {}

  /** Draws at p = threshold / 2⁶⁴. */
  static int draw(Randomness random, int trials, long threshold) {
    return (int) compare(random, trials, threshold);
  }

  /** Draws at a double in [0, 1], taking its digits 56 at a time. */
  static int draw(Randomness random, int trials, double p) {
    if (p == 1) {
      return trials;
    }
    int successes = 0;
    int undecided = trials;
    double rest = p;
    while (true) {
      // Scaling by a power of two and removing the integer part are both exact.
      rest *= 0x1p56;
      long digits = (long) rest;
      long outcome = compare(random, undecided, digits << 8, 56);
      successes += (int) outcome;
      undecided = (int) (outcome >>> Integer.SIZE);
      if (undecided == 0) {
        return successes;
      }
      rest -= (double) digits;
      if (rest == 0) {
        return successes;
      }
    }
  }

  private static long compare(Randomness random, int trials, long threshold) {
    return compare(random, trials, threshold, Long.SIZE);
  }

  /**
   * Compares the top {@code digits} digits, and returns the ties in the high half and the successes
   * in the low. Secure bits are dear, so they go the way that spends two a trial, not eight.
   */
  private static long compare(Randomness random, int trials, long threshold, int digits) {
    return trials > MAX_BYTEWISE || random.isSecure()
        ? bitwise(random, trials, threshold, digits)
        : bytewise(random, trials, threshold, digits);
  }

  private static long bitwise(Randomness random, int trials, long threshold, int digits) {
    int successes = 0;
    int undecided = trials;
    for (int digit = 0; digit < digits && undecided > 0; digit++) {
      int agreeing = random.countOnes(undecided);
      // A trial that differs from a digit 1 is below p; one that differs from a 0 is above.
      successes += (undecided - agreeing) & (int) (threshold << digit >> 63);
      undecided = agreeing;
    }
    return (long) undecided << Integer.SIZE | successes;
  }

  /** Eight trials share a word, a byte each; a lane's verdict lands in its high bit. */
  private static long bytewise(Randomness random, int trials, long threshold, int digits) {
    int successes = 0;
    int undecided = trials;
    int digit = 0;
    do {
      long target = (threshold << digit >>> 56) * LOW_BITS;
      int ties = 0;
      for (int left = undecided; left > 0; left -= Long.BYTES) {
        long lanes = left >= Long.BYTES ? HIGH_BITS : HIGH_BITS >>> (Long.SIZE - 8 * left);
        long word = random.nextLong();
        // 128 + r − t on the low seven bits is at least 1, so no lane borrows from the next.
        long difference = (word | HIGH_BITS) - (target & ~HIGH_BITS);
        long sameTop = ~(word ^ target) & lanes;
        successes += Long.bitCount((~word & target & lanes) | (sameTop & ~difference));
        ties += Long.bitCount(sameTop & difference & ~(difference - LOW_BITS));
      }
      undecided = ties;
      digit += Byte.SIZE;
    } while (undecided > 0 && digit < digits);
    return (long) undecided << Integer.SIZE | successes;
  }
}
