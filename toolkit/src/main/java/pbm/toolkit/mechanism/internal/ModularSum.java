package pbm.toolkit.mechanism.internal;

import pbm.toolkit.numerics.InvalidInputException;

/** The result of secure aggregation: a running sum of vectors modulo M. Not thread-safe. */
public final class ModularSum {
  private final long[] residues;
  private final long modulus;

  /** Starts at zero. */
  public ModularSum(int length, long modulus) {
    this.residues = new long[length];
    this.modulus = modulus;
  }

  /** Adds a vector, or refuses one of another length or modulus. */
  public void add(PackedVector vector) {
    if (vector.length() != residues.length || vector.modulus() != modulus) {
      throw new InvalidInputException(
          "message",
          "has "
              + shape(vector.length(), vector.modulus())
              + ", not "
              + shape(residues.length, modulus));
    }
    vector.addTo(residues);
  }

  /** Adds another partial sum. */
  public void add(ModularSum other) {
    add(PackedVector.of(other.residues, other.modulus));
  }

  /** Returns each entry as the one congruent integer in [least, least + M). */
  public long[] lift(long least) {
    long[] sums = new long[residues.length];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = least + Math.floorMod(residues[i] - least, modulus);
    }
    return sums;
  }

  private static String shape(int length, long modulus) {
    return length + " coordinates modulo " + modulus;
  }
}
