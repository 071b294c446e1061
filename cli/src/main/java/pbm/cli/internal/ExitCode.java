package pbm.cli.internal;

/** The exit codes, which scripts are written against. */
public final class ExitCode {
  /** Done, or the claim holds. */
  public static final int DONE = 0;

  /** A claim is refuted. */
  public static final int REFUTED = 1;

  /** Bad input, or a limit. */
  public static final int BAD_INPUT = 2;

  /** A claim is neither proved nor refuted. */
  public static final int UNDECIDED = 3;

  /** A fault in pbm. */
  public static final int FAULT = 70;

  /** What a shell reports for a process whose reader has gone: 128 + SIGPIPE. */
  public static final int CLOSED_PIPE = 141;

  private ExitCode() {}
}
