package pbm.mutation;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A line of a file in terms/: an expression, found by the text around it, and what replaces it. */
record Term(String className, Pattern place, String replacement) {
  private static final Pattern LINE = Pattern.compile("(\\S+): (.*)«(.+)»(.*?)(?: => (.+))?");

  static Term parse(String line) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      throw new IllegalArgumentException("terms: cannot read " + line);
    }
    String place =
        anySpacing(parts.group(2))
            + "\\s*("
            + anySpacing(parts.group(3))
            + ")\\s*"
            + anySpacing(parts.group(4));
    return new Term(
        parts.group(1), Pattern.compile(place), parts.group(5) == null ? "0" : parts.group(5));
  }

  private static String anySpacing(String code) {
    return Arrays.stream(code.strip().split("\\s+|(?=\\.[a-z])|(?<=\\()"))
        .map(Pattern::quote)
        .collect(Collectors.joining("\\s*"));
  }
}
