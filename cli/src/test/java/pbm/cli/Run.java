package pbm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.stream.Stream;

/** One run of the command in this JVM: its exit code and what it printed. */
public record Run(int exit, String out, String err) {
  /** Runs {@code words}, split at spaces, followed by arguments that are passed whole. */
  public static Run pbm(String words, Object... whole) {
    String[] args =
        Stream.concat(
                Arrays.stream(words.split(" ")).filter(word -> !word.isEmpty()),
                Arrays.stream(whole).map(Object::toString))
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit = Main.run(out, err, args);
    return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Asserts the exit code. */
  public Run exits(int code) {
    assertThat(exit).as("exit code of %s", this).isEqualTo(code);
    return this;
  }

  /** Parses the output of a run with {@code --json}. */
  public JsonObject json() {
    assertThat(out).as("output of %s", this).startsWith("{");
    return JsonParser.parseString(out).getAsJsonObject();
  }

  /** Asserts exit code 2, no output, and one line of error that holds every fragment. */
  public void isRefused(String... fragments) {
    exits(2);
    assertThat(out).isEmpty();
    assertThat(err).startsWith("pbm: ").hasLineCount(1).doesNotContain("Exception");
    for (String fragment : fragments) {
      assertThat(err).contains(fragment);
    }
  }
}
