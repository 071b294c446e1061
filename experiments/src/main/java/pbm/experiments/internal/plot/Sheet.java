package pbm.experiments.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import pbm.experiments.internal.plot.Series.Point;
import pbm.experiments.internal.plot.Series.Style;

/** Lays out panels, in points. XChart draws the data of each, inside axes that are drawn here. */
final class Sheet {
  private static final int LEFT = 70;
  private static final int RIGHT = 14;
  private static final int TOP = 24;
  private static final int BOTTOM = 42;
  private static final int PANEL_HEIGHT = 290;
  private static final Color GRID = new Color(0xE4E4E4);
  private static final Color CLEAR = new Color(0, true);

  private final List<Panel> panels;
  private final int columns;
  private final int panelWidth;
  private final Legend legend;

  Sheet(List<Panel> panels) {
    this.panels = panels;
    this.columns = panels.size() % 3 == 0 ? 3 : Math.min(2, panels.size());
    this.panelWidth = columns == 1 ? 480 : columns == 2 ? 380 : 320;
    this.legend = new Legend(panels, columns * panelWidth);
  }

  int width() {
    return columns * panelWidth;
  }

  int height() {
    return (panels.size() + columns - 1) / columns * PANEL_HEIGHT + legend.height();
  }

  void paint(Graphics2D g) {
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width(), height());
    for (int i = 0; i < panels.size(); i++) {
      Graphics2D inside = (Graphics2D) g.create();
      inside.translate(i % columns * panelWidth + LEFT, i / columns * PANEL_HEIGHT + TOP);
      paint(inside, panels.get(i), panelWidth - LEFT - RIGHT, PANEL_HEIGHT - TOP - BOTTOM);
      inside.dispose();
    }
    legend.paint(g, height() - legend.height());
  }

  private void paint(Graphics2D g, Panel panel, int width, int height) {
    List<Point> all = panel.series().stream().flatMap(s -> panel.visible(s).stream()).toList();
    Axis x = Axis.covering(panel.logX(), all.stream().mapToDouble(Point::x));
    Axis y =
        Axis.covering(
            panel.logY(),
            all.stream().flatMapToDouble(p -> DoubleStream.of(p.y(), p.low(), p.high())));
    g.setStroke(new BasicStroke(0.6f));
    for (Axis.Tick tick : x.ticks()) {
      double at = width * x.place(tick.value());
      rule(g, tick, new Line2D.Double(at, height, at, 0));
      Lettering.draw(g, tick.label(), at, height + 12, 0.5);
    }
    double widest = 0;
    for (Axis.Tick tick : y.ticks()) {
      double at = height * (1 - y.place(tick.value()));
      rule(g, tick, new Line2D.Double(0, at, width, at));
      Lettering.draw(g, tick.label(), -6, at, 1);
      widest = Math.max(widest, Lettering.width(tick.label()));
    }
    g.setColor(Color.BLACK);
    g.draw(new Rectangle2D.Double(0, 0, width, height));
    Lettering.draw(g, panel.title(), width / 2.0, -11, 0.5);
    Lettering.draw(g, panel.xLabel(), width / 2.0, height + 29, 0.5);
    XYChart chart = chart(panel, x, y, width, height);
    if (!chart.getSeriesMap().isEmpty()) {
      Graphics2D data = (Graphics2D) g.create();
      chart.paint(data, width, height);
      data.dispose();
    }
    for (Series series : panel.series()) {
      if (series.style() == Style.REFERENCE) {
        // XChart restarts a dash pattern at every point, which makes a dense line look solid.
        Path2D path = new Path2D.Double();
        for (Point point : panel.visible(series)) {
          double across = width * x.place(point.x());
          double down = height * (1 - y.place(point.y()));
          if (path.getCurrentPoint() == null) {
            path.moveTo(across, down);
          }
          path.lineTo(across, down);
        }
        g.setColor(Color.BLACK);
        g.setStroke(legend.look(series.name()).stroke());
        g.draw(path);
      }
    }
    g.rotate(-Math.PI / 2);
    Lettering.draw(g, panel.yLabel(), -height / 2.0, -Math.min(LEFT - 7, widest + 18), 0.5);
  }

  /** Draws a tick at the start of a line across the panel, and that line too for a major tick. */
  private static void rule(Graphics2D g, Axis.Tick tick, Line2D across) {
    boolean major = !tick.label().isEmpty();
    if (major) {
      g.setColor(GRID);
      g.draw(across);
    }
    double length = major ? 4 : 2;
    double endX = across.getX1() + length * Math.signum(across.getX2() - across.getX1());
    double endY = across.getY1() + length * Math.signum(across.getY2() - across.getY1());
    g.setColor(Color.BLACK);
    g.draw(new Line2D.Double(across.getX1(), across.getY1(), endX, endY));
  }

  private XYChart chart(Panel panel, Axis x, Axis y, int width, int height) {
    XYChart chart = bareUnitSquare(width, height);
    for (Series series : panel.series()) {
      List<Point> points = panel.visible(series);
      if (points.isEmpty() || series.style() == Style.REFERENCE) {
        continue;
      }
      Legend.Look look = legend.look(series.name());
      for (Point point : points) {
        if (point.low() < point.high()) {
          double at = x.place(point.x());
          double low = Axis.shows(y.log(), point.low()) ? y.place(point.low()) : 0;
          double high = Axis.shows(y.log(), point.high()) ? y.place(point.high()) : 1;
          add(chart, look, new double[] {at, at}, new double[] {low, high})
              .setLineStyle(new BasicStroke(1));
        }
      }
      XYSeries drawn =
          add(
              chart,
              look,
              points.stream().mapToDouble(point -> x.place(point.x())).toArray(),
              points.stream().mapToDouble(point -> y.place(point.y())).toArray());
      if (series.style() == Style.POINTS || series.style() == Style.RINGS) {
        drawn.setMarker(look.marker()).setLineStyle(SeriesLines.NONE);
      }
    }
    return chart;
  }

  private static XYSeries add(XYChart chart, Legend.Look look, double[] x, double[] y) {
    XYSeries series = chart.addSeries("series " + chart.getSeriesMap().size(), x, y);
    series.setMarker(SeriesMarkers.NONE).setMarkerColor(look.colour());
    series.setLineColor(look.colour()).setLineStyle(look.stroke());
    return series;
  }

  private static XYChart bareUnitSquare(int width, int height) {
    XYChart chart = new XYChart(width, height);
    XYStyler style = chart.getStyler();
    style.setXAxisMin(0.0).setXAxisMax(1.0).setYAxisMin(0.0).setYAxisMax(1.0);
    style.setAxisTicksVisible(false).setAxisTitlesVisible(false).setPlotGridLinesVisible(false);
    style.setPlotTicksMarksVisible(false).setPlotMargin(0);
    style.setLegendVisible(false).setChartTitleVisible(false).setPlotBorderVisible(false);
    style.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR);
    style.setChartPadding(0).setPlotContentSize(1).setMarkerSize(Legend.MARKER_SIZE);
    return chart;
  }
}
