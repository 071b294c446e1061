package pbm.toolkit.mechanism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import pbm.toolkit.distribution.PoissonBinomial;
import pbm.toolkit.numerics.InvalidInputException;
import pbm.toolkit.numerics.Rationals;

class SamplerTest {
  /** For each chi-squared test; the 120 below would fail together by chance once in 8,000 seeds. */
  private static final double FALSE_ALARM = 1e-6;

  private static final int DRAWS = 20_000;

  @Property(seed = "1", tries = 60)
  void drawsFollowTheExactPmf(
      @ForAll("trials") int trials,
      @ForAll @IntRange(min = 10, max = 990) int thousandths,
      @ForAll boolean frugal,
      @ForAll long seed) {
    Randomness random = new Randomness(Randomness.seeded(seed), frugal);
    double p = thousandths / 1000.0;
    List<BigFraction> pmf = PoissonBinomial.binomial(trials, BigFraction.from(p)).exact().masses();
    long[] single = LongStream.generate(() -> random.binomial(trials, p)).limit(DRAWS).toArray();
    assertThat(fit(pmf, single)).isGreaterThan(FALSE_ALARM);
    assertThat(fit(pmf, clientDraws(trials, p, random))).isGreaterThan(FALSE_ALARM);
  }

  @Provide
  Arbitrary<Integer> trials() {
    return Arbitraries.of(1, 2, 7, 8, 9, 16, 17, 25, 64, 65, 130);
  }

  @Test
  void fitRejectsAnErrorOfOneByteStep() {
    List<BigFraction> pmf = PoissonBinomial.binomial(64, BigFraction.of(1, 2)).exact().masses();
    assertThat(fit(pmf, clientDraws(64, 0.5 + 1.0 / 256, Randomness.seeded(1))))
        .isLessThan(FALSE_ALARM);
  }

  /** All trials get one uniform number, which differs from p in a single, possibly deep, digit. */
  @Property(seed = "2", tries = 500)
  void everyDigitOfTheProbabilityCounts(
      @ForAll long bits, @ForAll @IntRange(min = 1, max = 40) int trials, @ForAll int place) {
    double p = Double.longBitsToDouble(Math.floorMod(bits, Double.doubleToLongBits(1)));
    int length = 1080;
    BigInteger digits =
        new BigDecimal(p).multiply(BigDecimal.valueOf(2).pow(length)).toBigInteger();
    Assume.that(p > 0);
    int flipped = digits.bitLength() - 1 - Math.floorMod(place, Math.min(60, digits.bitLength()));
    BigInteger uniform = digits.flipBit(flipped);
    assertThat(repeating(uniform, length, trials).binomial(trials, p))
        .isEqualTo(uniform.compareTo(digits) < 0 ? trials : 0);
    assertThat(repeating(digits, length, trials).binomial(trials, p)).isZero();
  }

  @Property(seed = "3", tries = 500)
  void everyDigitOfAThresholdCounts(
      @ForAll long threshold,
      @ForAll @IntRange(min = 1, max = 40) int trials,
      @ForAll @IntRange(max = 63) int place) {
    BigInteger digits = new BigInteger(Long.toUnsignedString(threshold));
    long[] draw = {threshold};
    BinomialSampler.drawAll(
        repeating(digits.flipBit(place), 64, trials), trials, draw, new long[1]);
    assertThat(draw).containsExactly(digits.testBit(place) ? trials : 0);

    // The frugal sampler reads a 1 as agreement with the threshold's digit, top digit first.
    draw[0] = threshold;
    BinomialSampler.drawAll(
        Enumeration.scripted(true, ~(1L << (63 - place))), 1, draw, new long[1]);
    assertThat(draw).containsExactly(digits.testBit(place) ? 1 : 0);
  }

  @Property(seed = "4")
  void probabilityStaysInRange(@ForAll("thetas") BigFraction theta, @ForAll("doubles") double t) {
    long threshold = Mechanism.of(Encoding.cube(1, 1), 1, 1, theta).threshold(t);
    BigFraction offset =
        BigFraction.of(new BigInteger(Long.toUnsignedString(threshold)), BigInteger.TWO.pow(64))
            .subtract(BigFraction.of(1, 2));
    assertThat(Rationals.compare(offset.abs(), theta)).isNotPositive();
    if (Math.abs(t) <= 1) {
      BigFraction error = offset.subtract(theta.multiply(BigFraction.from(t))).abs();
      assertThat(error.doubleValue()).isLessThan(0x1p-52 * theta.doubleValue() + 0x1p-63);
    }
  }

