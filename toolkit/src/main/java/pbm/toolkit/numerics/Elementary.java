package pbm.toolkit.numerics;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One-sided bounds on exp, ln and the square root: below the true value under a FLOOR context and
 * above it under CEILING.
 *
 * <p>big-math states no error bound, so it only proposes logarithms and roots. Each proposal is
 * turned into a bound by an inequality that holds for any proposal; a poor one costs width alone.
 */
final class Elementary {
  private static final int GUARD = 5;

  /** Below ln(10) · {@link Endpoint#MAX_EXPONENT}. */
  private static final BigDecimal EXP_LIMIT = BigDecimal.valueOf(2_300_000_000L);

  private static final double SERIES_LIMIT = 4;
  private static final Map<MathContext, BigDecimal> LOG_TEN = new ConcurrentHashMap<>();

  private Elementary() {}

  /** Bounds e^x as 10^k · e^(x − k ln 10), with k such that the second exponent is small. */
  static Endpoint exp(Endpoint x, MathContext context) {
    boolean up = Endpoint.isUp(context);
    if (x.infinite() || x.value().abs().compareTo(EXP_LIMIT) > 0) {
      Endpoint limit = x.signum() > 0 ? Endpoint.INFINITY : Endpoint.ZERO;
      if (x.infinite() || up == (x.signum() > 0)) {
        return limit;
      }
      return exp(Endpoint.of(up ? EXP_LIMIT.negate() : EXP_LIMIT), context);
    }
    double rough = x.value().round(MathContext.DECIMAL64).doubleValue();
    if (Math.abs(rough) < SERIES_LIMIT) {
      return Endpoint.of(smallExp(x.value(), context));
    }
    int tens = (int) Math.round(rough / Math.log(10));
    MathContext wide = wider(context, 10 + GUARD);
    BigDecimal rest = x.value().add(timesLogTen(-tens, wide), wide);
    return Endpoint.of(smallExp(rest, context).scaleByPowerOfTen(tens));
  }

  /** Bounds ln x, x ≥ 0, as k ln 10 + ln(x / 10^k); k = 0 near 1, so nothing cancels. */
  static Endpoint log(Endpoint x, MathContext context) {
    if (x.infinite()) {
      return x;
    }
    if (x.signum() == 0) {
      return Endpoint.MINUS_INFINITY;
    }
    int tens = (int) Endpoint.exponent(x.value().multiply(BigDecimal.valueOf(3)));
    MathContext wide = wider(context, GUARD);
    BigDecimal rest = smallLog(x.value().scaleByPowerOfTen(-tens), wide);
    return Endpoint.of(rest).add(Endpoint.of(timesLogTen(tens, wide)), context);
  }

  /** Bounds √x, x ≥ 0: for any y &gt; 0 it lies between y and x / y. */
  static Endpoint sqrt(Endpoint x, MathContext context) {
    if (x.infinite() || x.signum() == 0) {
      return x;
    }
    int half = (int) (Endpoint.exponent(x.value()) / 2);
    BigDecimal scaled = x.value().scaleByPowerOfTen(-2 * half);
    BigDecimal proposal =
        BigDecimalMath.sqrt(scaled, new MathContext(context.getPrecision() + GUARD)).abs();
    BigDecimal partner = scaled.divide(proposal, wider(context, GUARD));
    BigDecimal bound = Endpoint.isUp(context) ? proposal.max(partner) : proposal.min(partner);
    return Endpoint.of(bound.round(context).scaleByPowerOfTen(half));
  }

  /** For any proposal y, ln x = y + ln z with z = x e^(−y), and 1 − 1/z ≤ ln z ≤ z − 1. */
  private static BigDecimal smallLog(BigDecimal x, MathContext context) {
    BigDecimal offset = x.subtract(BigDecimal.ONE);
    if (offset.signum() == 0) {
      return BigDecimal.ZERO;
    }
    long zeros = Math.max(0, -Endpoint.exponent(offset));
    if (zeros > context.getPrecision()) {
      return Endpoint.isUp(context) ? offset.round(context) : offset.divide(x, context);
    }
    MathContext wide = wider(context, (int) zeros + 2);
    // The two bounds differ by the square of the proposal's error, so half the digits suffice.
    MathContext half = new MathContext(wide.getPrecision() / 2 + 2);
    BigDecimal proposal =
        half.getPrecision() <= 17
            ? new BigDecimal(StrictMath.log1p(offset.doubleValue()), MathContext.DECIMAL128)
            : BigDecimalMath.log(x.round(half), half);
    BigDecimal z = x.multiply(smallExp(proposal.negate(), wide), wide);
    BigDecimal correction = z.subtract(BigDecimal.ONE);
    return proposal.add(Endpoint.isUp(context) ? correction : correction.divide(z, wide), context);
  }

  private static BigDecimal timesLogTen(int factor, MathContext context) {
    if (factor == 0) {
      return BigDecimal.ZERO;
    }
    BigDecimal logTen =
        LOG_TEN.computeIfAbsent(
            factor > 0 ? context : opposite(context), side -> smallLog(BigDecimal.TEN, side));
    return logTen.multiply(BigDecimal.valueOf(factor), context);
  }

  /**
   * Bounds e^x for |x| &lt; 8 as (e^r)^(2^s), r = |x| / 2^s &lt; ½, in binary fixed point.
   *
   * <p>All terms of the series are non-negative and every step is monotone, so rounding each step
   * one way bounds the result that way. The terms after the last sum to less than the last, since
   * each is under half of the one before; the upper bound adds that.
   */
  private static BigDecimal smallExp(BigDecimal x, MathContext context) {
    if (x.signum() == 0) {
      return BigDecimal.ONE;
    }
    if (x.signum() < 0) {
      return BigDecimal.ONE.divide(smallExp(x.negate(), opposite(wider(context, 2))), context);
    }
    boolean up = Endpoint.isUp(context);
    int halvings = 4 + (int) Math.sqrt(context.getPrecision());
    int bits = context.getPrecision() * 10 / 3 + halvings + 24;
    BigInteger one = BigInteger.ONE.shiftLeft(bits);
    BigDecimal scaled = x.multiply(new BigDecimal(one.shiftRight(halvings)));
    // A value below one unit is bounded without expanding its scale, which may be 10⁹.
    BigInteger r =
        Endpoint.exponent(scaled) < 0
            ? BigInteger.valueOf(up ? 1 : 0)
            : scaled.setScale(0, context.getRoundingMode()).toBigInteger();
    BigInteger sum = one;
    BigInteger term = one;
    for (int i = 1; term.bitLength() > 2; i++) {
      term = floorOrAbove(term.multiply(r).shiftRight(bits).divide(BigInteger.valueOf(i)), up);
      sum = sum.add(term);
    }
    if (up) {
      sum = sum.add(term);
    }
    for (int i = 0; i < halvings; i++) {
      sum = floorOrAbove(sum.multiply(sum).shiftRight(bits), up);
    }
    return new BigDecimal(sum).divide(new BigDecimal(one), context);
  }

  private static BigInteger floorOrAbove(BigInteger floor, boolean up) {
    return up ? floor.add(BigInteger.ONE) : floor;
  }

  private static MathContext wider(MathContext context, int extra) {
    return new MathContext(context.getPrecision() + extra, context.getRoundingMode());
  }

  private static MathContext opposite(MathContext context) {
    return new MathContext(
        context.getPrecision(), Endpoint.isUp(context) ? RoundingMode.FLOOR : RoundingMode.CEILING);
  }
}
