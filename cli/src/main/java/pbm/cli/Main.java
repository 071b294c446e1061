package pbm.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import pbm.cli.internal.Frame;
import pbm.cli.internal.Terminal;
import pbm.cli.internal.command.Commands;

/** The {@code pbm} command. */
public final class Main {
  private Main() {}

  /** Runs a command on the process's own streams, and exits with its code. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // System.out would swallow the error of a closed pipe or a full disk.
    Terminal terminal =
        Terminal.ofProcess(
            new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err));
    System.exit(Frame.run(Commands.ALL, terminal, args));
  }

  /**
   * Runs a command, writing UTF-8 to the given streams.
   *
   * @return 0 done or the claim holds, 1 refuted, 2 bad input, 3 undecided, 70 a fault in pbm, 141
   *     the reader of {@code out} has gone
   */
  public static int run(OutputStream out, OutputStream err, String... args) {
    return Frame.run(Commands.ALL, Terminal.of(out, err), args);
  }
}
