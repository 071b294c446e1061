package pbm.toolkit.accounting;

import static org.assertj.core.api.Assertions.assertThat;
import static pbm.toolkit.accounting.Truth.assertAtMost;
import static pbm.toolkit.accounting.Truth.assertDigits;
import static pbm.toolkit.accounting.Truth.assertHolds;
import static pbm.toolkit.accounting.Truth.worst;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pbm.toolkit.distribution.Divergence;
import pbm.toolkit.distribution.Order;
import pbm.toolkit.distribution.PoissonBinomial;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.Rationals;

/** The worst case of one coordinate, against every split and against interior inputs. */
class WorstCaseTest {
  @Property(seed = "21", tries = 40)
  void rdpIsTheLargestOverAllSplits(
      @ForAll @IntRange(min = 1, max = 6) int clients,
      @ForAll @IntRange(min = 1, max = 3) int trials,
      @ForAll long seed) {
    Random random = new Random(seed);
    Pbm pbm = Pbm.of(clients, trials, Draws.theta(random));
    BigFraction order = Draws.order(random);
    Enclosure truth = worst(pbm, 1, pair -> pair.renyi(order));
    for (int digits : new int[] {2, 6, 30}) {
      Guarantee rdp = Accountant.rdp(pbm, Order.of(order), digits);
      assertHolds(rdp.enclosure(), truth);
      assertDigits(rdp.enclosure(), digits);
      assertAtMost(lowerEnd(rdp), witness(pbm, rdp).renyi(order));
    }
  }

  @Property(seed = "22", tries = 40)
  void theRationalMomentLiesInsideAtIntegerOrders(
      @ForAll @IntRange(min = 1, max = 12) int clients,
      @ForAll @IntRange(min = 2, max = 9) int order,
      @ForAll long seed) {
    BigFraction theta = Draws.theta(new Random(seed));
    PoissonBinomial others = PoissonBinomial.binomial(2 * clients - 2, Truth.HALF.subtract(theta));
    BigFraction moment =
        Divergence.renyiMoment(
            others.plus(PoissonBinomial.binomial(2, Truth.HALF.subtract(theta))).exact(),
            others.plus(PoissonBinomial.binomial(2, Truth.HALF.add(theta))).exact(),
            order);
    for (int digits : new int[] {6, 35}) {
      Enclosure rdp =
          Accountant.rdp(Pbm.of(clients, 2, theta), Order.of(order), digits).enclosure();
      assertThat(rdp.withPrecision(100).multiply(Enclosure.of(order - 1)).exp().contains(moment))
          .isTrue();
    }
  }

  @Property(seed = "23", tries = 60)
  void noInteriorInputBeatsTheBounds(
      @ForAll @IntRange(min = 1, max = 5) int clients,
      @ForAll @IntRange(min = 1, max = 4) int trials,
      @ForAll long seed) {
    Random random = new Random(seed);
    Pbm pbm = Pbm.of(clients, trials, Draws.theta(random));
    List<BigFraction> inputs = new ArrayList<>();
    for (int i = 0; i <= clients; i++) {
      int tenths = Math.max(-10, Math.min(10, random.nextInt(-15, 16)));
      inputs.add(Truth.HALF.add(pbm.theta().multiply(BigFraction.of(tenths, 10))));
    }
    Truth pair = Truth.of(inputs.subList(0, clients), inputs.subList(1, clients + 1), trials);
    BigFraction order = Draws.order(random);
    assertAtMost(pair.renyi(order), Accountant.rdp(pbm, Order.of(order)).enclosure());
    double epsilon = random.nextDouble() * Accountant.rdp(pbm, Order.INFINITY).upper() / 2;
    assertAtMost(pair.delta(epsilon), Accountant.delta(pbm, epsilon).enclosure());
  }

  @Test
  void theUpperEndCoversAnInteriorInputThatBeatsEveryRealSplit() {
    BigFraction epsilon = Rationals.of(Truth.exact(BigFraction.of(5, 3)).log().lowerDecimal());
    Guarantee delta = Accountant.delta(Pbm.of(2, 2, "1/4"), epsilon);
    assertThat(delta.lower()).isBetween(113 / 384.0 - 1e-9, 113 / 384.0 + 1e-15);
    assertThat(delta.enclosure().contains(BigFraction.of(949, 3200))).isTrue();
  }

