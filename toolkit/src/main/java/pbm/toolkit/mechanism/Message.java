package pbm.toolkit.mechanism;

import pbm.toolkit.mechanism.internal.PackedVector;

/**
 * What one client hands to secure aggregation: its draws modulo M, packed. Immutable. The privacy
 * guarantee is for the sum of all messages, and does not cover one message seen alone.
 */
public final class Message {
  private final PackedVector vector;

  Message(PackedVector vector) {
    this.vector = vector;
  }

  /** Returns the draws modulo M, one for each coordinate. */
  public long[] values() {
    return vector.values();
  }

  /** Returns the values in ⌈log₂ M⌉ bits each, least significant first, padded to a whole byte. */
  public byte[] toBytes() {
    return vector.toBytes();
  }

  @Override
  public String toString() {
    return "Message("
        + vector.length()
        + " coordinates of "
        + PackedVector.bits(vector.modulus())
        + " bits)";
  }

  PackedVector vector() {
    return vector;
  }
}
