package pbm.toolkit.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pbm.toolkit.numerics.internal.Exact.assertContains;
import static pbm.toolkit.numerics.internal.Exact.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import pbm.toolkit.numerics.Enclosure;

class IntervalTest {
  /** Full mantissas of either sign, mostly moderate, sometimes near underflow or overflow. */
  @Provide
  Arbitrary<Double> doubles() {
    return Arbitraries.longs()
        .map(Random::new)
        .map(
            random -> {
              int reach = random.nextInt(4) == 0 ? 1020 : 8;
              return Math.scalb(random.nextDouble(-1, 1), random.nextInt(-reach, reach));
            });
  }

  @Property(seed = "11", tries = 400)
  void arithmeticContainsEveryCorner(
      @ForAll("doubles") double a,
      @ForAll("doubles") double b,
      @ForAll("doubles") double c,
      @ForAll("doubles") double d) {
    Interval x = new Interval(Math.min(a, b), Math.max(a, b));
    Interval y = new Interval(Math.min(c, d), Math.max(c, d));
    for (Enclosure left : List.of(exact(a), exact(b))) {
      for (Enclosure right : List.of(exact(c), exact(d))) {
        assertContains(x.add(y), left.withPrecision(2200).add(right));
        assertContains(x.subtract(y), left.withPrecision(2200).subtract(right));
        assertContains(x.multiply(y), left.multiply(right));
        assertContains(x.divide(y), left.divide(right));
      }
    }
    assertContains(x.scalb(-600), exact(a).withPrecision(1500).multiply(exact(0x1p-600)));
    assertContains(x.scalb(600), exact(b).withPrecision(1500).multiply(exact(0x1p600)));
    assertThat(exact(x.hi()).withPrecision(2200).subtract(exact(x.lo())).isAtMost(exact(x.width())))
        .isTrue();
  }

  @Property(seed = "12", tries = 300)
  void functionsContainTheTruthWithinAFewSteps(@ForAll("doubles") double value) {
    double x = Math.abs(value) < 700 ? value : value % 700;
    double size = Math.abs(value);
    assertTight(Interval.of(x).exp(), exact(x).exp());
    assertTight(Interval.of(x).expm1(), exact(x).expm1());
    assertTight(Interval.of(size).log(), exact(size).log());
    assertTight(Interval.of(size).log1p(), exact(size).log1p());
    assertTight(Interval.of(size).sqrt(), exact(size).sqrt());
    assertTight(Interval.of(x).multiply(3).divide(7), exact(x).multiply(exact(3)).divide(exact(7)));
    assertContains(
        Interval.of(x).logAddExp(Interval.ONE), exact(x).exp().add(exact(1).exp()).log());
  }

  @Property(seed = "13", tries = 300)
  void quotientsOfAnySizeAreEnclosed(@ForAll long seed) {
    Random random = new Random(seed);
    BigInteger top = new BigInteger(random.nextInt(1, 900), random).add(BigInteger.ONE);
    BigInteger bottom = new BigInteger(random.nextInt(1, 900), random).add(BigInteger.ONE);
    Enclosure truth = Enclosure.of(BigFraction.of(top, bottom), 900);
    assertTight(Interval.quotient(top, bottom), truth);
    assertTight(Interval.quotient(top, bottom.negate()), truth.negate());
    assertContains(Interval.around(Rounding.quotient(top, bottom), Rounding.error(2)), truth);
  }

  @Property(seed = "14", tries = 300)
  void inflationAndDeflationSurviveTheirOwnRounding(@ForAll("doubles") double value) {
    double x = 1 + Math.abs(value) % 1;
    double error = Rounding.error(Math.abs(value) % 50);
    Enclosure factor = exact(error).exp();
    assertThat(exact(x).multiply(factor).isAtMost(exact(x * Rounding.inflation(error)))).isTrue();
    assertThat(exact(x * Rounding.deflation(error)).isAtMost(exact(x).divide(factor))).isTrue();
    assertThat(Rounding.inflation(error) - Rounding.deflation(error)).isLessThan(2 * error + 2e-15);
  }

  @Test
  void aRationalOrAnEnclosureIsRoundedOutward() {
    Enclosure third = Enclosure.of(BigFraction.of(1, 3), 40);
    assertTight(Interval.of(BigFraction.of(1, 3)), third);
    assertTight(Interval.of(third), third);
    assertThat(new Interval(1, 2).toEnclosure()).isEqualTo(Enclosure.between(1, 2));
    assertThat(new Interval(1, 2).mid()).isEqualTo(1.5);
    assertThatThrownBy(() -> new Interval(2, 1)).isInstanceOf(ArithmeticException.class);
  }

  /** A result outside the normal range is rounded to nearest, so either end may need a step. */
  @Test
  void scalingOutOfTheNormalRangeRoundsOutward() {
    for (double x : new double[] {1.1, 1.9, -1.1, -1.9}) {
      for (int exponent : new int[] {-1030, -1074, -1100, 1024}) {
        assertContains(Interval.of(x).scalb(exponent), exact(x).multiply(exact(2).pow(exponent)));
      }
    }
  }

  @Test
  void theUnitCoversTheWorstRounding() {
    assertThat(exact(-0x1p-53).log1p().negate().isBelow(exact(Rounding.UNIT))).isTrue();
  }

  @Test
  void aTreeSumCoversTheRoundingOfEveryLevel() {
    // One term a level, each just too small to change the running 1.
    double[] values = new double[1 << 16];
    values[0] = 1;
    for (int i = 1; i < values.length; i *= 2) {
      values[i] = 0x1p-53;
    }
    Enclosure truth = Arrays.stream(values).mapToObj(Exact::exact).reduce(exact(0), Enclosure::add);
    assertContains(Rounding.sum(values), truth);
    assertThat(Rounding.sum(values).width()).isLessThan(1e-14);
    assertThat(Rounding.sum(new double[0])).isEqualTo(Interval.ZERO);
  }

  @Property(seed = "15", tries = 500)
  void theExpRemainderMeetsItsBound(@ForAll("doubles") double value) {
    double t = Math.abs(value) < 1e-9 || Math.abs(value) > 300 ? 0.499 : value;
    Enclosure truth = exact(t).expm1().subtract(exact(t)).divide(exact(t).pow(2));
    double error = Rounding.error(ExpRemainder.ROUNDINGS);
    assertContains(Interval.around(ExpRemainder.of(t), error), truth);
    double d = Math.abs(t);
    assertContains(Interval.around(ExpRemainder.oneMinusExp(d), error), exact(-d).expm1().negate());
  }

  /** Just inside a power of two, one ulp of a value beyond it spans two steps. */
  @Test
  void twoStepsCoverTheWorstRoundingOfALibraryCall() {
    for (double power : new double[] {0x1p-40, 1, 2, 0x1p40}) {
      double result = Math.nextDown(power);
      Enclosure truth = exact(result).withPrecision(200).add(exact(Math.ulp(power)));
      assertTight(new Interval(result, Interval.twoUp(result)), truth);
      assertTight(new Interval(Interval.twoDown(-result), -result), truth.negate());
    }
  }

  private static void assertTight(Interval value, Enclosure truth) {
    assertContains(value, truth);
    assertThat(value.width()).isLessThanOrEqualTo(12 * Math.ulp(value.mid()));
  }
}
