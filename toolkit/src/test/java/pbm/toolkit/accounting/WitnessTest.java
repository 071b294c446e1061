package pbm.toolkit.accounting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pbm.toolkit.distribution.Order;
import pbm.toolkit.numerics.Enclosure;
import pbm.toolkit.numerics.Rationals;

/** The printed datasets and test, above all where ε is within rounding of a loss. */
class WitnessTest {
  /** Each claim is false by so little that only the best test refutes it. */
  @ParameterizedTest
  @CsvSource({"2, 4e-30, 2.5e-31", "5, 6.4e-30, 1.5625e-33"})
  void theTestRefutesWhatTheAuditDoes(int clients, String epsilon, String delta) {
    Audit audit = Auditor.audit(Pbm.of(clients, 2, "1e-30"), epsilon, delta);
    assertThat(audit.verdict()).isEqualTo(Verdict.REFUTED);
    assertBestTest(audit.epsilon().witness(), Rationals.parse(epsilon));
  }

  /** The claim and the lower end agree in more digits than a double holds, and a loss lies near. */
  @Test
  void theTestRefutesAClaimOfSixteenDigits() {
    String epsilon = "4.59511985013459";
    String delta = "0.97019999999999999999";
    Audit audit = Auditor.audit(Pbm.of(1, 3, "0.49"), epsilon, delta);
    assertThat(audit.verdict()).isEqualTo(Verdict.REFUTED);
    assertBestTest(audit.epsilon().witness(), Rationals.parse(epsilon));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.01", "1/4", "0.4999999999"})
  void theTestIsTheBestOnEitherSideOfALoss(String theta) {
    Pbm pbm = Pbm.of(1, 3, theta);
    Enclosure loss = Truth.split(0, 0, 3, pbm.theta()).loss(1);
    for (String text : new String[] {loss.lowerText(25), loss.upperText(25)}) {
      assertBestTest(Accountant.delta(pbm, text).witness(), Rationals.parse(text));
    }
  }

  /** The library takes a fraction that is too long to be read from a text. */
  @Test
  void anEpsilonOfAnyLengthHasItsTest() {
    BigFraction epsilon = BigFraction.of(1, 3).pow(5000).add(1);
    assertBestTest(Accountant.delta(Pbm.of(1, 3, "1/4"), epsilon).witness(), epsilon);
  }

  /** A threshold on one sum would not reach what four sums do. */
  @Test
  void theTestOfSeveralSumsUsesThemAll() {
    Event event = Pbm.of(1, 1, "1/4").coordinates(2).repeated(2);
    assertThat(Accountant.delta(event, "1").witness().test()).startsWith("For each round");
  }

  /** With sampling the lower end belongs to the pair whose second dataset has all clients equal. */
  @Test
  void theDatasetsOfEveryPhaseAreNamed() {
    Event event =
        Pbm.of(5, 1, "1/4").honest(3).sampledFrom(10).then(Gaussian.of("2").sampled(1, 10));
    Guarantee rdp = Accountant.rdp(event, Order.of(2));
    assertThat(rdp.witness().toString())
        .contains(
            "In PBM(n = 5, m = 1, ",
            "honest = 3)",
            "0 have 1/2 - theta and 9 have",
            "; 2 of the clients in each round",
            "In Gaussian(noise multiplier 2)",
            "all others equal its input in the second",
            "divergence of order 2");
    assertThat(rdp.assumptions()).anyMatch(line -> line.contains("at most 2 of the whole"));
  }

  private static void assertBestTest(Witness witness, BigFraction epsilon) {
    Truth pair = Truth.of(witness.phases().get(0));
    Enclosure ratio = Truth.exact(epsilon).exp();
    long passing =
        IntStream.range(0, pair.first().size())
            .filter(k -> ratio.multiply(pair.second().get(k)).isBelow(pair.first().get(k)))
            .count();
    assertThat(witness.test()).contains("sum is at most " + (passing - 1) + ".");
  }
}
