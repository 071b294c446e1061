package pbm.toolkit.numerics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A closed interval that contains a true value. Either end may be infinite.
 *
 * <p><b>Contract.</b> If each operand contains its true value, the result contains the true result.
 * Every lower end is rounded down and every upper end up, in arithmetic, in conversion to {@code
 * double} and in printing. Arithmetic keeps the larger {@linkplain #precision() precision} of its
 * operands.
 */
public final class Enclosure {
  private static final int DEFAULT_PRECISION = 24;

  /** Exactly 0. */
  public static final Enclosure ZERO = of(0);

  /** Exactly 1. */
  public static final Enclosure ONE = of(1);

  /** Exactly +∞. */
  public static final Enclosure INFINITY =
      between(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final Endpoint low;
  private final Endpoint high;
  private final int precision;

  private Enclosure(Endpoint low, Endpoint high, int precision) {
    this.low = low;
    this.high = high;
    this.precision = precision;
  }

  /** Returns an integer exactly, with a precision of 24 digits. */
  public static Enclosure of(long value) {
    BigDecimal decimal = BigDecimal.valueOf(value);
    return between(decimal, decimal);
  }

  /** Encloses a rational to {@code precision} significant digits. */
  public static Enclosure of(BigFraction value, int precision) {
    BigDecimal numerator = new BigDecimal(value.getNumerator());
    BigDecimal denominator = new BigDecimal(value.getDenominator());
    Enclosure rounding = ZERO.withPrecision(precision);
    return rounding.with(
        Endpoint.of(numerator.divide(denominator, rounding.down())),
        Endpoint.of(numerator.divide(denominator, rounding.up())));
  }

  /** Returns the interval with exactly these ends, with a precision of 24 digits. */
  public static Enclosure between(BigDecimal lower, BigDecimal upper) {
    return checked(
        Endpoint.inRange(lower, new MathContext(0, RoundingMode.FLOOR)),
        Endpoint.inRange(upper, new MathContext(0, RoundingMode.CEILING)),
        DEFAULT_PRECISION);
  }

  /** Returns the interval with exactly these ends, which may be infinite. */
  public static Enclosure between(double lower, double upper) {
    return checked(Endpoint.of(lower), Endpoint.of(upper), DEFAULT_PRECISION);
  }

  /** Returns the interval from the lower end of one enclosure to the upper end of another. */
  public static Enclosure between(Enclosure below, Enclosure above) {
    return checked(below.low, above.high, Math.max(below.precision, above.precision));
  }

  private static Enclosure checked(Endpoint low, Endpoint high, int precision) {
    if (low.compareTo(high) > 0) {
      throw new ArithmeticException("empty interval [" + low + ", " + high + "]");
    }
    return new Enclosure(low, high, precision);
  }

  /** Returns the lower end, rounded down to a double. */
  public double lower() {
    return low.toDouble(false);
  }

  /** Returns the upper end, rounded up to a double. */
  public double upper() {
    return high.toDouble(true);
  }

  /** Returns the lower end exactly, or throws {@code ArithmeticException} if it is infinite. */
  public BigDecimal lowerDecimal() {
    return finite(low);
  }

  /** Returns the upper end exactly, or throws {@code ArithmeticException} if it is infinite. */
  public BigDecimal upperDecimal() {
    return finite(high);
  }

  /** Returns whether both ends are finite. */
  public boolean isFinite() {
    return !low.infinite() && !high.infinite();
  }

  /** Returns the number of significant digits that arithmetic on this value keeps. */
  public int precision() {
    return precision;
  }

  /** Returns the same interval, with later arithmetic keeping {@code digits} digits. */
  public Enclosure withPrecision(int digits) {
    if (digits < 1) {
      throw new InvalidInputException("digits", "must be at least 1, not " + digits);
    }
    return new Enclosure(low, high, digits);
  }

  /** Returns whether the width is at most 10^−digits of the larger end's magnitude. */
  public boolean hasDigits(int digits) {
    if (!isFinite() || low.compareTo(high) == 0) {
      return low.compareTo(high) == 0;
    }
    BigDecimal width = width();
    BigDecimal size = high.max(low.negate()).value();
    // The exponents decide most cases, among them all whose scaling would overflow.
    long spare = Endpoint.exponent(size) - Endpoint.exponent(width) - digits;
    return spare == 0 ? width.scaleByPowerOfTen(digits).compareTo(size) <= 0 : spare > 0;
  }

  /** Returns whether the rational lies in this interval, by exact comparison. */
  public boolean contains(BigFraction value) {
    return compare(low, value) <= 0 && compare(high, value) >= 0;
  }

  /** Returns whether the two intervals share a point. */
  public boolean overlaps(Enclosure other) {
    return !isBelow(other) && !other.isBelow(this);
  }

  /** Returns whether this is certainly less than {@code other}; false decides nothing. */
  public boolean isBelow(Enclosure other) {
    return high.compareTo(other.low) < 0;
  }

  /** Returns whether this is certainly at most {@code other}; false decides nothing. */
  public boolean isAtMost(Enclosure other) {
    return high.compareTo(other.low) <= 0;
  }

  /** Returns the common part of two enclosures of one value. */
  public Enclosure intersect(Enclosure other) {
    return checked(low.max(other.low), high.min(other.high), finer(other).precision);
  }

  /** Encloses the larger of the two values. */
  public Enclosure max(Enclosure other) {
    return finer(other).with(low.max(other.low), high.max(other.high));
  }

  /** Encloses the smaller of the two values. */
  public Enclosure min(Enclosure other) {
    return finer(other).with(low.min(other.low), high.min(other.high));
  }

  /** Encloses −x. */
  public Enclosure negate() {
    return with(high.negate(), low.negate());
  }

  /** Encloses the sum. */
  public Enclosure add(Enclosure other) {
    Enclosure finer = finer(other);
    return finer.with(low.add(other.low, finer.down()), high.add(other.high, finer.up()));
  }

  /** Encloses the difference. */
  public Enclosure subtract(Enclosure other) {
    return add(other.negate());
  }

  /** Encloses the product, with 0 · ∞ = 0. */
  public Enclosure multiply(Enclosure other) {
    Enclosure finer = finer(other);
    MathContext down = finer.down();
    MathContext up = finer.up();
    if (low.signum() >= 0 && other.low.signum() >= 0) {
      return finer.with(low.multiply(other.low, down), high.multiply(other.high, up));
    }
    Endpoint least = Endpoint.INFINITY;
    Endpoint most = Endpoint.MINUS_INFINITY;
    for (Endpoint left : new Endpoint[] {low, high}) {
      for (Endpoint right : new Endpoint[] {other.low, other.high}) {
        least = least.min(left.multiply(right, down));
        most = most.max(left.multiply(right, up));
      }
    }
    return finer.with(least, most);
  }

  /** Encloses the quotient; a divisor that may be 0 gives an unbounded result. */
  public Enclosure divide(Enclosure other) {
    Enclosure finer = finer(other);
    if (other.low.signum() < 0 && other.high.signum() <= 0) {
      return negate().divide(other.negate());
    }
    if (other.low.signum() < 0 || other.high.signum() == 0 || other.low.infinite()) {
      return finer.with(Endpoint.MINUS_INFINITY, Endpoint.INFINITY);
    }
    return finer.with(
        low.divide(low.signum() >= 0 ? other.high : other.low, finer.down()),
        high.divide(high.signum() >= 0 ? other.low : other.high, finer.up()));
  }

  /** Encloses x^exponent. */
  public Enclosure pow(long exponent) {
    Enclosure result = ONE.withPrecision(precision);
    Enclosure square = this;
    for (long rest = exponent; rest != 0; rest /= 2) {
      if (rest % 2 != 0) {
        result = result.multiply(square);
      }
      if (rest / 2 != 0) {
        Enclosure size = square.max(square.negate()).max(result.with(Endpoint.ZERO, Endpoint.ZERO));
        square = size.multiply(size);
      }
    }
    return exponent < 0 ? ONE.withPrecision(precision).divide(result) : result;
  }

  /** Encloses x^y for x ≥ 0. */
  public Enclosure pow(Enclosure exponent) {
    return withPrecision(finer(exponent).precision).log().multiply(exponent).exp();
  }

  /** Encloses √x for x ≥ 0. */
  public Enclosure sqrt() {
    return with(Elementary.sqrt(nonNegativeLow(), down()), Elementary.sqrt(high, up()));
  }

  /** Encloses e^x. */
  public Enclosure exp() {
    return with(Elementary.exp(low, down()), Elementary.exp(high, up()));
  }

  /** Encloses ln x for x ≥ 0, with ln 0 = −∞. */
  public Enclosure log() {
    return with(Elementary.log(nonNegativeLow(), down()), Elementary.log(high, up()));
  }

  /** Encloses e^x − 1, keeping relative accuracy near 0, where it lies in [x, x + x²]. */
  public Enclosure expm1() {
    long zeros = leadingZeros();
    return zeros > precision
        ? between(this, add(pow(2)))
        : withPrecision(precision + (int) zeros).exp().subtract(ONE).withPrecision(precision);
  }

  /** Encloses ln(1 + x), keeping relative accuracy near 0, where it lies in [x − x², x]. */
  public Enclosure log1p() {
    long zeros = leadingZeros();
    return zeros > precision
        ? between(subtract(pow(2)), this)
        : withPrecision(precision + (int) zeros).add(ONE).withPrecision(precision).log();
  }

  /** Prints the lower end, rounded down so little that the width grows by at most 0.1%. */
  public String lowerText() {
    return lowerText(textDigits());
  }

  /** Prints the upper end, rounded up so little that the width grows by at most 0.1%. */
  public String upperText() {
    return upperText(textDigits());
  }

  /** Prints the lower end, rounded down to {@code digits} significant digits. */
  public String lowerText(int digits) {
    return low.round(withPrecision(digits).down()).toString();
  }

  /** Prints the upper end, rounded up to {@code digits} significant digits. */
  public String upperText(int digits) {
    return high.round(withPrecision(digits).up()).toString();
  }

  /** Prints {@code [lower, upper]}, rounded outward to {@code digits} significant digits. */
  public String toString(int digits) {
    return "[" + lowerText(digits) + ", " + upperText(digits) + "]";
  }

  /** Prints {@code [lower, upper]}, rounded outward just past the digits that the ends share. */
  @Override
  public String toString() {
    return toString(Math.max(6, sharedDigits() + 2));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Enclosure that
        && low.compareTo(that.low) == 0
        && high.compareTo(that.high) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * low.toString().hashCode() + high.toString().hashCode();
  }

  private int textDigits() {
    return Math.max(10, sharedDigits() + 4);
  }

  private int sharedDigits() {
    if (!isFinite()) {
      return 0;
    }
    BigDecimal width = width();
    BigDecimal size = high.max(low.negate()).value();
    return width.signum() == 0
        ? size.precision()
        : (int) (Endpoint.exponent(size) - Endpoint.exponent(width));
  }

  /** Rounds up the distance between finite ends, which may be past the range of an end. */
  private BigDecimal width() {
    return high.value().subtract(low.value(), up());
  }

  private long leadingZeros() {
    return Math.max(0, -Endpoint.exponent(high.max(low.negate()).value()));
  }

  /** The true value is in the function's domain, so the part below 0 is only rounding. */
  private Endpoint nonNegativeLow() {
    if (high.signum() < 0) {
      throw new ArithmeticException("negative argument " + this);
    }
    return low.max(Endpoint.ZERO);
  }

  private static int compare(Endpoint end, BigFraction value) {
    if (end.infinite()) {
      return end.signum();
    }
    BigDecimal scaled = end.value().multiply(new BigDecimal(value.getDenominator()));
    return scaled.compareTo(new BigDecimal(value.getNumerator())) * value.getDenominator().signum();
  }

  private static BigDecimal finite(Endpoint end) {
    if (end.infinite()) {
      throw new ArithmeticException("this end is " + end);
    }
    return end.value();
  }

  private Enclosure finer(Enclosure other) {
    return precision >= other.precision ? this : other;
  }

  private Enclosure with(Endpoint lower, Endpoint upper) {
    return new Enclosure(lower, upper, precision);
  }

  private MathContext down() {
    return new MathContext(precision, RoundingMode.FLOOR);
  }

  private MathContext up() {
    return new MathContext(precision, RoundingMode.CEILING);
  }
}
