package pbm.experiments.internal;

import pbm.toolkit.numerics.InvalidInputException;

/** The memory that training examples may take. */
public final class Heap {
  private static final int BYTES_OF_OVERHEAD = 64;

  private Heap() {}

  /** Refuses, before they are read, examples that would fill more than half of the heap. */
  public static void requireRoom(long examples, long features) {
    double bytes = examples * ((double) Double.BYTES * features + BYTES_OF_OVERHEAD);
    long limit = Runtime.getRuntime().maxMemory() / 2;
    if (bytes > limit) {
      throw new InvalidInputException(
          "data",
          (examples + " examples of " + features + " features are past the limit of ")
              + ((limit >> 20) + " MB, half of Java's heap; use fewer, or raise the heap, as in")
              + " PBM_JAVA_OPTS=-Xmx8g");
    }
  }
}
