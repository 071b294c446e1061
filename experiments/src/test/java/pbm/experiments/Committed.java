package pbm.experiments;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The figures that are under version control. */
public final class Committed {
  public static final Path FOLDER = Path.of("..", "paper-figures");

  private Committed() {}

  /** Reads an item's data. */
  public static Table table(String id) {
    try {
      return Table.fromCsv(Files.readString(FOLDER.resolve(id + ".csv")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
