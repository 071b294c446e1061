package pbm.mutation;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Runs a package's tests against its rounding and error-term mutants, one at a time. */
public final class Main {
  private final Path classes;
  private final List<Mutant> mutants;
  private final List<Test> tests = new ArrayList<>();

  /** A test, with what it costs and reaches when no mutant is live. */
  private record Test(String name, Duration cost, boolean[] reached) {}

  private Main(String name, Path classes) throws IOException {
    this.classes = classes;
    mutants = Build.compile(name, classes);
  }

  /** Takes an empty folder, a package, and patterns for the mutants and for the tests to use. */
  public static void main(String[] args) throws Exception {
    // jqwik prints every failure, and here failures are the aim.
    PrintStream report = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    Main run = new Main(args[1], Files.createDirectories(Path.of(args[0])));
    run.measure(args[1], Pattern.compile(args[3]));
    Pattern wanted = Pattern.compile(args[2]);
    for (int i = 0; i < run.mutants.size(); i++) {
      String label = run.mutants.get(i).label();
      if (wanted.matcher(label).find()) {
        report.println(run.verdict(i) + "\t" + label);
      }
    }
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
