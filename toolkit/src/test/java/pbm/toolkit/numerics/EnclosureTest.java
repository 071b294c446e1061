package pbm.toolkit.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class EnclosureTest {
  private static final MathContext FINE = new MathContext(160);

  @Provide
  Arbitrary<BigFraction> rationals() {
    return Combinators.combine(
            Arbitraries.longs().between(-1_000_000_000, 1_000_000_000),
            Arbitraries.integers().between(-9999, 9999).filter(d -> d != 0),
            Arbitraries.integers().between(-40, 40))
        .as((n, d, e) -> BigFraction.of(n, d).multiply(BigFraction.of(10).pow(e)));
  }

  @Provide
  Arbitrary<BigDecimal> decimals() {
    return Combinators.combine(
            Arbitraries.longs().between(-99_999_999, 99_999_999).filter(n -> n != 0),
            Arbitraries.integers().between(5, 45))
        .as(BigDecimal::valueOf);
  }

  @Property(seed = "1", tries = 500)
  void arithmeticContainsTheExactResultAndIsNarrow(
      @ForAll("rationals") BigFraction x,
      @ForAll("rationals") BigFraction y,
      @ForAll @IntRange(min = 4, max = 40) int precision,
      @ForAll @IntRange(min = -5, max = 7) int power) {
    Enclosure left = Enclosure.of(x, precision);
    Enclosure right = Enclosure.of(y, precision);
    assertThat(left.add(right).contains(x.add(y))).isTrue();
    assertThat(left.subtract(right).contains(x.subtract(y))).isTrue();
    assertTight(left.multiply(right), x.multiply(y), precision - 2);
    if (y.signum() != 0) {
      assertTight(left.divide(right), x.divide(y), precision - 2);
      assertTight(right.pow(power), y.pow(power), precision - 3);
    }
  }

  @Property(seed = "2", tries = 300)
  void wideOperandsGiveExactlyTheRangeOfTheirCorners(
      @ForAll @IntRange(min = -6, max = 6) int from,
      @ForAll @IntRange(max = 8) int width,
      @ForAll @IntRange(min = -6, max = 6) int otherFrom,
      @ForAll @IntRange(max = 8) int otherWidth) {
    Enclosure x = Enclosure.between(from, from + width);
    Enclosure y = Enclosure.between(otherFrom, otherFrom + otherWidth);
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = from; i <= from + width; i++) {
      assertThat(x.pow(2).contains(BigFraction.of(i * i))).isTrue();
      assertThat(x.pow(3).contains(BigFraction.of(i * i * i))).isTrue();
      for (int j = otherFrom; j <= otherFrom + otherWidth; j++) {
        least = Math.min(least, i * j);
        most = Math.max(most, i * j);
        assertThat(j == 0 || x.divide(y).contains(BigFraction.of(i, j))).isTrue();
      }
    }
    assertThat(x.multiply(y)).isEqualTo(Enclosure.between(least, most));
    assertThat(x.pow(2).lower()).isNotNegative();
    assertThat(x.max(y).lower()).isEqualTo(Math.max(from, otherFrom));
    assertThat(x.min(y).upper()).isEqualTo(Math.min(from + width, otherFrom + otherWidth));
  }

  @Property(seed = "3", tries = 150)
  void functionsContainAFarFinerValueAndAreNarrow(
      @ForAll("decimals") BigDecimal x, @ForAll @IntRange(min = 3, max = 60) int precision) {
    Enclosure value = Enclosure.between(x, x).withPrecision(precision);
    Enclosure size = Enclosure.between(x.abs(), x.abs()).withPrecision(precision);
    BigDecimal exp = BigDecimalMath.exp(x, FINE);
    BigDecimal onePlus = x.abs().add(BigDecimal.ONE);
    assertTight(value.exp(), Rationals.of(exp), precision - 2);
    assertTight(value.expm1(), Rationals.of(exp).subtract(1), precision - 2);
    assertTight(size.log(), Rationals.of(BigDecimalMath.log(x.abs(), FINE)), precision - 2);
    assertTight(size.log1p(), Rationals.of(BigDecimalMath.log(onePlus, FINE)), precision - 2);
    Enclosure root = size.sqrt();
    assertThat(root.lowerDecimal().pow(2)).isLessThanOrEqualTo(x.abs());
    assertThat(root.upperDecimal().pow(2)).isGreaterThanOrEqualTo(x.abs());
    assertThat(root.hasDigits(precision - 2)).isTrue();
  }

  /** The truth is within 10⁻¹⁵⁰ of the short decimal t, so any inward step crosses it. */
  @Property(seed = "6", tries = 150)
  void expAndLogRoundOutwardBesideAShortDecimal(
      @ForAll("decimals") BigDecimal t, @ForAll @IntRange(min = 1, max = 60) int precision) {
    BigDecimal hair = new BigDecimal("1e-150");
    BigDecimal exp = BigDecimalMath.exp(t, FINE);
    Enclosure log =
        Enclosure.between(exp.subtract(exp.multiply(hair)), exp.add(exp.multiply(hair)))
            .withPrecision(precision)
            .log();
    assertThat(t).isStrictlyBetween(log.lowerDecimal(), log.upperDecimal());
    assertThat(log.hasDigits(precision - 2)).isTrue();
    BigDecimal logSize = BigDecimalMath.log(t.abs(), FINE);
    Enclosure size =
        Enclosure.between(logSize.subtract(hair), logSize.add(hair)).withPrecision(precision).exp();
    assertThat(t.abs()).isStrictlyBetween(size.lowerDecimal(), size.upperDecimal());
  }

  @Test
  void aWidthPastTheRangeHasNoDigits() {
    assertThat(parse("-9e1000000000", "9e1000000000").hasDigits(5)).isFalse();
    assertThat(parse("1e999999999", "2e999999999").hasDigits(Integer.MAX_VALUE)).isFalse();
  }

  @Test
  void expOfOneAgreesWithItsExactSeries() {
    BigFraction sum = BigFraction.ZERO;
    BigFraction term = BigFraction.ONE;
    for (int i = 1; i < 500; i++) {
      sum = sum.add(term);
      term = term.divide(i);
    }
    Enclosure e = Enclosure.ONE.withPrecision(1000).exp();
    assertTight(e, sum, 998);
    assertTight(e, sum.add(term.multiply(2)), 998);
    assertTight(e.log(), BigFraction.ONE, 997);
  }

  @Property(seed = "4", tries = 300)
  void printingAndDoublesRoundOutward(
      @ForAll("rationals") BigFraction x, @ForAll @IntRange(min = 1, max = 30) int digits) {
    Enclosure value = Enclosure.of(x, 35);
    assertTight(parse(value.lowerText(digits), value.upperText(digits)), x, digits - 1);
    assertTight(parse(value.lowerText(), value.upperText()), x, 33);
    assertTight(Enclosure.between(value.lower(), value.upper()), x, 15);
  }

  @Test
  void printsPlainly() {
    assertThat(Enclosure.of(BigFraction.of(1, 3), 9)).hasToString("[0.333333333, 0.333333334]");
    assertThat(Enclosure.of(1200)).hasToString("[1200, 1200]");
    assertThat(Enclosure.INFINITY.lowerText()).isEqualTo("Infinity");
    assertThat(Enclosure.ZERO.log().upperText()).isEqualTo("-Infinity");
    assertThat(parse("1e-400", "2e30").toString()).isEqualTo("[1e-400, 2e30]");
  }

  @Test
  void reachesFarBeyondTheRangeOfDoubles() {
    Enclosure tiny = parse("1e-5000", "1e-5000");
    assertTight(tiny.sqrt(), BigFraction.of(10).pow(-2500), 22);
    assertTight(tiny.log().exp(), BigFraction.of(10).pow(-5000), 18);
    assertThat(tiny.lower()).isZero();
    assertThat(tiny.upper()).isEqualTo(Double.MIN_VALUE);
    assertThat(tiny.add(Enclosure.ONE).upperDecimal()).isGreaterThan(BigDecimal.ONE);
    assertThat(Enclosure.ONE.subtract(tiny).lowerDecimal()).isLessThan(BigDecimal.ONE);
    assertThat(tiny.exp().upperDecimal()).isGreaterThan(BigDecimal.ONE);
    assertThat(tiny.negate().exp().lowerDecimal()).isLessThan(BigDecimal.ONE);
  }

  @Test
  void overflowAndUnderflowWidenInsteadOfFailing() {
    Enclosure huge = Enclosure.of(1_000_000_000_000L).exp();
    Enclosure small = Enclosure.of(-1_000_000_000_000L).exp();
    assertThat(huge.upperText()).isEqualTo("Infinity");
    assertThat(huge.pow(3).lowerText()).isEqualTo("1e1000000000");
    assertThat(small.lowerDecimal()).isZero();
    assertThat(small.pow(3).upperText()).isEqualTo("1e-1000000000");
    assertThat(Enclosure.of(10).pow(-3_000_000_000L).lowerDecimal()).isZero();
    assertThat(Enclosure.of(-10).pow(3_000_000_001L).lowerText()).isEqualTo("-Infinity");
  }

  @Test
  void endsPastTheRangeAreMovedOutward() {
    Enclosure tiny = parse("1e-1500000000", "1e-1500000000");
    assertThat(tiny).hasToString("[0, 1e-1000000000]");
    assertThat(parse("1e1500000000", "1e1500000000")).hasToString("[1e1000000000, Infinity]");
  }

  @Test
  void digitsAreCountedAgainstTheLargerEndAndTheWholeWidth() {
    assertThat(parse("-1", "-0.999").hasDigits(3)).isTrue();
    assertThat(parse("0.89999", "1").withPrecision(2).hasDigits(1)).isFalse();
    assertThat(Enclosure.between(1, Double.POSITIVE_INFINITY).isFinite()).isFalse();
    assertThat(Enclosure.between(Double.NEGATIVE_INFINITY, 1).isFinite()).isFalse();
  }

  @Test
  void equalityIsByBothEndsAndNotByPrecision() {
    Enclosure value = parse("1.0", "2").withPrecision(7);
    assertThat(value.precision()).isEqualTo(7);
    assertThat(value).isEqualTo(parse("1", "2.00")).hasSameHashCodeAs(parse("1", "2.00"));
    for (Enclosure other : new Enclosure[] {parse("1", "3"), parse("0", "2")}) {
      assertThat(value).isNotEqualTo(other).doesNotHaveSameHashCodeAs(other);
      assertThat(value.overlaps(other)).isTrue();
    }
    assertThat(Enclosure.INFINITY.contains(BigFraction.ONE)).isFalse();
  }

  /** e⁵ − 1 is above 147 and ln 0.01 below −4.6, far outside the bounds that hold near 0. */
  @Test
  void oneTinyEndDoesNotMakeAnArgumentSmall() {
    assertThat(parse("1e-40", "5").expm1().upper()).isBetween(147.4, 147.5);
    assertThat(parse("-0.99", "-1e-40").log1p().lower()).isBetween(-4.61, -4.605);
  }

  @Test
  void infinitiesBehaveAsLimits() {
    assertThat(Enclosure.INFINITY.multiply(Enclosure.ZERO)).isEqualTo(Enclosure.ZERO);
    assertThat(Enclosure.INFINITY.add(Enclosure.ONE)).isEqualTo(Enclosure.INFINITY);
    assertThat(Enclosure.INFINITY.subtract(Enclosure.INFINITY))
        .hasToString("[-Infinity, Infinity]");
    assertThat(Enclosure.ONE.divide(Enclosure.between(0, 2))).hasToString("[0.5, Infinity]");
    assertThat(Enclosure.INFINITY.negate().exp()).isEqualTo(Enclosure.ZERO);
    assertThat(Enclosure.INFINITY.hasDigits(9)).isTrue();
    assertThat(Enclosure.between(1, Double.POSITIVE_INFINITY).hasDigits(1)).isFalse();
  }

  @Test
  void comparesOnlyWhatIsCertain() {
    Enclosure left = Enclosure.between(1, 2);
    assertThat(left.isBelow(Enclosure.between(2, 3))).isFalse();
    assertThat(left.isAtMost(Enclosure.between(2, 3))).isTrue();
    assertThat(left.isAtMost(Enclosure.between(1.5, 3))).isFalse();
    assertThat(left.overlaps(Enclosure.between(2.5, 3))).isFalse();
    assertThat(left.contains(BigFraction.of(-5, -2))).isFalse();
    assertThat(left.contains(BigFraction.of(1, 2))).isFalse();
    assertThat(left.intersect(Enclosure.between(1.5, 3))).isEqualTo(Enclosure.between(1.5, 2));
    assertThat(parse("0.999", "1").hasDigits(3)).isTrue();
    assertThat(parse("0.9989", "1").hasDigits(3)).isFalse();
    assertThatThrownBy(() -> Enclosure.between(2, 1)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> Enclosure.of(-1).log()).isInstanceOf(ArithmeticException.class);
  }

  private static Enclosure parse(String lower, String upper) {
    return Enclosure.between(new BigDecimal(lower), new BigDecimal(upper));
  }

  private static void assertTight(Enclosure value, BigFraction exact, int digits) {
    assertThat(value.contains(exact)).as("%s contains the exact value", value).isTrue();
    assertThat(value.hasDigits(digits)).as("%s has %d digits", value, digits).isTrue();
  }
}
