package org.trapeze.harness;

import java.util.List;
import java.util.Locale;
import org.trapeze.Method;

/**
 * The performance profile of Dolan and Moré (Mathematical Programming 91, 2002) as SVG: for each
 * method, the share of models that it solves within a factor of the fastest method's time.
 */
final class PerformanceProfile {
  /** Shorter times count as this, since their ratios are noise. */
  private static final double LEAST_SECONDS = 1e-4;

  private static final int LEFT = 56;
  private static final int TOP = 12;
  private static final int WIDTH = 620;
  private static final int HEIGHT = 260;
  private static final int MAX_TICKS = 10;

  private final StringBuilder svg = new StringBuilder();
  private final int models;
  private final int doublings;

  private PerformanceProfile(int models, int doublings) {
    this.models = models;
    this.doublings = doublings;
  }

  /** Returns, in ascending order, a method's time over the best on each model that it solves. */
  static double[] ratios(Method method, List<ModelResult> results) {
    return results.stream()
        .flatMapToDouble(
            result ->
                result.runs().stream()
                    .filter(run -> run.method() == method && run.solved())
                    .mapToDouble(run -> time(run) / best(result)))
        .sorted()
        .toArray();
  }

  private static double best(ModelResult result) {
    return result.runs().stream()
        .filter(Run::solved)
        .mapToDouble(PerformanceProfile::time)
        .min()
        .orElseThrow();
  }

  private static double time(Run run) {
    return Math.max(LEAST_SECONDS, run.seconds());
  }

  static String draw(List<Method> methods, List<ModelResult> results) {
    List<double[]> ratios = methods.stream().map(method -> ratios(method, results)).toList();
    double worst = 1;
    for (double[] sorted : ratios) {
      worst = sorted.length == 0 ? worst : Math.max(worst, sorted[sorted.length - 1]);
    }
    PerformanceProfile profile =
        new PerformanceProfile(Math.max(1, results.size()), Math.getExponent(worst) + 1);
    profile.axes();
    for (int series = 0; series < methods.size(); series++) {
      profile.curve(series, methods.get(series), ratios.get(series));
    }
    return "<svg viewBox=\"0 0 860 320\" role=\"img\" aria-label=\"Performance profile\">"
        + profile.svg
        + "</svg>\n";
  }

  private void axes() {
    for (int quarter = 0; quarter <= 4; quarter++) {
      double y = y(quarter / 4.0);
      path("grid", "M" + point(LEFT, y) + "h" + WIDTH);
      text(LEFT - 8, y + 4, "end", 25 * quarter + "%");
    }
    for (int power = 0; power <= doublings; power += doublings / MAX_TICKS + 1) {
      double ratio = Math.scalb(1.0, power);
      path("grid", "M" + point(x(ratio), TOP) + "v" + HEIGHT);
      text(x(ratio), TOP + HEIGHT + 18, "middle", Formats.significant(ratio, 6) + "×");
    }
    text(LEFT + WIDTH / 2.0, TOP + HEIGHT + 40, "middle", "time over that of the fastest method");
  }

  private void curve(int series, Method method, double[] ratios) {
    StringBuilder steps = new StringBuilder();
    int fastest = 0;
    while (fastest < ratios.length && ratios[fastest] == 1) {
      fastest++;
    }
    steps.append('M').append(point(LEFT, y((double) fastest / models)));
    for (int solved = fastest; solved < ratios.length; solved++) {
      steps.append('H').append(rounded(x(ratios[solved])));
      steps.append('V').append(rounded(y((solved + 1.0) / models)));
    }
    String style = "curve series" + series;
    path(style, steps + "H" + (LEFT + WIDTH));
    int legend = TOP + 8 + 22 * series;
    path(style, "M" + point(LEFT + WIDTH + 20, legend) + "h28");
    text(LEFT + WIDTH + 56, legend + 4, "start", method.label());
  }

  private double x(double ratio) {
    return LEFT + WIDTH * Math.log(ratio) / Math.log(2) / doublings;
  }

  private static double y(double share) {
    return TOP + HEIGHT * (1 - share);
  }

  private void path(String style, String commands) {
    svg.append("<path class=\"" + style + "\" d=\"" + commands + "\"/>");
  }

  private void text(double x, double y, String anchor, String text) {
    svg.append("<text x=\"" + rounded(x) + "\" y=\"" + rounded(y) + "\"");
    svg.append(" text-anchor=\"" + anchor + "\">" + text + "</text>");
  }

  private static String point(double x, double y) {
    return rounded(x) + " " + rounded(y);
  }

  private static String rounded(double coordinate) {
    return String.format(Locale.ROOT, "%.1f", coordinate);
  }
}
