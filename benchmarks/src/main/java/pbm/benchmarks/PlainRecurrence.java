package pbm.benchmarks;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** The peer of {@link ExactBenchmark}: the textbook recurrence, reduced at every step. */
public final class PlainRecurrence {
  private PlainRecurrence() {}

  /** Prints the seconds taken and the central mass. */
  public static void main(String[] args) {
    List<BigFraction> probabilities = Inputs.threeDigits();
    long start = System.nanoTime();
    BigFraction[] masses = new BigFraction[probabilities.size() + 1];
    Arrays.fill(masses, BigFraction.ZERO);
    masses[0] = BigFraction.ONE;
    for (int done = 0; done < probabilities.size(); done++) {
      BigFraction p = probabilities.get(done);
      BigFraction q = BigFraction.ONE.subtract(p);
      for (int k = done + 1; k > 0; k--) {
        masses[k] = masses[k].multiply(q).add(masses[k - 1].multiply(p));
      }
      masses[0] = masses[0].multiply(q);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    System.out.println(seconds + " " + masses[masses.length / 2].doubleValue());
  }
}
