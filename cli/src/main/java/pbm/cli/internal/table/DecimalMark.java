package pbm.cli.internal.table;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pbm.cli.internal.Text;
import pbm.toolkit.numerics.InvalidInputException;

/**
 * What is known of a file's decimal mark. A cell that has one reading is read whatever the rest of
 * the file looks like. Only cells such as {@code 1,234} and {@code 1.234} have two.
 */
enum DecimalMark {
  /** Given by flag. */
  POINT,
  /** Given by flag. */
  COMMA,
  /** Other cells, or the delimiter, suggest a point. */
  LIKELY_POINT,
  /** Other cells suggest a comma. */
  LIKELY_COMMA,
  /** Nothing settles it. */
  UNKNOWN;

  private static final int MAX_LENGTH = 4000;
  private static final Pattern TWO_READINGS = Pattern.compile("[-+−]?[1-9][0-9]{0,2}[.,][0-9]{3}");
  private static final Pattern FRACTION = Pattern.compile("[-+]?[0-9.]++ ?/ ?[0-9.eE+]++");
  private static final Pattern WITH_POINT = number("\\.", ",");
  private static final Pattern WITH_COMMA = number(",", "\\.");

  private static Pattern number(String mark, String group) {
    return Pattern.compile(
        "([-+]?)(?="
            + mark
            + "?[0-9])([1-9][0-9]{0,2}(?:["
            + group
            + " '’\u00A0\u202F][0-9]{3})++|[0-9]*+)(?:"
            + mark
            + "([0-9]*+))?([eE][-+]?[0-9]++)?[ \u00A0\u202F]?(%?)");
  }

  /** Returns whether the cell is a number under either mark. */
  static boolean isNumber(String cell) {
    return isPlain(cell)
        || read(WITH_POINT, cell) != null
        || read(WITH_COMMA, cell) != null
        || FRACTION.matcher(cell).matches();
  }

  /** Weighs the cells that have only one reading. */
  static DecimalMark of(List<Line> data, char delimiter) {
    boolean point = false;
    boolean comma = false;
    boolean several = false;
    for (Line line : data) {
      several |= line.cells().size() > 1;
      for (String cell : line.cells()) {
        boolean telling = (!point && cell.contains(".")) || (!comma && cell.contains(","));
        if (telling && !TWO_READINGS.matcher(cell).matches()) {
          point |= read(WITH_POINT, cell) != null;
          comma |= read(WITH_COMMA, cell) != null;
        }
      }
    }
    if (point != comma) {
      return point ? LIKELY_POINT : LIKELY_COMMA;
    }
    // Semicolons are written where the comma is the decimal mark, and the point groups thousands.
    return comma || (delimiter == ';' && several) ? UNKNOWN : LIKELY_POINT;
  }

  /** Rewrites a cell as {@code Rationals} reads it; what is no number comes back unchanged. */
  String standardize(String cell) {
    if (isPlain(cell) && (this == POINT || this == LIKELY_POINT || cell.indexOf('.') < 0)) {
      return cell;
    }
    String point = this == COMMA ? null : read(WITH_POINT, cell);
    String comma = this == POINT ? null : read(WITH_COMMA, cell);
    if (point != null && comma != null && !point.equals(comma)) {
      if (cell.contains(",") ? this == LIKELY_COMMA : this == LIKELY_POINT) {
        return this == LIKELY_COMMA ? comma : point;
      }
      throw new InvalidInputException(
          "decimal",
          Text.quote(cell)
              + " is "
              + point
              + " with --decimal point and "
              + comma
              + " with --decimal comma; pass one of them");
    }
    if (point == null && comma == null && !cell.contains("/") && isNumber(cell)) {
      throw new InvalidInputException(
          "decimal", Text.quote(cell) + " is not a number under --decimal " + Text.name(this));
    }
    return point != null ? point : comma != null ? comma : cell;
  }

  /** Returns whether the cell is digits with at most a sign, a point and an exponent. */
  static boolean isPlain(String cell) {
    int start = afterSign(cell, 0);
    int end = afterDigits(cell, start);
    int digits = end - start;
    if (end < cell.length() && cell.charAt(end) == '.') {
      int fraction = end + 1;
      end = afterDigits(cell, fraction);
      digits += end - fraction;
    }
    if (end < cell.length() && (cell.charAt(end) == 'e' || cell.charAt(end) == 'E')) {
      int exponent = afterSign(cell, end + 1);
      end = afterDigits(cell, exponent);
      digits = end > exponent ? digits : 0;
    }
    return digits > 0 && end == cell.length() && end <= MAX_LENGTH;
  }

  private static int afterSign(String cell, int at) {
    return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String cell, int from) {
    int at = from;
    while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Maps the typographic minus, and the full-width forms of East Asian keyboards, to ASCII. */
  private static String narrow(String cell) {
    char[] chars = cell.replace('−', '-').toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] >= '！' && chars[i] <= '～') {
        chars[i] = (char) (chars[i] - '！' + '!');
      }
    }
    return new String(chars);
  }

  private static @Nullable String read(Pattern style, String cell) {
    Matcher parts = style.matcher(narrow(cell));
    if (cell.length() > MAX_LENGTH || !parts.matches()) {
      return null;
    }
    StringBuilder number = new StringBuilder(parts.group(1));
    parts.group(2).chars().filter(Character::isDigit).forEach(number::appendCodePoint);
    if (parts.group(3) != null) {
      number.append('.').append(parts.group(3));
    }
    if (parts.group(4) != null) {
      number.append(parts.group(4));
    }
    return number.append(parts.group(5).isEmpty() ? "" : "/100").toString();
  }
}
