package pbm.toolkit.numerics;

/** An argument outside its domain or past a limit, with a message of one line. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** The quantity at fault. */
  private final String parameter;

  /** What is wrong with it. */
  private final String reason;

  /**
   * Creates the refusal "{@code parameter}: {@code reason}".
   *
   * @param parameter the quantity at fault, named as its command-line flag without the dashes
   * @param reason what is wrong and, for a limit, what to change
   */
  public InvalidInputException(String parameter, String reason) {
    super(parameter + ": " + reason);
    this.parameter = parameter;
    this.reason = reason;
  }

  /** Returns the name of the quantity at fault, such as {@code theta}. */
  public String parameter() {
    return parameter;
  }

  /** Returns what is wrong, without the name. */
  public String reason() {
    return reason;
  }
}
