package pbm.cli.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import pbm.cli.internal.Refusal;

class TablePropertiesTest {
  @Property(seed = "1", tries = 1000)
  void anyTextGivesRowsOrACleanRefusal(
      @ForAll("nearTables") String text,
      @ForAll boolean oneColumn,
      @ForAll("flags") List<String> flags)
      throws IOException {
    readOrRefuse(text.getBytes(UTF_8), oneColumn, flags.toArray(String[]::new));
  }

  @Property(seed = "2", tries = 300)
  void anyBytesGiveRowsOrACleanRefusal(@ForAll @Size(max = 40) byte[] bytes) throws IOException {
    readOrRefuse(bytes, false);
  }

  private static void readOrRefuse(byte[] bytes, boolean oneColumn, String... flags)
      throws IOException {
    try {
      assertThat(Reading.of(bytes, oneColumn, flags).rows()).isNotEmpty();
    } catch (Refusal refusal) {
      assertThat(refusal.getMessage()).contains(".csv").hasLineCount(1);
    }
  }

  @Property(seed = "3", tries = 300)
  void everyStyleOfSavingKeepsTheNumbers(
      @ForAll @IntRange(min = 2, max = 5) int width,
      @ForAll @IntRange(min = 1, max = 8) int height,
      @ForAll Random random)
      throws IOException {
    String delimiter = pick(random, ",", ";", "\t");
    String mark = delimiter.equals(",") ? "." : pick(random, ".", ",");
    String quote = pick(random, "", "\"");
    String end = pick(random, "\n", "\r\n", "\r");
    StringBuilder text = new StringBuilder(pick(random, "", "\uFEFF"));
    text.append(pick(random, "", "Survey of 2024" + end));
    text.append(pick(random, "", ("name" + delimiter).repeat(width - 1) + "last" + end));
    List<String> expected = new ArrayList<>();
    for (int row = 0; row < height; row++) {
      List<String> cells =
          random
              .ints(width, -9999, 9999)
              .mapToObj(i -> BigDecimal.valueOf(10L * i + 5, 2).toString())
              .toList();
      expected.add(String.join(" ", cells));
      text.append(quote + String.join(quote + delimiter + quote, cells).replace(".", mark) + quote);
      text.append(end).append(pick(random, "", "", end, delimiter.repeat(width - 1) + end));
    }
    Charset charset = Charset.forName(pick(random, "UTF-8", "UTF-16LE", "UTF-16BE"));
    assertThat(Reading.of(text.toString().getBytes(charset), false).rows())
        .as(text.toString())
        .isEqualTo(expected);
  }

  @Property(seed = "4", tries = 500)
  void oneTypoNeverDropsARowInSilence(
      @ForAll @IntRange(min = 1, max = 3) int width, @ForAll boolean header, @ForAll Random random)
      throws IOException {
    String row = "0.25,".repeat(width - 1) + "0.5";
    StringBuilder damaged = new StringBuilder(row);
    int at = random.nextInt(row.length());
    damaged.replace(
        at, at + random.nextInt(2), pick(random, "", "O", "x", " ", ",", ";", "#", "\"", "-"));
    String text = (header ? "p,".repeat(width - 1) + "p\n" : "") + damaged + ("\n" + row).repeat(4);
    try {
      Reading reading = Reading.of(text);
      assertThat(reading.rows().size() == 5 || !reading.notes().isEmpty()).as(text).isTrue();
    } catch (Refusal refusal) {
      assertThat(refusal.getMessage()).as(text).contains("line ");
    }
  }

  private static String pick(Random random, String... options) {
    return options[random.nextInt(options.length)];
  }

  @Provide
  Arbitrary<List<String>> flags() {
    return Arbitraries.of(
        List.of(),
        List.of("--header"),
        List.of("--no-header"),
        List.of("--decimal=comma"),
        List.of("--delimiter=space", "--header"),
        List.of("--skip-lines=1"));
  }

  @Provide
  Arbitrary<String> nearTables() {
    return Arbitraries.of(
            "0", "1", "234", "0.5", "1,5", ".", ",", ",", ";", "\t", " ", "\n", "\n", "\n1", "\r",
            "\"", "a", "sep=", "#", "# ", "-", "e", "%", "/", "NaN", "\uFEFF")
        .list()
        .ofMaxSize(20)
        .map(parts -> String.join("", parts));
  }
}
