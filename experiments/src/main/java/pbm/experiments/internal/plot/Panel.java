package pbm.experiments.internal.plot;

import java.util.List;
import java.util.stream.Stream;

/** One pair of axes and what is drawn in it. */
public record Panel(
    String title, String xLabel, String yLabel, boolean logX, boolean logY, List<Series> series) {
  /** Returns this panel with one more series. */
  public Panel plus(Series more) {
    List<Series> all = Stream.concat(series.stream(), Stream.of(more)).toList();
    return new Panel(title, xLabel, yLabel, logX, logY, all);
  }

  List<Series.Point> visible(Series one) {
    return one.points().stream()
        .filter(point -> Axis.shows(logX, point.x()) && Axis.shows(logY, point.y()))
        .toList();
  }
}
