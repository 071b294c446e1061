package pbm.toolkit.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static pbm.toolkit.distribution.Laws.fraction;
import static pbm.toolkit.distribution.Laws.unitsLost;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class BigFloatTest {
  private static final int BITS = 4;

  @Test
  void everyQuotientOfFewBitsLosesUnderAUnit() {
    for (int numerator = 1; numerator < 40; numerator++) {
      for (int denominator = 1; denominator < 40; denominator++) {
        BigFloat quotient =
            BigFloat.quotient(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator), BITS);
        assertRoundedDown(quotient, BigFraction.of(numerator, denominator));
      }
    }
  }

  @Test
  void everyProductOfFewBitsLosesUnderAUnit() {
    for (int a = 8; a < 16; a++) {
      for (int b = 8; b < 16; b++) {
        assertRoundedDown(of(a).multiply(of(b)), BigFraction.of(a * b));
        assertRoundedDown(of(a).multiply(b, 7), BigFraction.of(a * b, 7));
      }
    }
  }

  /** The quotient is so little below 2⁻¹⁷ that a division rounded up would reach it. */
  @Test
  void aLargeDivisorRoundsDown() {
    int divisor = (1 << 20) + 1;
    assertRoundedDown(of(8).multiply(1, divisor), BigFraction.of(8, divisor));
  }

  private static BigFloat of(int value) {
    return BigFloat.of(BigInteger.valueOf(value), 0, BITS);
  }

  private static void assertRoundedDown(BigFloat value, BigFraction truth) {
    assertThat(value.mantissa().bitLength()).isEqualTo(BITS);
    assertThat(unitsLost(fraction(value), truth, BITS)).isNotNegative().isLessThan(1);
  }
}
