package pbm.toolkit.accounting;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pbm.toolkit.numerics.Rationals;

/** Calibration searches by a shortcut, which must be the figure that is then certified. */
class LedgerTest {
  @ParameterizedTest
  @CsvSource({"1, 0, BEST", "1, 1e-3, BEST", "20, 1e-3, BEST", "200, 1e-3, RDP"})
  void theShortcutIsTheUpperEnd(int rounds, String text, Method method) {
    BigFraction delta = Rationals.parse(text);
    Ledger ledger = new Ledger(new Plan(Pbm.of(3, 2, "1/10").repeated(rounds)), 1);
    assertThat(ledger.upperEpsilon(delta, method)).isEqualTo(ledger.epsilon(delta, method).upper());
  }
}
