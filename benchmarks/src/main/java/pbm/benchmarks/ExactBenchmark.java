package pbm.benchmarks;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import pbm.toolkit.distribution.ExactPmf;
import pbm.toolkit.distribution.PoissonBinomial;

/** The exact PMF of a thousand three-digit probabilities. */
@State(Scope.Benchmark)
public class ExactBenchmark {
  private final List<BigFraction> probabilities = Inputs.threeDigits();

  /** Integer numerators over one denominator, which is what FLINT returns. */
  @Benchmark
  public ExactPmf unreduced() {
    return PoissonBinomial.of(probabilities).exact();
  }

  @Benchmark
  public List<BigFraction> reduced() {
    return unreduced().masses();
  }
}
