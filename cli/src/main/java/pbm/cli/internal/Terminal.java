package pbm.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;

/** Standard output and standard error: UTF-8, or ASCII on a console that cannot show UTF-8. */
public final class Terminal {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;

  Terminal(OutputStream out, OutputStream err, boolean interactive, boolean ascii) {
    this.out = new PrintWriter(new BufferedWriter(new Sink(out, ascii, true), 1 << 16));
    this.err = new PrintWriter(new Sink(err, ascii, false));
    this.interactive = interactive;
  }

  /** Wraps streams that nobody watches. */
  public static Terminal of(OutputStream out, OutputStream err) {
    return new Terminal(out, err, false, false);
  }

  /**
   * Wraps the streams of this process. Java cannot ask whether standard error is a terminal, so the
   * launcher says so in {@code pbm.progress}; without it, a console is taken as the sign.
   */
  @SuppressWarnings("SystemConsoleNull") // It is null when redirected, on JDK 17 and 25.
  public static Terminal ofProcess(OutputStream out, OutputStream err) {
    Console console = System.console();
    boolean watched = console != null && isTerminal(console);
    return new Terminal(
        out,
        err,
        Boolean.parseBoolean(System.getProperty("pbm.progress", String.valueOf(watched))),
        console != null && watched && !console.charset().equals(UTF_8));
  }

  /** JDK 22 to 24 have a console even when redirected; before 22 the method is missing. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /** Returns standard output. A failed write ends the command. */
  public PrintWriter out() {
    return out;
  }

  /** Writes "pbm: message" as one line on standard error. */
  public void tell(String message) {
    err.print("pbm: " + Text.oneLine(message) + "\n");
    err.flush();
  }

  /** Starts a bar of {@code steps} steps on standard error, if that is a terminal. */
  public Progress progress(String task, long steps) {
    return interactive ? Progress.shown(err, task, steps) : Progress.hidden();
  }

  PrintWriter err() {
    return err;
  }

  /** Unchecked, so that it passes through {@code PrintWriter}, which hides an IOException. */
  static final class WriteFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    WriteFailure(IOException cause) {
      super(cause.getMessage(), cause);
    }
  }

  private static final class Sink extends Writer {
    private final Writer target;
    private final boolean ascii;
    private final boolean essential;

    Sink(OutputStream stream, boolean ascii, boolean essential) {
      this.target = new OutputStreamWriter(stream, UTF_8);
      this.ascii = ascii;
      this.essential = essential;
    }

    @Override
    public void write(char[] chars, int offset, int length) throws IOException {
      try {
        if (ascii) {
          for (int i = offset; i < offset + length; i++) {
            target.write(Text.ascii(chars[i]));
          }
        } else {
          target.write(chars, offset, length);
        }
        target.flush();
      } catch (IOException e) {
        if (essential) {
          throw new WriteFailure(e);
        }
        throw e;
      }
    }

    /** Every write is flushed, and the stream belongs to the caller. */
    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
