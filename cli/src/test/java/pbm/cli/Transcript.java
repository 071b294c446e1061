package pbm.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * A {@code $ ./pbm} line of a console block in the manual, and the lines under it, where {@code
 * ...} stands for any lines. It needs only the JDK, so that {@code .ci/installing} can run it from
 * source against a real installation.
 */
record Transcript(String arguments, List<String> expected) {
  private static final String PROMPT = "$ ./pbm ";

  /** Commands that take minutes, or write outside the checkout. */
  private static final Pattern LEFT_OUT =
      Pattern.compile("(reproduce|train|notebook)\\b.*|check( +[-#|>].*)?");

  /** Notes of the launcher and of the JVM, which depend on the machine. */
  private static final Pattern NOISE = Pattern.compile("pbm: building;.*|(NOTE: )?Picked up .*");

  /** Takes a page and then the words that start pbm, and checks the page in the current folder. */
  public static void main(String[] args) throws IOException, InterruptedException {
    List<Transcript> transcripts = parse(Files.readString(Path.of(args[0])));
    if (transcripts.isEmpty()) {
      throw new AssertionError(args[0] + " shows no command");
    }
    for (Transcript transcript : transcripts) {
      transcript.check(Path.of("."), List.of(args).subList(1, args.length));
    }
  }

  static List<Transcript> parse(String markdown) {
    List<Transcript> found = new ArrayList<>();
    List<String> output = new ArrayList<>();
    boolean inConsole = false;
    for (String line : markdown.replace("\\\n", "").lines().toList()) {
      if (line.startsWith("```")) {
        inConsole = line.strip().equals("```console");
        output = new ArrayList<>();
      } else if (inConsole && line.startsWith("$ ")) {
        output = new ArrayList<>();
        if (line.startsWith(PROMPT)) {
          found.add(new Transcript(line.substring(PROMPT.length()).strip(), output));
        }
      } else {
        output.add(line);
      }
    }
    return found.stream().filter(each -> !LEFT_OUT.matcher(each.arguments).matches()).toList();
  }

  /** Runs the line in a shell, with both streams together as on a terminal. */
  void check(Path folder, List<String> pbm) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", "\"$@\" " + arguments, "sh"));
    command.addAll(pbm);
    Path log = Files.createTempFile("transcript", ".txt");
    try {
      Process process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      process.getOutputStream().close();
      if (!process.waitFor(15, TimeUnit.MINUTES)) {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
        throw new AssertionError(this + " hangs");
      }
      String printed = Files.readString(log);
      if (process.exitValue() > 3 || !matches(printed)) {
        throw new AssertionError(
            String.join(
                "\n",
                this + " should print",
                String.join("\n", expected),
                "but it exited with " + process.exitValue() + " and printed",
                printed));
      }
    } finally {
      Files.delete(log);
    }
  }

  boolean matches(String printed) {
    String pattern =
        String.join("\n", expected)
            .stripTrailing()
            .lines()
            .map(line -> line.equals("...") ? "(?s:.*\n)?" : Pattern.quote(line) + "\n")
            .collect(joining());
    return printed
        .lines()
        .filter(line -> !NOISE.matcher(line).matches())
        .map(line -> line + "\n")
        .collect(joining())
        .matches(pattern);
  }

  @Override
  public String toString() {
    return "pbm " + arguments;
  }
}
