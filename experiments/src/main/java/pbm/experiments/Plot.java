package pbm.experiments;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import pbm.experiments.internal.AtomicFile;
import pbm.experiments.internal.plot.Export;
import pbm.experiments.internal.plot.Panel;
import pbm.experiments.internal.plot.Series;
import pbm.experiments.internal.plot.Series.Style;
import pbm.toolkit.numerics.InvalidInputException;

/**
 * A plot of one or more panels, with colour-blind-safe colours and the legend below. Immutable.
 *
 * <pre>{@code
 * Plot.of("m", "ε").logX().line("θ = 1/4", new double[] {1, 4, 16}, m -> cost(m)).image();
 * }</pre>
 *
 * <p>Series of one name share a colour and an entry in the legend. A point that an axis cannot show
 * (NaN, infinite, or not positive on a log axis) is left out.
 */
public final class Plot {
  private final List<Panel> panels;

  private Plot(List<Panel> panels) {
    this.panels = List.copyOf(panels);
  }

  /** Returns one empty panel with these axis labels. */
  public static Plot of(String xLabel, String yLabel) {
    return new Plot(List.of(new Panel("", xLabel, yLabel, false, false, List.of())));
  }

  /** Gives the last panel a title. */
  public Plot title(String title) {
    return last(p -> new Panel(title, p.xLabel(), p.yLabel(), p.logX(), p.logY(), p.series()));
  }

  /** Makes the last panel's horizontal axis logarithmic. */
  public Plot logX() {
    return last(p -> new Panel(p.title(), p.xLabel(), p.yLabel(), true, p.logY(), p.series()));
  }

  /** Makes the last panel's vertical axis logarithmic. */
  public Plot logY() {
    return last(p -> new Panel(p.title(), p.xLabel(), p.yLabel(), p.logX(), true, p.series()));
  }

  /** Adds a line. */
  public Plot line(String name, double[] x, double[] y) {
    return add(name, Style.LINE, x, y, y, y);
  }

  /** Adds the line of a function, evaluated at each x. */
  public Plot line(String name, double[] x, DoubleUnaryOperator y) {
    return line(name, x, Arrays.stream(x).map(y).toArray());
  }

  /** Adds markers. */
  public Plot points(String name, double[] x, double[] y) {
    return intervals(name, x, y, y, y);
  }

  /** Adds a line with a marker at each point. */
  public Plot curve(String name, double[] x, double[] y) {
    return line(name, x, y).points(name, x, y);
  }

  /** Adds markers, each with a bar from {@code low} to {@code high}. */
  public Plot intervals(String name, double[] x, double[] y, double[] low, double[] high) {
    return add(name, Style.POINTS, x, y, low, high);
  }

  /** Adds a black broken line, for a yardstick or a bound. */
  public Plot reference(String name, double[] x, double[] y) {
    return add(name, Style.REFERENCE, x, y, y, y);
  }

  /** Adds black rings, which call attention to points of other series. */
  public Plot rings(String name, double[] x, double[] y) {
    return add(name, Style.RINGS, x, y, y, y);
  }

  /**
   * Appends another plot's panels. They are laid out three to a row if that comes out even, or two.
   */
  public Plot beside(Plot other) {
    List<Panel> both = new ArrayList<>(panels);
    both.addAll(other.panels);
    return new Plot(both);
  }

  /**
   * Draws the plot at a size for the screen.
   *
   * @throws IllegalStateException if this machine has no fonts
   */
  public BufferedImage image() {
    return Export.image(panels, 1.5);
  }

  /** Returns a PNG file at a size for print. */
  public byte[] toPng() {
    return Export.png(panels);
  }

  /** Returns a PDF file, whose text is drawn as outlines and so needs no font to be read. */
  public byte[] toPdf() {
    return Export.pdf(panels);
  }

  /** Writes a {@code .png} or a {@code .pdf} file, whole or not at all. */
  public void save(Path file) throws IOException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".png") && !name.endsWith(".pdf")) {
      throw new InvalidInputException("file", "must end in .png or .pdf, unlike " + file);
    }
    AtomicFile.write(file, name.endsWith(".png") ? toPng() : toPdf());
  }

  @Override
  public String toString() {
    List<String> parts = panels.stream().map(p -> p.yLabel() + " against " + p.xLabel()).toList();
    return "Plot(" + String.join("; ", parts) + "); image() draws it";
  }

  private Plot add(String name, Style style, double[] x, double[] y, double[] low, double[] high) {
    List<Series.Point> points = new ArrayList<>();
    for (double[] values : List.of(y, low, high)) {
      if (values.length != x.length) {
        throw new InvalidInputException(
            "series", name + " has " + x.length + " values of x and " + values.length + " of y");
      }
    }
    for (int i = 0; i < x.length; i++) {
      points.add(new Series.Point(x[i], y[i], low[i], high[i]));
    }
    return last(panel -> panel.plus(new Series(name, style, points)));
  }

  private Plot last(UnaryOperator<Panel> change) {
    List<Panel> changed = new ArrayList<>(panels);
    changed.set(panels.size() - 1, change.apply(panels.get(panels.size() - 1)));
    return new Plot(changed);
  }
}
