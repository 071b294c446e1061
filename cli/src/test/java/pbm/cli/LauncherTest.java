package pbm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real script in a small checkout, with stand-ins for java and mvn. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final List<String> UTILITIES =
      List.of(
          "cat",
          "cksum",
          "find",
          "ln",
          "ls",
          "mkdir",
          "mv",
          "readlink",
          "rm",
          "sed",
          "sleep",
          "sort",
          "touch");

  @TempDir Path home;
  private Path root;
  private Path bin;
  private Path source;

  @BeforeEach
  void checkOut() throws IOException {
    root = home.resolve("my checkout");
    source = Files.createDirectories(root.resolve("cli/src/main")).resolve("Main.java");
    for (Path file : List.of(source, root.resolve("pom.xml"), root.resolve("cli/pom.xml"))) {
      Files.writeString(file, "");
    }
    script(root.resolve("pbm"), Files.readString(Path.of("../pbm")));
    bin = Files.createDirectory(home.resolve("bin"));
    for (String utility : UTILITIES) {
      Path real = Path.of("/bin", utility);
      Files.createSymbolicLink(
          bin.resolve(utility), Files.exists(real) ? real : Path.of("/usr/bin", utility));
    }
    fakeJava(bin.resolve("java"), "17.0.1");
    script(
        bin.resolve("mvn"),
        "#!/bin/sh\necho noise; echo built >>../builds; sleep 0.2; : >cli/target/pbm.jar\n");
  }

  /** JUnit warns about each link out of its folder that it has to delete itself. */
  @AfterEach
  void removeLinks() throws IOException {
    for (String utility : UTILITIES) {
      Files.deleteIfExists(bin.resolve(utility));
    }
  }

  @Test
  void runsThroughLinksAndPassesArgumentsAndExitCode() throws Exception {
    Files.createSymbolicLink(bin.resolve("link"), Path.of("../my checkout/pbm"));
    Path outer = Files.createSymbolicLink(home.resolve("outer"), bin.resolve("link"));
    Run run = start(outer, "", "a b", "*", "").call().exits(3);
    assertThat(run.out())
        .endsWith("my checkout/cli/target/pbm.jar][a b][*][]")
        .doesNotContain("noise");
    assertThat(run.err()).contains("building");
  }

  @Test
  void buildsOnceAfterEachChange() throws Exception {
    assertBuildsAfterTwoRuns(1);
    // The date of a file from a machine whose clock runs ahead.
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plus(Duration.ofDays(1))));
    assertBuildsAfterTwoRuns(2);
    Files.writeString(source, "changed");
    assertBuildsAfterTwoRuns(3);
    Files.delete(source);
    assertBuildsAfterTwoRuns(4);
    Files.delete(root.resolve("cli/target/pbm.jar"));
    assertBuildsAfterTwoRuns(5);
  }

  @Test
  void twoStartsShareOneBuild() throws Exception {
    Callable<Run> first = start(root.resolve("pbm"), "");
    Callable<Run> second = start(root.resolve("pbm"), "");
    first.call().exits(3);
    second.call().exits(3);
    assertThat(Files.readAllLines(home.resolve("builds"))).hasSize(1);
  }

  @Test
  void aLockLeftByADeadProcessIsTaken() throws Exception {
    Process dead = new ProcessBuilder("/bin/sh", "-c", ":").start();
    dead.waitFor();
    Path target = Files.createDirectories(root.resolve("cli/target"));
    Files.createSymbolicLink(target.resolve("pbm.lock"), Path.of(String.valueOf(dead.pid())));
    assertBuildsAfterTwoRuns(1);
  }

  @Test
  void aFailedBuildShowsWhyAndRunsNothing() throws Exception {
    script(bin.resolve("mvn"), "#!/bin/sh\necho cannot compile; exit 1\n");
    Run run = launch("").exits(70);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("cannot compile", "the build failed");
  }

  @Test
  void missingToolsAreNamed() throws Exception {
    fakeJava(bin.resolve("java"), "1.8.0_392");
    launch("").isRefused("not Java 17 or newer");
    Files.delete(bin.resolve("mvn"));
    launch("").isRefused("mvn was not found");
    Files.delete(bin.resolve("java"));
    launch("").isRefused("java was not found");
    launch(home.resolve("nowhere").toString()).isRefused("JAVA_HOME");
  }

  @Test
  void javaHomeOutranksThePath() throws Exception {
    fakeJava(Files.createDirectories(home.resolve("a jdk/bin")).resolve("java"), "25");
    assertThat(launch(home.resolve("a jdk").toString()).exits(3).out()).startsWith("25[");
  }

  private void assertBuildsAfterTwoRuns(int builds) throws Exception {
    launch("").exits(3);
    assertThat(launch("").exits(3).err()).isEmpty();
    assertThat(Files.readAllLines(home.resolve("builds"))).hasSize(builds);
  }

  private Run launch(String javaHome) throws Exception {
    return start(root.resolve("pbm"), javaHome).call();
  }

  private Callable<Run> start(Path launcher, String javaHome, String... args) throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    command.addAll(List.of(args));
    Path out = Files.createTempFile(home, "out", "");
    Path err = Files.createTempFile(home, "err", "");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("PATH", bin.toString());
    builder.environment().put("JAVA_HOME", javaHome);
    Process process = builder.start();
    return () -> {
      if (!process.waitFor(2, TimeUnit.MINUTES)) {
        process.destroy();
        throw new AssertionError("the launcher hangs");
      }
      return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    };
  }

  private static void fakeJava(Path file, String version) throws IOException {
    script(
        file,
        """
        #!/bin/sh
        [ "$1" = -version ] && echo 'openjdk version "VERSION"' >&2 && exit
        printf VERSION; printf '[%s]' "$@"; exit 3
        """
            .replace("VERSION", version));
  }

  private static void script(Path file, String text) throws IOException {
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }
}
