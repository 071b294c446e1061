package pbm.experiments.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import pbm.toolkit.numerics.InvalidInputException;

/** Writes files that appear whole or not at all. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Writes text as UTF-8. */
  public static void write(Path file, String text) throws IOException {
    write(file, text.getBytes(UTF_8));
  }

  /** Writes beside the file, and then renames. */
  public static void write(Path file, byte[] bytes) throws IOException {
    Path temporary = file.resolveSibling(temporaryName());
    try {
      Files.write(temporary, bytes, StandardOpenOption.CREATE_NEW);
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** Makes the folder if it is missing, and refuses it under {@code flag} if it takes no file. */
  public static void requireWritable(String flag, Path folder) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InvalidInputException(flag, folder + " is a file, not a folder");
    }
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      // Permission bits miss read-only mounts, so a file is really made.
      Files.delete(Files.createFile(folder.resolve(temporaryName())));
    } catch (IOException e) {
      throw new InvalidInputException(flag, "cannot write in " + folder + "; name another folder");
    }
  }

  /** {@code createTempFile} would leave the result readable by its owner alone. */
  private static String temporaryName() {
    return ".pbm-" + UUID.randomUUID() + ".tmp";
  }
}
