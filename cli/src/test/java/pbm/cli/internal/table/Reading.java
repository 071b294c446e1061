package pbm.cli.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pbm.toolkit.numerics.Rationals;
import picocli.CommandLine;

/** A table read to its end, each row as exact numbers joined by spaces. */
record Reading(List<String> names, List<String> rows, List<String> notes) {
  static Reading of(String text, String... flags) throws IOException {
    return of(text.getBytes(UTF_8), false, flags);
  }

  static Reading of(byte[] bytes, boolean oneColumn, String... flags) throws IOException {
    Path file = Files.write(Files.createTempFile("table", ".csv"), bytes);
    try {
      TableOptions options = CommandLine.populateCommand(new TableOptions(), flags);
      List<String> notes = new ArrayList<>();
      Table table =
          oneColumn ? options.openColumn(file, notes::add) : options.open(file, notes::add);
      List<String> rows = new ArrayList<>();
      table.forEachRow(
          row ->
              rows.add(
                  IntStream.range(0, table.width())
                      .mapToObj(column -> Rationals.format(row.rational(column)))
                      .collect(Collectors.joining(" "))));
      return new Reading(table.names(), rows, notes);
    } finally {
      Files.delete(file);
    }
  }
}
