package pbm.mutation;

/** Chooses the one mutant that is live. The instrumented code asks it at every mutated place. */
public final class Switch {
  static volatile int live = -1;
  static volatile boolean stopped;
  static boolean[] reached = new boolean[0];

  private Switch() {}

  /** Returns whether this mutant is live, and ends a test that has failed or run too long. */
  public static boolean on(int mutant) {
    if (stopped) {
      throw new IllegalStateException("stopped");
    }
    reached[mutant] = true;
    return mutant == live;
  }
}