  @Provide
  Arbitrary<BigFraction> thetas() {
    return Arbitraries.oneOf(
        Arbitraries.longs().between(3, 1_000_000_000_000L).map(n -> BigFraction.of(1, n)),
        Arbitraries.of("0.1", "0.499", "0.4999999999999999999999999", "-1/-3")
            .map(Rationals::parse));
  }

  @Provide
  Arbitrary<Double> doubles() {
    return Arbitraries.oneOf(
        Arbitraries.longs().map(Double::longBitsToDouble),
        Arbitraries.longs().map(n -> n * 0x1p-63),
        Arbitraries.of(1.0, -1.0, 1e308, Double.MIN_VALUE, Double.NaN, Double.NEGATIVE_INFINITY));
  }

  /** The words come from a separate implementation of SHA-256 and xoshiro256++, in Python. */
  @Test
  void seededStreamIsTheSameEverywhere() {
    assertThat(Randomness.seeded(7, "round", 3, 0.5).longs(3).toArray())
        .containsExactly(0x3411c4772a49dde6L, 0x964dd0107f7e4a7bL, 0x707fb265c3e393a1L);
  }

  @Test
  void labelsSeparateStreams() {
    Stream<Randomness> streams =
        Stream.of(
            Randomness.seeded(1),
            Randomness.seeded(2),
            Randomness.seeded(1, ""),
            Randomness.seeded(1, "ab", "c"),
            Randomness.seeded(1, "a", "bc"),
            Randomness.seeded(1, 1, 23),
            Randomness.seeded(1, 12, 3),
            Randomness.seeded(1, 23, 1));
    assertThat(streams.map(Randomness::nextLong)).doesNotHaveDuplicates();
    assertThat(Randomness.seeded(1, 5).nextLong()).isEqualTo(Randomness.seeded(1, 5L).nextLong());
    assertThatThrownBy(() -> Randomness.seeded(1, new Object()))
        .isInstanceOf(InvalidInputException.class);
  }

  /** A repeat among 10,000 random words has probability below 10⁻¹¹. */
  @Test
  void secureStreamNeverReusesABlock() {
    LongStream words =
        LongStream.concat(Randomness.secure().longs(5000), Randomness.secure().longs(5000));
    assertThat(words.distinct().count()).isEqualTo(10_000);
    assertThat(Mechanism.scalar(1, 1, 1, "1/4").client().toString()).contains("SecureRandom");
    assertThat(Randomness.seeded(1).toString()).contains("not private");
  }

  @Test
  void degenerateDrawsAreCertainAndBadOnesRefused() {
    Randomness random = Randomness.seeded(1);
    assertThat(random.binomial(100, 0)).isZero();
    assertThat(random.binomial(100, 1)).isEqualTo(100);
    assertThat(random.binomial(0, 0.5)).isZero();
    assertThatThrownBy(() -> random.binomial(1, Double.NaN)).hasMessageStartingWith("p:");
    assertThatThrownBy(() -> random.binomial(-1, 0.5)).hasMessageStartingWith("trials:");
  }

  private static long[] clientDraws(int trials, double p, Randomness random) {
    double[] input = new double[DRAWS];
    Arrays.fill(input, p - 0.5);
    return Mechanism.of(Encoding.cube(DRAWS, 0.499), 1, trials, "0.499")
        .client(random)
        .encode(input)
        .values();
  }

  /** A stream that gives each of the trials the binary fraction digits / 2^length. */
  private static Randomness repeating(BigInteger digits, int length, int trials) {
    int wordsPerByte = (trials + 7) / 8;
    return Enumeration.scripted(
        false,
        IntStream.range(0, length / 8 * wordsPerByte)
            .mapToLong(i -> digits.shiftRight(length - 8 - i / wordsPerByte * 8).longValue() & 0xFF)
            .map(value -> value * 0x0101010101010101L)
            .toArray());
  }

  /** The p-value of a chi-squared test, with cells pooled until each expects 50 draws. */
  private static double fit(List<BigFraction> pmf, long[] draws) {
    int[] cell = new int[pmf.size()];
    double[] expected = new double[pmf.size()];
    int last = 0;
    double remaining = draws.length;
    for (int k = 0; k < cell.length; k++) {
      last += expected[last] >= 50 && remaining >= 50 ? 1 : 0;
      cell[k] = last;
      expected[last] += draws.length * pmf.get(k).doubleValue();
      remaining -= draws.length * pmf.get(k).doubleValue();
    }
    long[] observed = new long[last + 1];
    Arrays.stream(draws).forEach(draw -> observed[cell[(int) draw]]++);
    return new ChiSquareTest().chiSquareTest(Arrays.copyOf(expected, last + 1), observed);
  }
}
