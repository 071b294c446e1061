package pbm.toolkit.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static pbm.toolkit.numerics.internal.Exact.assertContains;
import static pbm.toolkit.numerics.internal.Exact.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pbm.toolkit.numerics.Enclosure;

/**
 * Both interval types on operands whose ends are far apart, where taking the wrong end shows. Each
 * function is monotone in each operand, so its range is the hull of its values at the corners.
 */
class WideOperandsTest {
  private static final double[] ENDS = {-3, -0.5, -0x1p-100, 0, 0x1p-100, 0.75, 5};

  @Test
  void functionsGiveTheHullOfTheirEnds() {
    assertRange(-3, Interval::exp, Enclosure::exp);
    assertRange(-3, Interval::expm1, Enclosure::expm1);
    assertRange(-0.5, Interval::log1p, Enclosure::log1p);
    assertRange(0, Interval::sqrt, Enclosure::sqrt);
    assertRange(0x1p-100, Interval::log, Enclosure::log);
  }

  @Test
  void aPartBelowTheDomainIsTakenForRounding() {
    assertHull(Interval.of(Enclosure.between(-1, 4).sqrt()), List.of(exact(0), exact(2)));
    assertHull(new Interval(-1, 4).sqrt(), List.of(exact(0), exact(2)));
  }

  @Test
  void operationsGiveTheHullOfTheirCorners() {
    for (Interval x : intervals(-3)) {
      for (Interval y : intervals(-3)) {
        assertRange(x, y, Interval::max, Enclosure::max);
        assertRange(x, y, Interval::min, Enclosure::min);
        if (y.lo() > 0 || y.hi() < 0) {
          assertRange(x, y, Interval::divide, Enclosure::divide);
        }
      }
      Interval y = new Interval(1, 2);
      assertRange(x, y, Interval::logAddExp, (a, b) -> a.exp().add(b.exp()).log());
    }
  }

  @Test
  void aDivisorThatEndsAtZeroKeepsItsSign() {
    double infinity = Double.POSITIVE_INFINITY;
    for (int sign : new int[] {-1, 1}) {
      Interval divisor = new Interval(0, 2).multiply(sign);
      Interval quotient = Interval.of(sign).divide(divisor);
      assertThat(quotient.lo()).isBetween(0.49, 0.5);
      assertThat(quotient.hi()).isEqualTo(infinity);
      Enclosure precise = Enclosure.of(sign).divide(divisor.toEnclosure());
      assertThat(precise.lower()).isBetween(0.49, 0.5);
      assertThat(precise.upper()).isEqualTo(infinity);
    }
  }

  private static void assertRange(
      double least, UnaryOperator<Interval> fast, UnaryOperator<Enclosure> precise) {
    for (Interval x : intervals(least)) {
      List<Enclosure> ends = ends(x).map(precise).toList();
      assertHull(fast.apply(x), ends);
      assertHull(Interval.of(precise.apply(x.toEnclosure().withPrecision(60))), ends);
    }
  }

  private static void assertRange(
      Interval x, Interval y, BinaryOperator<Interval> fast, BinaryOperator<Enclosure> precise) {
    List<Enclosure> corners = ends(x).flatMap(a -> ends(y).map(b -> precise.apply(a, b))).toList();
    assertHull(fast.apply(x, y), corners);
    assertHull(Interval.of(precise.apply(x.toEnclosure(), y.toEnclosure())), corners);
  }

  private static void assertHull(Interval value, List<Enclosure> corners) {
    corners.forEach(corner -> assertContains(value, corner));
    double least = corners.stream().mapToDouble(Enclosure::lower).min().orElseThrow();
    double most = corners.stream().mapToDouble(Enclosure::upper).max().orElseThrow();
    assertThat(least - value.lo()).isLessThanOrEqualTo(12 * Math.ulp(least));
    assertThat(value.hi() - most).isLessThanOrEqualTo(12 * Math.ulp(most));
  }

  private static Stream<Enclosure> ends(Interval x) {
    return Stream.of(exact(x.lo()).withPrecision(120), exact(x.hi()).withPrecision(120));
  }

  private static List<Interval> intervals(double least) {
    List<Interval> all = new ArrayList<>();
    for (double lo : ENDS) {
      Arrays.stream(ENDS)
          .filter(hi -> least <= lo && lo <= hi)
          .forEach(hi -> all.add(new Interval(lo, hi)));
    }
    return all;
  }
}
