package org.trapeze.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.trapeze.Model;
import org.trapeze.Solution;
import org.trapeze.Solver;
import org.trapeze.Status;
import org.trapeze.benchmarks.solvers.Jvm;
import org.trapeze.harness.Formats;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How time and memory grow with the rows of a {@link ProductionPlan}, each size in a new JVM. */
@Command(name = "scaling", description = "Time and memory on a generated multi-period model.")
final class ScalingSuite extends Suite {
  private static final int WARM_UP_PERIODS = 1000;
  private static final int WARM_UP_SOLVES = 8;

  @Option(names = "--rows", split = ",", paramLabel = "N", description = "The sizes.")
  List<Integer> sizes = List.of(100_000, 1_000_000);

  @Override
  void run() throws IOException, InterruptedException {
    require(Collections.min(sizes) >= ProductionPlan.ROWS_PER_PERIOD, "--rows must be at least 10");
    Table table =
        new Table(
            "Rows", "Entries of R", "Iterations", "Time (s)", "Peak resident memory", "Allocated");
    List<Processes.Output> runs = new ArrayList<>();
    for (int rows : sizes) {
      // A heap that starts small makes the resident size follow what the solve needs.
      Processes.Output run =
          Processes.run(Jvm.command(List.of("-Xms32m"), Measurement.class, Integer.toString(rows)));
      runs.add(run);
      table.add(
          Figures.count((long) run.figure("rows")),
          Figures.count((long) run.figure("entries")),
          Figures.count((long) run.figure("iterations")),
          Formats.significant(run.figure("seconds"), 3),
          Formats.bytes(run.figure("resident")),
          Formats.bytes(run.figure("allocated")));
      progress(table.latest());
    }
    print(table);
    paragraph(
        "With %.1f times the rows, time grows %.1f times, resident memory %.1f times and allocation %.1f times.",
        growth(runs, "rows"),
        growth(runs, "seconds"),
        growth(runs, "resident"),
        growth(runs, "allocated"));
  }

  private static double growth(List<Processes.Output> runs, String name) throws IOException {
    return runs.get(runs.size() - 1).figure(name) / runs.get(0).figure(name);
  }

  /** The process that solves one size. */
  public static final class Measurement {
    private Measurement() {}

    /** Takes the number of rows, and prints one figure to a line. */
    public static void main(String[] arguments) throws IOException {
      int periods = Integer.parseInt(arguments[0]) / ProductionPlan.ROWS_PER_PERIOD;
      for (int round = 0; round < WARM_UP_SOLVES; round++) {
        Solver.solve(ProductionPlan.of(Math.min(periods, WARM_UP_PERIODS)));
      }
      Model model = ProductionPlan.of(periods);
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long before = threads.getCurrentThreadAllocatedBytes();
      Solution solution = Solver.solve(model);
      require(solution.status() == Status.OPTIMAL, "the solve ended as " + solution.status());
      System.out.println("allocated " + (threads.getCurrentThreadAllocatedBytes() - before));
      System.out.println("rows " + model.rows());
      System.out.println("entries " + solution.statistics().factorEntries());
      System.out.println("iterations " + solution.statistics().iterations());
      System.out.println("seconds " + solution.statistics().seconds());
      String kibibytes = field(Path.of("/proc/self/status"), "VmHWM").orElse("NaN");
      System.out.println("resident " + 1024 * Double.parseDouble(kibibytes.replace("kB", "")));
    }
  }
}
