package pbm.experiments.internal.plot;

import java.util.List;

/** Points that are drawn alike. */
public record Series(String name, Style style, List<Point> points) {
  /** How they are drawn. */
  public enum Style {
    LINE,
    POINTS,
    REFERENCE,
    RINGS
  }

  /** A point, and the ends of its bar. */
  public record Point(double x, double y, double low, double high) {}
}
