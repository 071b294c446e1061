package pbm.cli.internal.vectors;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import pbm.cli.internal.Refusal;
import pbm.cli.internal.Text;
import pbm.cli.internal.table.Row;
import pbm.cli.internal.table.Table;

/** The numeric columns of a delimited text file. */
final class TextFile implements VectorFile {
  /** Counting reads the numbers of these lines too, so a column of text is refused at once. */
  private static final int CHECKED_LINES = 1000;

  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(?:(?:grand |sub)?totals?|sum|mean|average):?");

  private final Table table;
  private final List<String> names;

  TextFile(Table table) {
    this.table = table;
    this.names = table.names();
  }

  @Override
  public int width() {
    return table.width();
  }

  @Override
  public String name(int column) {
    return names.get(column);
  }

  @Override
  public int column(String nameOrNumber) {
    return table.column(nameOrNumber);
  }

  @Override
  public boolean hasIndex() {
    return table.hasHeader() && width() > 1 && !table.isNamed(0);
  }

  @Override
  public long count(int[] columns) throws IOException {
    double[] values = new double[columns.length];
    Row[] last = new Row[1];
    long rows =
        table.forEachRow(
            row -> {
              last[0] = row;
              if (row.line() <= CHECKED_LINES) {
                read(row, columns, values);
              }
            });
    if (rows > 0) {
      refuseSummary(last[0]);
    }
    return rows;
  }

  @Override
  public void forEach(int[] columns, Consumer<double[]> action) throws IOException {
    double[] values = new double[columns.length];
    table.forEachRow(
        row -> {
          read(row, columns, values);
          action.accept(values);
        });
  }

  @Override
  public Refusal refusal(String reason) {
    return table.refusal(reason);
  }

  /** A row of totals depends on every client, so counting it as one would void the guarantee. */
  private void refuseSummary(Row row) {
    for (int column = 0; column < width(); column++) {
      if (SUMMARY.matcher(row.text(column)).matches()) {
        throw row.refusal(
            column,
            Text.quote(row.text(column))
                + " looks like a summary of the rows above; remove the row, or relabel a client's");
      }
    }
  }

  private static void read(Row row, int[] columns, double[] values) {
    Arrays.setAll(values, i -> cell(row, columns[i]));
  }

  private static double cell(Row row, int column) {
    try {
      return row.real(column);
    } catch (Refusal refusal) {
      boolean text = row.text(column).chars().anyMatch(Character::isLetter);
      throw text ? new Refusal(refusal.getMessage() + "; --exclude leaves a column out") : refusal;
    }
  }
}
