package pbm.cli.internal.table;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The start of a file, from which its layout is guessed. Reading checks every row against the
 * guess.
 *
 * @param skipped the lines before the table that {@code --skip-lines} or {@code sep=} account for
 * @param declared the delimiter of a spreadsheet's {@code sep=} line
 * @param text the first characters after those lines
 */
record Sample(Source source, long skipped, @Nullable Character declared, String text) {
  private static final int ROWS = 200;
  private static final int MIN_ROWS = 3;
  private static final int CHARS = 1 << 16;
  private static final Pattern SEP = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t ]*+(?:\\R|$)");

  static Sample of(Source source, long skipped) throws IOException {
    char[] head = new char[CHARS];
    int length = 0;
    try (Reader reader = source.open(skipped)) {
      for (int count = 0; count >= 0 && length < CHARS; ) {
        length += count;
        count = reader.read(head, length, CHARS - length);
      }
    }
    String text = new String(head, 0, length);
    Matcher sep = SEP.matcher(text);
    return sep.lookingAt() && Delimiters.isUsable(sep.group(1).charAt(0))
        ? new Sample(source, skipped + 1, sep.group(1).charAt(0), text)
        : new Sample(source, skipped, null, text);
  }

  /** Returns the first records, as this delimiter splits them. */
  List<Line> lines(char delimiter) throws IOException {
    List<Line> lines = new ArrayList<>();
    try (Records records = new Records(source, skipped, delimiter, true)) {
      long chars = 0;
      while (lines.size() < MIN_ROWS || (lines.size() < ROWS && chars < CHARS)) {
        Line line = records.next();
        if (line == null) {
          break;
        }
        lines.add(line);
        chars += records.lastSize();
      }
    }
    return lines;
  }
}
