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
 * <p>big-math states no error bound, so it only proposes roots, and an inequality that holds for
 * any proposal makes the bound. The series for exp and ln are summed in binary fixed point.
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

  /** Bounds ln x for x from ⅓ to 10. Very near 1, it uses 1 − 1/x ≤ ln x ≤ x − 1. */
  private static BigDecimal smallLog(BigDecimal x, MathContext context) {
    BigDecimal offset = x.subtract(BigDecimal.ONE);
    if (offset.signum() == 0) {
      return BigDecimal.ZERO;
    }
    boolean up = Endpoint.isUp(context);
    long zeros = Math.max(0, -Endpoint.exponent(offset));
    if (zeros > context.getPrecision()) {
      return up ? offset.round(context) : offset.divide(x, context);
    }
    MathContext wide = wider(context, (int) zeros + 2);
    BigDecimal rounded = x.round(wide);
    BigInteger top = rounded.movePointRight(Math.max(0, rounded.scale())).toBigIntegerExact();
    BigInteger bottom = BigInteger.TEN.pow(Math.max(0, rounded.scale()));
    // With this many bits, halving the proposal is exact.
    int bits = Math.max(bits(wide), Long.SIZE + halvings(wide));
    BigInteger log =
        offset.signum() > 0
            ? fixedLog(top, bottom, bits, halvings(wide), up)
            : fixedLog(bottom, top, bits, halvings(wide), !up).negate();
    return decimal(log, bits, wide);
  }

  /**
   * Bounds 2^bits · ln x, for x = top / bottom from 1 to 10.
   *
   * <p>For any y, ln x = y + Σ vⁱ/i with v = 1 − e^y / x, and the sum increases with v. Here y is
   * the logarithm in doubles, so |v| is near 2⁻⁵⁰, and the rest needs only |v| ≤ ½: each power errs
   * by under 2 units and each term by under 3, and once a power is at most 2, the terms left add up
   * to under 8.
   */
  static BigInteger fixedLog(
      BigInteger top, BigInteger bottom, int bits, int halvings, boolean up) {
    if (bits - halvings < 58) {
      throw new ArithmeticException("too few bits to halve the proposal exactly");
    }
    double rough = Math.scalb((double) top.shiftLeft(58).divide(bottom).longValueExact(), -58);
    long proposal = (long) Math.scalb(StrictMath.log(rough), 58);
    BigInteger sum = BigInteger.valueOf(proposal).shiftLeft(bits - 58);
    BigInteger exp = fixedExp(sum.shiftRight(halvings), bits, halvings, !up);
    BigInteger ratio = floorOrAbove(exp.multiply(bottom).divide(top), !up);
    BigInteger v = BigInteger.ONE.shiftLeft(bits).subtract(ratio);
    long terms = 0;
    for (BigInteger power = v; power.bitLength() > 1; power = power.multiply(v).shiftRight(bits)) {
      sum = sum.add(power.divide(BigInteger.valueOf(++terms)));
    }
    long slack = 3 * terms + 8;
    return sum.add(BigInteger.valueOf(up ? slack : -slack));
  }

  static BigDecimal timesLogTen(int factor, MathContext context) {
    if (factor == 0) {
      return BigDecimal.ZERO;
    }
    BigDecimal logTen =
        LOG_TEN.computeIfAbsent(
            factor > 0 ? context : opposite(context), side -> smallLog(BigDecimal.TEN, side));
    return logTen.multiply(BigDecimal.valueOf(factor), context);
  }

  /** Bounds e^x for |x| &lt; 8. */
  private static BigDecimal smallExp(BigDecimal x, MathContext context) {
    if (x.signum() == 0) {
      return BigDecimal.ONE;
    }
    if (x.signum() < 0) {
      return BigDecimal.ONE.divide(smallExp(x.negate(), opposite(wider(context, 2))), context);
    }
    int halvings = halvings(context);
    int bits = bits(context);
    BigDecimal scaled = x.multiply(new BigDecimal(BigInteger.ONE.shiftLeft(bits - halvings)));
    BigInteger fixed = fixedExp(units(scaled, context), bits, halvings, Endpoint.isUp(context));
    return decimal(fixed, bits, wider(context, GUARD)).round(context);
  }

  /** Bounds x &gt; 0 by an integer; below 1, without expanding its scale, which may be 10⁹. */
  static BigInteger units(BigDecimal x, MathContext context) {
    boolean up = Endpoint.isUp(context);
    return Endpoint.exponent(x) < 0
        ? BigInteger.valueOf(up ? 1 : 0)
        : x.setScale(0, context.getRoundingMode()).toBigInteger();
  }

  /**
   * Bounds (e^r)^(2^halvings) for 0 ≤ r &lt; ½; r and the result are in units of 2^−bits.
   *
   * <p>All terms of the series are non-negative and every step is monotone, so rounding each step
   * one way bounds the result that way. The terms after the last sum to less than the last, since
   * each is under half of the one before; the upper bound adds that.
   */
  static BigInteger fixedExp(BigInteger r, int bits, int halvings, boolean up) {
    if (r.signum() < 0 || r.bitLength() >= bits) {
      throw new ArithmeticException("the argument of the exp series is not reduced");
    }
    BigInteger sum = BigInteger.ONE.shiftLeft(bits);
    BigInteger term = sum;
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
    return sum;
  }

  /** Bounds fixed / 2^bits with as many decimal places as the context has digits. */
  private static BigDecimal decimal(BigInteger fixed, int bits, MathContext context) {
    int places = context.getPrecision();
    BigInteger floor = fixed.multiply(BigInteger.TEN.pow(places)).shiftRight(bits);
    return new BigDecimal(floorOrAbove(floor, Endpoint.isUp(context)), places);
  }

  private static int halvings(MathContext context) {
    return 4 + (int) Math.sqrt(context.getPrecision());
  }

  /** Each halving costs a bit, since squaring doubles the relative error. */
  private static int bits(MathContext context) {
    return context.getPrecision() * 10 / 3 + halvings(context) + 24;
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
