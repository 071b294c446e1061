package pbm.cli.internal.notebook;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Runs another program, which never outlives this one. */
public final class Programs {
  private static final Duration GRACE = Duration.ofSeconds(10);

  private Programs() {}

  /** Runs the program to its end, and returns its exit code. */
  public static int run(ProcessBuilder program) throws IOException {
    Process process = program.start();
    // After Ctrl-C, Jupyter would stay behind and ask a question of a terminal it no longer has.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(process)));
    try {
      return process.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while running " + program.command().get(0));
    }
  }

  private static void stop(Process process) {
    process.destroy();
    try {
      process.waitFor(GRACE.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
