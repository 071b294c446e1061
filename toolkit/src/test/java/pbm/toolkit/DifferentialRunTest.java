package pbm.toolkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import pbm.toolkit.DifferentialRun.Kind;
import pbm.toolkit.accounting.Pbm;
import pbm.toolkit.numerics.Enclosure;

class DifferentialRunTest {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(bytes, true, UTF_8);

  @Test
  void aShortRunFindsNothing() {
    DifferentialRun.run(DifferentialRun.KINDS, 600, 1, out);
    assertThat(bytes.toString(UTF_8)).containsPattern("all +600 +\\d{4} +0 +0 +0 +0\\R");
  }

  @Test
  void eachFindingIsCountedAndOnlyARefusalIsNoFault() {
    Enclosure wide = Enclosure.between(1, 2);
    List<Kind> kinds =
        List.of(
            new Kind("outside", 1, (random, tally) -> tally.encloses(wide, BigFraction.of(3), 0)),
            new Kind("apart", 1, (random, tally) -> tally.encloses(wide, Enclosure.of(3), 0)),
            new Kind("above", 2, (random, tally) -> tally.atMost(wide, Enclosure.ZERO)),
            new Kind("wide", 3, (random, tally) -> tally.encloses(wide, Enclosure.ONE, 6)),
            new Kind("vague oracle", 2, (random, tally) -> tally.encloses(wide, wide, 0)),
            new Kind("refused", 1, (random, tally) -> Pbm.of(0, 1, "0.1")));
    assertThat(DifferentialRun.run(kinds, 10, 1, out)).isEqualTo(9);
    assertThat(bytes.toString(UTF_8)).containsPattern("all +10 +7 +4 +3 +2 +1\\R");
  }
}
