package pbm.cli.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pbm.cli.internal.Text;

/**
 * Where the table is in its file.
 *
 * @param firstLine the line of the first data row; all above it is title, header or blank
 * @param offset the number of empty columns to the left of the table
 * @param names one a column; empty strings where the file gives none
 */
record Layout(
    char delimiter,
    long firstLine,
    int offset,
    List<String> names,
    boolean hasHeader,
    DecimalMark decimalMark) {
  private static final int MAX_TITLES = 30;
  private static final Pattern DAMAGED_NUMBER =
      Pattern.compile(
          "(?i)[-+]?(?:nan|n/?a|null|none|inf|infinity|∞|\\?|-|#[a-z/0]++[!?]?)"
              + "|\"\"|[-+−'=]?[.,]?[0-9]\\S*+|\\S?[.,] ?[0-9]++\\S?");
  private static final Pattern USUAL_NAME =
      Pattern.compile("(?i)[pqx]|p_?i|probs?|probability|probabilities|values?");

  static Layout of(Sample sample, char delimiter, @Nullable Boolean header, Consumer<String> notes)
      throws IOException {
    Source source = sample.source();
    List<Line> lines = sample.lines(delimiter);
    if (lines.isEmpty()) {
      throw source.refusal("has no rows");
    }
    int width = usualWidth(lines);
    int start = Boolean.FALSE.equals(header) ? 0 : preamble(lines, width);
    boolean named = start > 0 && isHeader(lines.get(start - 1), width);
    if (Boolean.TRUE.equals(header) && !named) {
      start++;
      named = true;
    }
    if (start >= lines.size()) {
      Line last = lines.get(lines.size() - 1);
      throw last.cells().stream().anyMatch(cell -> cell.contains("\n") || cell.contains("\r"))
          ? source.refusal(last.number(), "a quotation mark is not closed")
          : source.refusal("has no rows of numbers, only text such as " + Text.quote(last.first()));
    }
    List<Line> data = lines.subList(start, lines.size());
    Line names = named ? withoutHash(lines.get(start - 1), delimiter) : null;
    if (header == null && !named && isColumnNumbers(data)) {
      throw source.refusal(
          data.get(0).number(),
          "0, 1, ... may be column names or data; pass --header or --no-header");
    }
    for (Line title : lines.subList(0, named ? start - 1 : start)) {
      notes.accept(note(source, title, "a title"));
    }
    // Among several columns one typo cannot make a row all text. In a single column it can, and
    // under another line of full width the text may be a row of placeholders.
    if (header == null
        && names != null
        && (width == 1
            ? !USUAL_NAME.matcher(names.first()).matches()
            : start > 1 && lines.get(start - 2).filled() >= width)) {
      notes.accept(note(source, names, "the header"));
    }
    int left = data.stream().mapToInt(Line::start).min().orElseThrow();
    int offset = names == null ? left : Math.min(left, names.start());
    int end = names == null ? Math.max(offset + 1, usualEnd(data)) : headerEnd(names, data);
    return new Layout(
        delimiter,
        data.get(0).number(),
        offset,
        IntStream.range(offset, end)
            .mapToObj(i -> names == null ? "" : names.cells().get(i))
            .toList(),
        named,
        DecimalMark.of(data, delimiter));
  }

  /** Counts the lines above the data. Whatever may be a damaged data row is left as data. */
  private static int preamble(List<Line> lines, int width) {
    int start = 0;
    while (start < Math.min(lines.size(), MAX_TITLES)) {
      Line line = lines.get(start);
      boolean title =
          line.filled() < width && !isNumeric(line.first()) && headerFollows(lines, start, width);
      if (!title && !isText(line) && !line.first().startsWith("# ")) {
        break;
      }
      start++;
      if (width == 1 && USUAL_NAME.matcher(line.first()).matches()) {
        return start;
      }
    }
    boolean wordBeforeNumber =
        width == 1 && start > 0 && lines.get(start - 1).first().matches("\\S+ [0-9]*[.,][0-9]+");
    return wordBeforeNumber ? start - 1 : start;
  }

  /** A short line with a number in it, such as "Year,2024", is a title if a header comes later. */
  private static boolean headerFollows(List<Line> lines, int index, int width) {
    return lines.subList(index, lines.size()).stream()
        .filter(line -> line.filled() >= width)
        .findFirst()
        .filter(Layout::isText)
        .isPresent();
  }

  private static boolean isText(Line line) {
    return line.cells().stream().noneMatch(DecimalMark::isNumber)
        && line.cells().stream().anyMatch(cell -> !cell.isEmpty() && !isNumeric(cell));
  }

  private static boolean isNumeric(String cell) {
    return DecimalMark.isNumber(cell) || DAMAGED_NUMBER.matcher(cell).matches();
  }

  /** One cell above several columns is a title, unless it stands above the last of two. */
  private static boolean isHeader(Line line, int width) {
    if (line.first().startsWith("#")) {
      return isText(line)
          && line.filled() - (line.first().equals("#") && line.filled() > width ? 1 : 0) == width;
    }
    return width == 1 || 2 * line.filled() > width || (width == 2 && line.start() == 1);
  }

  /** NumPy writes its header as a comment. */
  private static Line withoutHash(Line line, char delimiter) {
    if (delimiter == ' ' && line.first().equals("#") && line.filled() > 1) {
      return new Line(line.number(), line.cells().subList(1, line.cells().size()));
    }
    return new Line(
        line.number(), line.cells().stream().map(cell -> cell.replaceFirst("^# +", "")).toList());
  }

  /** Pandas names unnamed columns 0, 1, 2 and so on. */
  private static boolean isColumnNumbers(List<Line> data) {
    List<String> first = data.get(0).cells();
    return first.size() > 1
        && IntStream.range(0, first.size()).allMatch(i -> first.get(i).equals(String.valueOf(i)))
        && data.stream()
            .flatMap(line -> line.cells().stream())
            .anyMatch(cell -> cell.contains(".") || cell.contains(","));
  }

  private static int usualWidth(List<Line> lines) {
    List<Line> lower = lines.subList(lines.size() / 2, lines.size());
    return Math.max(1, usualEnd(lower) - lower.stream().mapToInt(Line::start).min().orElseThrow());
  }

  /** The most frequent length of a row, less the columns that are empty throughout. */
  private static int usualEnd(List<Line> lines) {
    Map<Integer, Long> counts =
        lines.stream()
            .collect(
                Collectors.groupingBy(
                    line -> line.cells().size(), TreeMap::new, Collectors.counting()));
    int size = lines.get(0).cells().size();
    for (Map.Entry<Integer, Long> entry : counts.entrySet()) {
      if (entry.getValue() > counts.getOrDefault(size, 0L)) {
        size = entry.getKey();
      }
    }
    return Math.min(size, lines.stream().mapToInt(Line::end).max().orElseThrow());
  }

  private static int headerEnd(Line names, List<Line> data) {
    return Math.max(names.end(), Math.min(names.cells().size(), usualEnd(data)));
  }

  private static String note(Source source, Line line, String role) {
    return "note: "
        + source.name()
        + ", line "
        + line.number()
        + ": read "
        + Text.quote(line.first())
        + " as "
        + role
        + ", not as data";
  }
}
