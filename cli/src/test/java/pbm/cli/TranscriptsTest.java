package pbm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands that the README and the manual show, and compares what they print. */
@DisabledOnOs(OS.WINDOWS)
class TranscriptsTest {
  private static final Path ROOT = Path.of("..");

  /** A process of its own, because the commands name files relative to the checkout. */
  private static final List<String> PBM =
      List.of(
          Path.of(System.getProperty("java.home"), "bin", "java").toString(),
          "-Xmx512m",
          "-XX:+UseSerialGC",
          "-cp",
          System.getProperty("java.class.path"),
          Main.class.getName());

  static List<Arguments> shown() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md")));
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      docs.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
    }
    List<Arguments> cases = new ArrayList<>();
    for (Path page : pages) {
      for (Transcript transcript : Transcript.parse(Files.readString(page))) {
        cases.add(Arguments.of(page.getFileName(), transcript));
      }
    }
    return cases;
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("shown")
  void printsWhatThePageShows(Path page, Transcript transcript) {
    assertThatCode(() -> transcript.check(ROOT, PBM)).as("%s", page).doesNotThrowAnyException();
  }

  @Test
  void aWrongTranscriptFails() {
    assertThatThrownBy(() -> new Transcript("--version", List.of("pbm 0")).check(ROOT, PBM))
        .hasMessageContaining("should print");
  }

  @Test
  void dotsStandForWholeLinesAndNothingElseIsLoose() {
    Transcript transcript = new Transcript("", List.of("a.c", "...", "z"));
    assertThat(List.of("a.c\nz\n", "a.c\n1\n\n2\nz\n")).allMatch(transcript::matches);
    assertThat(List.of("abc\nz\n", "a.c\n1z\n", "a.c\nz\nmore\n", "0\na.c\nz\n", "a.c\n"))
        .noneMatch(transcript::matches);
  }

  @Test
  void onlyQuickCommandsInConsoleBlocksAreRead() {
    String page =
        """
        ```console
        $ ./pbm check modulus
        one
        $ ls
        two
        $ ./pbm check --json
        $ ./pbm train --epsilon 1
        $ ./pbm rdp \\
          -n 1
        three
        ```
        prose
        ```sh
        $ ./pbm pmf
        ```
        """;
    assertThat(Transcript.parse(page))
        .containsExactly(
            new Transcript("check modulus", List.of("one")),
            new Transcript("rdp   -n 1", List.of("three")));
  }
}
