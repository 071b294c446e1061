package pbm.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import pbm.toolkit.accounting.Accountant;
import pbm.toolkit.accounting.Calibration;
import pbm.toolkit.accounting.Calibrator;
import pbm.toolkit.accounting.Guarantee;
import pbm.toolkit.accounting.Pbm;
import pbm.toolkit.distribution.Order;

/** The accountant at m = 16, θ = ¼ and δ = 10⁻⁵. Each call starts from the bare parameters. */
public class AccountingBenchmark {
  private static final String DELTA = "1e-5";

  @Benchmark
  public Guarantee rdp() {
    return Accountant.rdp(round(1000), Order.of(2));
  }

  @Benchmark
  public Guarantee rdpOfAMillion() {
    return Accountant.rdp(round(1_000_000), Order.of(2), 3);
  }

  @Benchmark
  public Guarantee epsilon() {
    return Accountant.epsilon(round(1000).coordinates(250), DELTA);
  }

  @Benchmark
  public Guarantee thousandCompositions() {
    return Accountant.epsilon(round(1000).coordinates(1000), DELTA);
  }

  @Benchmark
  public Guarantee billionCompositions() {
    return Accountant.epsilon(round(1000).coordinates(1000).repeated(1_000_000), DELTA);
  }

  /** The answer is near the setting of {@link #epsilon}, so the two do like work. */
  @Benchmark
  public Calibration calibration() {
    return Calibrator.forTarget("12", DELTA).leastTrials(1000, pbm -> pbm.coordinates(250));
  }

  private static Pbm round(int clients) {
    return Pbm.of(clients, 16, "1/4");
  }
}
