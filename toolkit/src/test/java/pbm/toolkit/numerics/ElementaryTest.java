package pbm.toolkit.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fixed-point kernels with so few bits that no guard digit hides a unit. */
class ElementaryTest {
  private static final MathContext FINE = new MathContext(70);
  private static final BigDecimal LOG_TEN = BigDecimalMath.log(BigDecimal.TEN, FINE);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void theExpSeriesBracketsEveryArgument(int halvings) {
    for (int bits = 1; bits <= 8; bits++) {
      for (int units = 0; 2 * units < 1 << bits; units++) {
        BigInteger r = BigInteger.valueOf(units);
        BigDecimal x = new BigDecimal(Math.scalb((double) units, halvings - bits));
        assertBrackets(
            Elementary.fixedExp(r, bits, halvings, false),
            BigDecimalMath.exp(x, FINE),
            Elementary.fixedExp(r, bits, halvings, true),
            bits);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 128})
  void theExpSeriesRefusesWhatItsProofDoesNotCover(int units) {
    assertThatThrownBy(() -> Elementary.fixedExp(BigInteger.valueOf(units), 8, 0, true))
        .isInstanceOf(ArithmeticException.class);
  }

  /** Within 2⁻⁵⁹ of 1 the proposal is 0, so the exp is all but exact and the series does it all. */
  @Property(seed = "21", tries = 300)
  void theLogSeriesBracketsWithoutGuardBits(@ForAll long seed) {
    Random random = new Random(seed);
    BigInteger bottom = BigInteger.TEN.pow(40);
    BigInteger top = bottom.add(new BigInteger(random.nextInt(60, 132), random));
    int halvings = random.nextInt(3);
    int bits = random.nextInt(64, 200);
    assertBrackets(
        Elementary.fixedLog(top, bottom, bits, halvings, false),
        BigDecimalMath.log(new BigDecimal(top, 40), FINE),
        Elementary.fixedLog(top, bottom, bits, halvings, true),
        bits);
  }

  /** For x = 1/(1 − v), every one of the fifty or so terms of Σ vⁱ/i is rounded down. */
  @Test
  void theLogSeriesCountsTheUnitsLostByEachTerm() {
    int bits = 3000;
    MathContext finer = new MathContext(1000);
    BigInteger top = BigInteger.TEN.pow(19);
    BigInteger bottom = top.subtract(BigInteger.ONE);
    assertBrackets(
        Elementary.fixedLog(top, bottom, bits, 0, false),
        BigDecimalMath.log(new BigDecimal(bottom, 19), finer).negate(),
        Elementary.fixedLog(top, bottom, bits, 0, true),
        bits);
  }

  /** So few digits ask for fewer bits than the proposal has. */
  @ParameterizedTest
  @ValueSource(strings = {"0.4", "2", "3.1"})
  void aLogarithmToOneDigitIsBracketed(BigDecimal x) {
    BigDecimal low = Elementary.log(Endpoint.of(x), new MathContext(1, RoundingMode.FLOOR)).value();
    BigDecimal high =
        Elementary.log(Endpoint.of(x), new MathContext(1, RoundingMode.CEILING)).value();
    assertThat(BigDecimalMath.log(x, FINE)).isBetween(low, high);
    assertThat(high.subtract(low)).isLessThanOrEqualTo(low.ulp());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-999999999", "0.999", "1", "1.001", "12345.5"})
  void unitsAreTheIntegersOnEitherSide(BigDecimal x) {
    BigInteger low = Elementary.units(x, new MathContext(1, RoundingMode.FLOOR));
    BigInteger high = Elementary.units(x, new MathContext(1, RoundingMode.CEILING));
    assertBrackets(low, x, high, 0);
    assertThat(high.subtract(low)).isLessThanOrEqualTo(BigInteger.ONE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aMultipleOfLogTenIsBracketedForEitherSign(int digits) {
    for (int factor = -999; factor < 1000; factor++) {
      assertThat(LOG_TEN.multiply(BigDecimal.valueOf(factor)))
          .isBetween(
              Elementary.timesLogTen(factor, new MathContext(digits, RoundingMode.FLOOR)),
              Elementary.timesLogTen(factor, new MathContext(digits, RoundingMode.CEILING)));
    }
  }

  private static void assertBrackets(BigInteger low, BigDecimal truth, BigInteger high, int bits) {
    assertThat(truth.multiply(new BigDecimal(BigInteger.ONE.shiftLeft(bits))))
        .isBetween(new BigDecimal(low), new BigDecimal(high));
  }
}
