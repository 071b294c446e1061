package pbm.experiments.internal.items;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.experiments.Settings;
import pbm.toolkit.accounting.Calibration;
import pbm.toolkit.accounting.Calibrator;
import pbm.toolkit.accounting.Method;
import pbm.toolkit.numerics.Rationals;

/** A target (ε, δ) and the route by which it is accounted, for PBM and the Gaussian alike. */
record Budget(BigFraction epsilon, BigFraction delta, Method method) {
  private static final int MAX_KEPT = 1000;

  /** Figures share calibrations. Each is a function of its key, so the order does not matter. */
  private static final Map<Key, Calibration> KEPT = new ConcurrentHashMap<>();

  private record Key(Budget budget, int clients, int trials, int coordinates) {}

  static BigFraction delta(Settings settings) {
    return settings.delta().orElse(Rationals.parse("1e-5"));
  }

  /** Returns the largest θ ≤ ¼ that is certified to meet the target. */
  Calibration pbm(int clients, int trials, int coordinates) {
    Key key = new Key(this, clients, trials, coordinates);
    Calibration found = KEPT.get(key);
    if (found == null) {
      found = calibrator().withTrials(clients, trials, pbm -> pbm.coordinates(coordinates));
      if (KEPT.size() >= MAX_KEPT) {
        KEPT.clear();
      }
      KEPT.put(key, found);
    }
    return found;
  }

  /**
   * Returns the Gaussian's σ for a mean on the unit ball, which replacing a client moves by 2/n.
   */
  double gaussianDeviation(int clients) {
    return calibrator().gaussian(release -> release).noiseMultiplier().doubleValue() * 2 / clients;
  }

  private Calibrator calibrator() {
    return Calibrator.forTarget(epsilon, delta).method(method);
  }
}
