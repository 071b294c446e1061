package pbm.experiments.training;

/** Which weights a run returns. All rounds run and are charged, whichever it is. */
public enum Iterate {
  /** The mean of the iterates of the second half of the rounds, which averages out noise. */
  AVERAGE,
  /** The last iterate, as in Algorithm 3. */
  LAST,
  /** The iterate after τ rounds, for τ uniform on 0, …, T − 1, as in Corollary 6.2. */
  RANDOM
}
