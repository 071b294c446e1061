package pbm.proofs;

import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.numerics.Enclosure;

/**
 * One side of an inequality: a real number at each point, which can be enclosed ever more tightly.
 * It may be called from several threads at once.
 *
 * @param <T> the kind of point
 */
@FunctionalInterface
public interface Quantity<T> {
  /** Encloses the value at a point, aiming at this many digits. */
  Enclosure at(T point, int digits);

  /** Returns a quantity whose values are rational. */
  static <T> Quantity<T> exact(Function<T, BigFraction> value) {
    return (point, digits) -> Enclosure.of(value.apply(point), digits + 12);
  }

  /** Returns this quantity times a rational one. */
  default Quantity<T> times(Function<T, BigFraction> factor) {
    return (point, digits) -> at(point, digits).multiply(exact(factor).at(point, digits));
  }
}
