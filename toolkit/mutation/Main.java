package pbm.mutation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Runs a package's tests against its rounding and error-term mutants, one at a time. */
public final class Main {
  private final Path classes;
  private final List<Mutant> mutants;
  private final Set<String> harmless;
  private final List<Test> tests = new ArrayList<>();

  /** A test, with what it costs and reaches when no mutant is live. */
  private record Test(String name, Duration cost, boolean[] reached) {}

  private Main(String name, Path classes) throws IOException {
    this.classes = classes;
    mutants = Build.compile(name, classes);
    harmless = Lists.harmless(name, mutants);
  }

  /** Takes an empty folder, a mode, a package, and patterns for the mutants and for the tests. */
  public static void main(String[] args) throws Exception {
    // jqwik prints every failure, and here failures are the aim.
    PrintStream report = new PrintStream(System.out, true, UTF_8);
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    try {
      Main run = new Main(args[2], Files.createDirectories(Path.of(args[0])));
      if (!args[1].equals("--list")) {
        run.measure(args[2], Pattern.compile(args[4]));
      }
      System.exit(run.report(args[1], Pattern.compile(args[3]), report) ? 0 : 1);
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage().lines().findFirst().orElseThrow());
      System.exit(2);
    }
  }

  /** Returns whether every mutant that was tried is either caught or listed as harmless. */
  private boolean report(String mode, Pattern wanted, PrintStream out) throws Exception {
    boolean settled = true;
    for (int i = 0; i < mutants.size(); i++) {
      Mutant mutant = mutants.get(i);
      boolean listed = harmless.contains(mutant.label());
      if (!wanted.matcher(mutant.label()).find() || (mode.equals("--harmless") && !listed)) {
        continue;
      }
      boolean tried = mode.equals("--harmless") || (mode.isEmpty() && !listed);
      String verdict = tried ? verdict(i) : listed ? "harmless\t-" : "untried\t-";
      settled &= listed || !verdict.matches("(survived|unreached).*");
      out.println(verdict + "\t" + mutant.line() + "\t" + mutant.label());
    }
    return settled;
  }

  private void measure(String name, Pattern wanted) throws Exception {
    List<String> names = new ArrayList<>();
    try (Suite suite = new Suite(classes)) {
      for (String className : Build.testClasses(name)) {
        names.addAll(suite.tests(className));
      }
    }
    for (String test : names.stream().filter(wanted.asPredicate()).toList()) {
      Switch.reached = new boolean[mutants.size()];
      Duration before = Suite.processorTime();
      try (Suite suite = new Suite(classes)) {
        if (suite.run(test, Duration.ofMinutes(2)) != Suite.Outcome.PASSED) {
          throw new IllegalStateException(test + " fails without a mutant");
        }
      }
      Duration cost = Suite.processorTime().minus(before);
      tests.add(new Test(test, cost, Switch.reached.clone()));
      System.err.println(cost.toMillis() + " ms\t" + test);
    }
    tests.sort(Comparator.comparing(Test::cost));
  }

  /** Neighbouring mutants tend to fall to one test, so the last to catch one is tried first. */
  private String verdict(int mutant) throws Exception {
    List<Test> reaching = tests.stream().filter(test -> test.reached()[mutant]).toList();
    Switch.live = mutant;
    try (Suite suite = new Suite(classes)) {
      for (Test test : reaching) {
        Suite.Outcome outcome = suite.run(test.name(), test.cost().multipliedBy(3).plusSeconds(2));
        if (outcome != Suite.Outcome.PASSED) {
          tests.sort(Comparator.comparing((Test other) -> other != test).thenComparing(Test::cost));
          String verdict = outcome == Suite.Outcome.FAILED ? "caught" : "timed-out";
          return verdict + "\t" + test.name().replaceAll(".*\\.", "");
        }
      }
    }
    return reaching.isEmpty() ? "unreached\t-" : "survived\t-";
  }
}
