package pbm.toolkit.accounting;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pbm.toolkit.numerics.Rationals;

class LedgerTest {
  /** Calibration searches by a shortcut, which must be the figure that is then certified. */
  @ParameterizedTest
  @CsvSource({"1, 0, BEST", "1, 1e-3, BEST", "20, 1e-3, BEST", "200, 1e-3, RDP"})
  void theShortcutIsTheUpperEnd(int rounds, String text, Method method) {
    BigFraction delta = Rationals.parse(text);
    Ledger ledger = new Ledger(new Plan(Pbm.of(3, 2, "1/10").repeated(rounds)), 1);
    assertThat(ledger.upperEpsilon(delta, method)).isEqualTo(ledger.epsilon(delta, method).upper());
  }

  /** The witness is shown to pass δ only up to the lower end. */
  @Test
  void theWitnessIsDescribedAtTheLowerEnd() {
    Ledger ledger = new Ledger(new Plan(Pbm.of(3, 2, "1/10").repeated(20)), 1);
    Guarantee guarantee = ledger.epsilon(BigFraction.of(1, 1000), Method.RDP);
    assertThat(guarantee.witness().test()).contains(guarantee.enclosure().lowerText(10));
  }
}
