package pbm.experiments.internal.plot;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import pbm.experiments.internal.Decimals;

/**
 * The range and the ticks of an axis. XChart's own log axis labels whole decades only, which leaves
 * a range such as 0.75 to 6 with one label.
 *
 * @param from the start, as a power of ten on a log axis
 * @param to the end, likewise
 */
record Axis(boolean log, double from, double to) {
  private static final double MARGIN = 0.05;
  private static final int MOST_LABELS = 7;

  /** A tick without a label is a minor one. */
  record Tick(double value, String label) {}

  static boolean shows(boolean log, double value) {
    return Math.abs(value) < 1e300 && (!log || value > 0);
  }

  static Axis covering(boolean log, DoubleStream values) {
    DoubleSummaryStatistics range =
        values.filter(v -> shows(log, v)).map(v -> log ? Math.log10(v) : v).summaryStatistics();
    if (range.getCount() == 0) {
      return new Axis(log, 0, 1);
    }
    double span = range.getMax() - range.getMin();
    double size = log ? 1 : Math.abs(range.getMax());
    double margin = span > 1e-9 * size + 1e-290 ? MARGIN * span : size > 1e-290 ? size / 4 : 1;
    return new Axis(log, range.getMin() - margin, range.getMax() + margin);
  }

  /** Returns a value's place, from 0 at the start to 1 at the end. */
  double place(double value) {
    return ((log ? Math.log10(value) : value) - from) / (to - from);
  }

  List<Tick> ticks() {
    if (!log) {
      return evenTicks(from, to);
    }
    double decades = to - from;
    if (decades < 0.7) {
      return evenTicks(Math.pow(10, from), Math.pow(10, to));
    }
    int stride = (int) Math.ceil(decades / MOST_LABELS);
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(from); power <= to; power++) {
      for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
        double value = digit * Math.pow(10, power);
        String shown = decades < 1.2 ? "2346" : decades < 2.3 ? "25" : "";
        boolean labelled = digit == 1 ? power % stride == 0 : shown.contains("" + digit);
        boolean plain = from > -3.5 && to < 4.5;
        String label =
            plain || power == 0 ? Decimals.format(value, 1) : scientific("" + digit, power);
        if (place(value) >= 0 && place(value) <= 1) {
          ticks.add(new Tick(value, labelled ? label : ""));
        }
      }
    }
    return ticks;
  }

  private static List<Tick> evenTicks(double least, double most) {
    double rough = (most - least) / MOST_LABELS;
    double unit = Math.pow(10, Math.floor(Math.log10(rough)));
    double step = unit * (rough <= 2 * unit ? 2 : rough <= 5 * unit ? 5 : 10);
    List<Tick> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(least / step); i * step <= most && step > 0; i++) {
      String label = Decimals.format(i * step, 12);
      int e = label.indexOf('e');
      if (e >= 0) {
        label = scientific(label.substring(0, e), Integer.parseInt(label.substring(e + 1)));
      }
      ticks.add(new Tick(i * step, label.replace('-', '−')));
    }
    return ticks;
  }

  private static String scientific(String mantissa, int power) {
    StringBuilder text = new StringBuilder(mantissa.equals("1") ? "10" : mantissa + "×10");
    for (char c : Integer.toString(power).toCharArray()) {
      text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0'));
    }
    return text.toString();
  }
}
