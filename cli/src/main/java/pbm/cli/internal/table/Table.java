package pbm.cli.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import pbm.cli.internal.Refusal;
import pbm.cli.internal.Text;

/** A delimited text file whose rows can be streamed any number of times, in constant memory. */
public final class Table {
  private final Source source;
  private final Layout layout;
  private final DecimalMark mark;
  private final Consumer<String> notes;
  private boolean gapNoted;

  Table(Source source, Layout layout, DecimalMark mark, Consumer<String> notes) {
    this.notes = notes;
    this.source = source;
    this.layout = layout;
    this.mark = mark;
  }

  /** Returns the number of columns. */
  public int width() {
    return layout.names().size();
  }

  /** Returns whether the file names its columns. */
  public boolean hasHeader() {
    return layout.hasHeader();
  }

  /** Returns whether the file names this column; a data frame's index, for one, has no name. */
  public boolean isNamed(int column) {
    return !layout.names().get(column).isEmpty();
  }

  /** Returns the columns' names, with "column 3" for a third column that has none. */
  public List<String> names() {
    return IntStream.range(0, width())
        .mapToObj(i -> isNamed(i) ? layout.names().get(i) : "column " + (i + 1))
        .toList();
  }

  /**
   * Finds a column by its name or, failing that, by its number from 1.
   *
   * @return its index from 0
   */
  public int column(String nameOrNumber) {
    String wanted = nameOrNumber.strip();
    List<String> names = layout.names();
    int[] found = IntStream.range(0, width()).filter(i -> names.get(i).equals(wanted)).toArray();
    if (found.length == 0) {
      found =
          IntStream.range(0, width()).filter(i -> names.get(i).equalsIgnoreCase(wanted)).toArray();
    }
    if (found.length > 1) {
      throw refusal("several columns are named " + Text.quote(wanted) + "; give the number of one");
    } else if (found.length == 1) {
      return found[0];
    } else if (wanted.matches("[1-9][0-9]{0,8}") && Integer.parseInt(wanted) <= width()) {
      return Integer.parseInt(wanted) - 1;
    }
    throw refusal(
        "has no column " + Text.quote(wanted) + "; give a name, or a number from 1 to " + width());
  }

  /**
   * Reads the file from its first data row, refusing any row of the wrong length.
   *
   * @return the number of rows
   */
  public long forEachRow(Consumer<Row> action) throws IOException {
    long count = 0;
    try (Records records = new Records(source, layout.firstLine() - 1, layout.delimiter(), false)) {
      for (Line line = records.next(); line != null; line = records.next()) {
        requireShape(line);
        // In a single column a spreadsheet saves an empty cell as a blank line.
        if (width() == 1 && !gapNoted && line.number() > layout.firstLine() + count) {
          gapNoted = true;
          notes.accept(
              "note: "
                  + source.name()
                  + ", line "
                  + (layout.firstLine() + count)
                  + ": blank lines are skipped, not read as missing values");
        }
        action.accept(new Row(this, line));
        count++;
      }
    }
    return count;
  }

  /** Returns a refusal that names the file. */
  public Refusal refusal(String reason) {
    return source.refusal(reason);
  }

  Refusal refusal(Line line, int column, String reason) {
    boolean named = column >= 0 && column < width() && isNamed(column);
    boolean mayBeHeader =
        line.number() == layout.firstLine()
            && (!hasHeader() || line.cells().stream().noneMatch(DecimalMark::isNumber));
    String hint = hasHeader() ? "remove it, or see --skip-lines" : "pass --header or --skip-lines";
    return new Refusal(
        source.name()
            + ", line "
            + line.number()
            + ", column "
            + (layout.offset() + column + 1)
            + (named ? " (" + Text.quote(layout.names().get(column)) + "): " : ": ")
            + reason
            + (mayBeHeader ? " (if this line is not data, " + hint + ")" : ""));
  }

  String cell(Line line, int column) {
    String cell = line.cells().get(layout.offset() + column);
    return cell.equals(Records.QUOTED_NOTHING) ? "" : cell;
  }

  DecimalMark mark() {
    return mark;
  }

  private void requireShape(Line line) {
    int cells = line.cells().size() - layout.offset();
    if (line.start() < layout.offset()) {
      throw refusal(line, line.start() - layout.offset(), "this column is empty in the rows above");
    }
    if (cells < width() || line.end() - layout.offset() > width()) {
      throw refusal(
          line,
          Math.min(cells, width()),
          "the row has "
              + Text.count(cells, "cell")
              + ", but the table has "
              + Text.count(width(), "column"));
    }
  }
}
