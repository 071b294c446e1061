package pbm.cli.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Makes text fit for a terminal. */
public final class Text {
  private static final int QUOTED_LENGTH = 40;
  private static final int WIDTH = 96;
  private static final String SYMBOLS = "αδεθσμ∞≤≥≈−–×·±½¼²₂√’‘“”…→";
  private static final List<String> SPELLINGS =
      List.of(
          "alpha", "delta", "epsilon", "theta", "sigma", "mu", "inf", "<=", ">=", "~", "-", "-",
          "x", "*", "+-", "1/2", "1/4", "^2", "2", "sqrt", "'", "'", "\"", "\"", "...", "->");

  private Text() {}

  /** Replaces whatever could break a line, move the cursor or reorder the text by a space. */
  public static String oneLine(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (Character.isISOControl(c)
          || (c >= 0x2028 && c <= 0x202E)
          || (c >= 0x2066 && c <= 0x2069)) {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }

  /** Quotes a user's text for a message, shortened and on one line. */
  public static String quote(String text) {
    return "'"
        + oneLine(text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text)
        + "'";
  }

  /** Returns "1 row" or "2 rows". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns the name of a constant as flags and JSON spell it. */
  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Breaks a paragraph at spaces, with later lines indented as far as the label is long. */
  static List<String> wrap(String label, String paragraph) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(label);
    for (String word : oneLine(paragraph).split(" ", -1)) {
      if (line.length() > label.length() && line.length() + word.length() > WIDTH) {
        lines.add(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(label.length()));
      }
      line.append(word).append(' ');
    }
    lines.add(line.toString().stripTrailing());
    return lines;
  }

  /** Spells a character in ASCII. */
  static String ascii(char c) {
    int symbol = SYMBOLS.indexOf(c);
    if (symbol >= 0) {
      return SPELLINGS.get(symbol);
    }
    char base = Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKD).charAt(0);
    return base < 128 ? String.valueOf(base) : "?";
  }
}
