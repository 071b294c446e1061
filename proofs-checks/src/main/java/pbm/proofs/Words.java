package pbm.proofs;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import pbm.toolkit.accounting.Pbm;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.Rationals;

/** The one way in which findings write numbers and settings. */
final class Words {
  private Words() {}

  static String of(BigFraction value) {
    return Rationals.format(value);
  }

  static String of(Pbm pbm) {
    return "n = " + pbm.clients() + ", m = " + pbm.trials() + ", θ = " + of(pbm.theta());
  }

  static String point(Object point) {
    return point instanceof Pbm pbm ? of(pbm) : point.toString();
  }

  static String of(List<BigFraction> values) {
    return values.stream().map(Words::of).collect(Collectors.joining(", ", "(", ")"));
  }

  /** Writes a fraction exactly if it is short, and otherwise as an enclosure. */
  static String value(BigFraction value) {
    String exact = Rationals.fraction(value);
    return exact.length() <= 30 ? exact : Enclosure.of(value, 10).toString(10);
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  static <T> String range(String symbol, List<T> points, Function<T, BigFraction> coordinate) {
    List<BigFraction> values =
        points.stream().map(coordinate).distinct().sorted(Rationals::compare).toList();
    return values.size() == 1
        ? symbol + " = " + of(values.get(0))
        : of(values.get(0)) + " ≤ " + symbol + " ≤ " + of(values.get(values.size() - 1));
  }
}
