package pbm.cli.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Bad input that no single flag is to blame for, such as a line of a file. Exits with code 2. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates a refusal whose message names the place, the cause and, if there is one, the fix. */
  public Refusal(String message) {
    super(message);
  }

  /** Words a failure to read or write a file. */
  public static Refusal of(IOException failure) {
    if (!(failure instanceof FileSystemException onFile)) {
      return new Refusal(String.valueOf(failure.getMessage()));
    }
    String reason = onFile.getReason();
    if (failure instanceof NoSuchFileException) {
      reason = "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      reason = "a file of that name is in the way";
    } else if (failure instanceof NotDirectoryException) {
      reason = "is not a folder";
    }
    return new Refusal(onFile.getFile() + ": " + (reason == null ? "cannot be used" : reason));
  }
}
