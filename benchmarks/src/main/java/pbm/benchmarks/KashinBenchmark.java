package pbm.benchmarks;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import pbm.toolkit.mechanism.Encoding;

/** Kashin's representation of a random direction at the full norm, which is the slowest norm. */
@State(Scope.Thread)
public class KashinBenchmark {
  @Param({"250", "10000", "1048576"})
  public int dim;

  private Encoding encoding = Encoding.kashin(1, 1);
  private double[] input = {};

  @Setup
  public void prepare() {
    encoding = Encoding.kashin(dim, 1);
    input = DoubleStream.generate(new Random(1)::nextGaussian).limit(dim).toArray();
  }

  @Benchmark
  public double[] coefficients() {
    return encoding.coefficients(input);
  }
}
