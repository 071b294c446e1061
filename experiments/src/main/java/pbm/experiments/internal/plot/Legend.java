package pbm.experiments.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import pbm.experiments.internal.plot.Series.Style;

/** Gives each name one look in all panels, and lists the names in rows below them. */
final class Legend {
  static final int MARKER_SIZE = 6;

  private static final int ROW = 17;
  private static final int SAMPLE = 26;
  private static final int GAP = 16;

  /** Okabe and Ito's palette, without its yellow. The markers tell series apart in grey, too. */
  private static final int[] COLOURS = {0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0xD55E00, 0x56B4E9};

  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);

  private static final float[][] DASHES = {{6, 3}, {1.5f, 2.5f}, {7, 2.5f, 1.5f, 2.5f}};

  record Look(Color colour, BasicStroke stroke, Marker marker, Set<Style> styles) {}

  private final Map<String, Look> looks = new LinkedHashMap<>();
  private final List<List<String>> rows = new ArrayList<>();
  private final int width;

  Legend(List<Panel> panels, int width) {
    this.width = width;
    int coloured = 0;
    int broken = 0;
    for (Panel panel : panels) {
      for (Series series : panel.series()) {
        if (!looks.containsKey(series.name())) {
          boolean black = series.style() == Style.REFERENCE || series.style() == Style.RINGS;
          float[] dash =
              series.style() == Style.REFERENCE ? DASHES[broken++ % DASHES.length] : null;
          Color colour = black ? Color.BLACK : new Color(COLOURS[coloured % COLOURS.length]);
          Marker marker =
              switch (series.style()) {
                case RINGS -> new Ring();
                case REFERENCE -> SeriesMarkers.CROSS;
                case LINE, POINTS -> MARKERS.get(coloured++ % MARKERS.size());
              };
          looks.put(
              series.name(),
              new Look(
                  colour,
                  new BasicStroke(
                      black ? 1.1f : 1.5f,
                      BasicStroke.CAP_BUTT,
                      BasicStroke.JOIN_ROUND,
                      1,
                      dash,
                      0),
                  marker,
                  EnumSet.noneOf(Style.class)));
        }
        if (!panel.visible(series).isEmpty()) {
          look(series.name()).styles().add(series.style());
        }
      }
    }
    looks.keySet().stream().filter(name -> !name.isEmpty()).forEach(this::place);
  }

  Look look(String name) {
    return Objects.requireNonNull(looks.get(name));
  }

  int height() {
    return rows.size() * ROW + 4;
  }

  void paint(Graphics2D g, int top) {
    double y = top + ROW / 2.0;
    for (List<String> row : rows) {
      double x = (width - width(row) + GAP) / 2;
      for (String name : row) {
        Look look = look(name);
        g.setColor(look.colour());
        if (look.styles().contains(Style.LINE) || look.styles().contains(Style.REFERENCE)) {
          g.setStroke(look.stroke());
          g.draw(new Line2D.Double(x, y, x + SAMPLE - 4, y));
        }
        if (look.styles().contains(Style.POINTS) || look.styles().contains(Style.RINGS)) {
          look.marker().paint(g, x + SAMPLE / 2.0 - 2, y, MARKER_SIZE);
        }
        Lettering.draw(g, name, x + SAMPLE, y, 0);
        x += width(List.of(name));
      }
      y += ROW;
    }
  }

  private void place(String name) {
    if (look(name).styles().isEmpty()) {
      return;
    }
    if (rows.isEmpty() || width(rows.get(rows.size() - 1)) + width(List.of(name)) > width) {
      rows.add(new ArrayList<>());
    }
    rows.get(rows.size() - 1).add(name);
  }

  private static double width(List<String> names) {
    return names.stream().mapToDouble(name -> SAMPLE + Lettering.width(name) + GAP).sum();
  }

  private static final class Ring extends Marker {
    @Override
    public void paint(Graphics2D g, double x, double y, int size) {
      g.setStroke(new BasicStroke(0.8f));
      g.draw(new Ellipse2D.Double(x - size, y - size, 2.0 * size, 2.0 * size));
    }
  }
}
