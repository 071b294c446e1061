package pbm.cli.internal.notebook;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Runs another program, without input, and stops it when this one is stopped. */
public final class Programs {
  private static final Duration GRACE = Duration.ofSeconds(5);

  private Programs() {}

  /** Runs the program to its end, and returns its exit code. */
  public static int run(ProcessBuilder program) throws IOException {
    Process process = program.start();
    // With a terminal for its input, Jupyter would answer Ctrl-C with a question.
    process.getOutputStream().close();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(process)));
    try {
      return process.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while running " + program.command().get(0));
    }
  }

  /** Ctrl-C reaches the program too, and a second signal would cut its cleaning up short. */
  private static void stop(Process process) {
    try {
      if (!process.waitFor(GRACE.toSeconds(), TimeUnit.SECONDS)) {
        process.destroy();
        process.waitFor(GRACE.toSeconds(), TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