  @Property(seed = "24", tries = 60)
  void deltaAndEpsilonSpanTheRealSplitsAndAllSplits(
      @ForAll @IntRange(min = 1, max = 9) int clients,
      @ForAll @IntRange(min = 1, max = 3) int trials,
      @ForAll long seed) {
    Random random = new Random(seed);
    Pbm pbm = Pbm.of(clients, trials, Draws.theta(random));
    double epsilon = random.nextDouble() * Accountant.rdp(pbm, Order.INFINITY).upper() * 0.9;
    Guarantee delta = Accountant.delta(pbm, epsilon);
    Enclosure all = worst(pbm, 1, pair -> pair.delta(epsilon));
    assertHolds(delta.enclosure(), all);
    assertAtMost(lowerEnd(delta), witness(pbm, delta).delta(epsilon));
    assertThat(delta.upper()).isLessThanOrEqualTo(all.upper() * (1 + 1e-7));
    assertThat(delta.lower())
        .isGreaterThanOrEqualTo(
            worst(pbm, trials, pair -> pair.delta(epsilon)).lower() * (1 - 1e-7));

    BigFraction target = Draws.delta(random);
    Guarantee found = Accountant.epsilon(pbm, target);
    assertAtMost(worst(pbm, 1, pair -> pair.delta(found.upper())), Truth.exact(target));
    if (found.lower() > 0) {
      assertAtMost(Truth.exact(target), witness(pbm, found).delta(found.lower()));
    }
    if (trials == 1) {
      assertDigits(found.enclosure(), 7);
    }
  }

  @Property(seed = "25", tries = 40)
  void rdpRisesWithOrderAndThetaAndFallsWithClients(
      @ForAll @IntRange(min = 1, max = 80) int clients,
      @ForAll @IntRange(min = 1, max = 4) int trials,
      @ForAll @IntRange(min = 1, max = 48) int percent,
      @ForAll @IntRange(min = 4, max = 60) int quarters) {
    Pbm pbm = Pbm.of(clients, trials, BigFraction.of(percent, 100));
    Order order = Order.of(BigFraction.of(quarters, 4));
    double upper = Accountant.rdp(pbm, order).upper();
    assertThat(Accountant.rdp(pbm, Order.of(BigFraction.of(quarters + 1, 4))).lower())
        .isGreaterThan(upper);
    assertThat(Accountant.rdp(pbm, Order.INFINITY).lower()).isGreaterThan(upper);
    assertThat(
            Accountant.rdp(Pbm.of(clients, trials, BigFraction.of(percent + 1, 100)), order)
                .lower())
        .isGreaterThan(upper);
    assertThat(Accountant.rdp(Pbm.of(clients + 1, trials, pbm.theta()), order).upper())
        .isLessThan(Accountant.rdp(pbm, order).lower());
  }

  @ParameterizedTest
  @CsvSource({
    "100, 20, 1e-5, 2",
    "10, 256, 1e-6, 1.001",
    "40, 105, 1e-4, 1e5",
    "2, 10000, 1e-7, 1",
    "500, 4, 1e-60, 3.5",
    "2, 10000, 0.49, 1.5",
    "1000, 16, 1/4, 1e9"
  })
  void theDefaultDigitsAreReachedAtTheEdges(int clients, int trials, String theta, String order) {
    assertDigits(Accountant.rdp(Pbm.of(clients, trials, theta), Order.parse(order)).enclosure(), 6);
  }

  @Test
  void theThresholdTestCanBeRedoneFromItsWords() {
    Pbm pbm = Pbm.of(40, 2, "0.15");
    Guarantee epsilon = Accountant.epsilon(pbm, "1e-5");
    Matcher words =
        Pattern.compile("at most (\\d+)\\..*P in \\[(.*?), (.*?)].*Q in \\[(.*?), (.*?)]")
            .matcher(epsilon.witness().test());
    assertThat(words.find()).isTrue();
    int outcomes = Integer.parseInt(words.group(1)) + 1;
    Truth pair = witness(pbm, epsilon);
    double first =
        pair.first().stream().limit(outcomes).reduce(Enclosure::add).orElseThrow().lower();
    double second =
        pair.second().stream().limit(outcomes).reduce(Enclosure::add).orElseThrow().lower();
    assertThat(first).isBetween(Double.valueOf(words.group(2)), Double.valueOf(words.group(3)));
    assertThat(second).isBetween(Double.valueOf(words.group(4)), Double.valueOf(words.group(5)));
    assertThat(first - Math.exp(epsilon.lower()) * second).isBetween(1e-5, 1.00001e-5);
  }

  @Test
  void noResultDependsOnTheThreadCount() {
    Pbm pbm = Pbm.of(500, 4, "0.2");
    Supplier<List<Enclosure>> figures =
        () ->
            List.of(
                Accountant.rdp(pbm, Order.of(3)).enclosure(),
                Accountant.epsilon(pbm, "1e-6").enclosure(),
                Accountant.epsilon(pbm.coordinates(99).sampledFrom(9000).repeated(50), "1e-6")
                    .enclosure());
    assertThat(onThreads(1, figures)).isEqualTo(onThreads(5, figures));
  }

  private static <T> T onThreads(int threads, Supplier<T> task) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(task::get).join();
    } finally {
      pool.shutdown();
    }
  }

  private static Enclosure lowerEnd(Guarantee figure) {
    return Enclosure.between(figure.enclosure().lowerDecimal(), figure.enclosure().lowerDecimal());
  }

  private static Truth witness(Pbm pbm, Guarantee figure) {
    Neighbours pair = figure.witness().phases().get(0);
    assertThat(pair.othersLow() + pair.othersHigh()).isEqualTo(pbm.clients() - 1);
    return Truth.of(pair);
  }
}
