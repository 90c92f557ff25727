package org.trapeze.benchmarks;

import java.io.IOException;
import java.util.List;
import org.trapeze.Model;
import org.trapeze.Solution;
import org.trapeze.Solver;
import org.trapeze.Statistics;
import org.trapeze.Status;
import org.trapeze.WarmSolver;
import org.trapeze.benchmarks.Scenarios.Change;
import org.trapeze.benchmarks.solvers.Attempt;
import org.trapeze.benchmarks.solvers.Highs;
import org.trapeze.benchmarks.solvers.LinearProgram;
import org.trapeze.harness.Formats;
import org.trapeze.harness.Reference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Warm re-solves beside cold solves and HiGHS' warm ones. All three must agree on each optimum. */
@Command(name = "warm", description = "Re-solves after 1%% of the costs or bounds change.")
final class WarmSuite extends Suite {
  /** One scenario in so many is also solved cold. */
  private static final int COLD_STRIDE = 10;

  @Option(
      names = "--models",
      split = ",",
      paramLabel = "NAME",
      description = "From Netlib or the large set.")
  List<String> models = List.of("25fv47", "ship12l", "pds-02");

  @Option(names = "--resolves", paramLabel = "N", description = "The length of each sequence.")
  int resolves = 200;

  /** Totals over one sequence. */
  private static final class Clock {
    private double seconds;
    private long iterations;
    private int solves;

    void add(double time, long steps) {
      seconds += time;
      iterations += steps;
      solves++;
    }

    double mean() {
      return seconds / solves;
    }
  }

  @Override
  void run() throws IOException {
    require(resolves > 0, "--resolves must be positive");
    List<Instance> instances = Instance.named(data, models);
    // The first pass warms the JVM.
    pass(instances, Math.max(1, resolves / 2));
    print(pass(instances, resolves));
  }

  private Table pass(List<Instance> instances, int count) throws IOException {
    Table table =
        new Table(
            "Model",
            "Columns changed",
            "Cold (ms)",
            "Warm (ms)",
            "Cold / warm",
            "Warm steps",
            "HiGHS warm (ms)",
            "HiGHS steps");
    for (Instance instance : instances) {
      Model model = instance.read();
      follow(instance.name() + ", costs", model, new Scenarios(model).ofCosts(count), table);
      follow(
          instance.name() + ", bounds", model, new Scenarios(model).ofBounds(count, false), table);
      follow(
          instance.name() + ", cutting bounds",
          model,
          new Scenarios(model).ofBounds(count, true),
          table);
    }
    return table;
  }

  private void follow(String title, Model model, List<List<Change>> scenarios, Table table) {
    Clock cold = new Clock();
    Clock warm = new Clock();
    Clock peer = new Clock();
    WarmSolver solver = new WarmSolver(model);
    solver.solve();
    try (Highs highs = new Highs(new LinearProgram(model))) {
      highs.run();
      for (List<Change> changes : scenarios) {
        Solution solution = resolve(solver, changes, warm);
        require(solution.status() == Status.OPTIMAL, title + ": " + solution.status().label());
        Reference.Answer answer =
            new Reference.Answer(solution.status().label(), solution.objective());
        Attempt attempt = resolve(highs, changes, peer);
        require(
            answer.matches(attempt.status(), attempt.objective(), Instance.PEER_TOLERANCE),
            title + ": HiGHS disagrees with " + answer + ": " + attempt);
        if (warm.solves > COLD_STRIDE * cold.solves) {
          Solution fresh = Solver.solve(solution.model());
          cold.add(fresh.statistics().seconds(), fresh.statistics().iterations());
          require(
              answer.matches(fresh.status().label(), fresh.objective(), Instance.TOLERANCE),
              title + ": warm and cold answers differ");
        }
      }
    }
    table.add(
        title,
        scenarios.get(0).size(),
        Figures.milliseconds(cold.mean()),
        Figures.milliseconds(warm.mean()),
        Figures.ratio(cold.mean() / warm.mean()),
        Formats.significant((double) warm.iterations / warm.solves, 3),
        Figures.milliseconds(peer.mean()),
        Formats.significant((double) peer.iterations / peer.solves, 3));
    progress(table.latest());
  }

  private static Solution resolve(WarmSolver solver, List<Change> changes, Clock clock) {
    long start = System.nanoTime();
    for (Change change : changes) {
      solver.setCost(change.column(), change.cost());
      solver.setBounds(change.column(), change.lower(), change.upper());
    }
    Solution solution = solver.solve();
    Statistics work = solution.statistics();
    clock.add(Attempt.secondsSince(start), work.iterations() + work.cleanupIterations());
    return solution;
  }

  private static Attempt resolve(Highs highs, List<Change> changes, Clock clock) {
    for (Change change : changes) {
      highs.setCost(change.column(), change.cost());
      highs.setBounds(change.column(), change.lower(), change.upper());
    }
    Attempt attempt = highs.run();
    clock.add(attempt.seconds(), attempt.iterations());
    return attempt;
  }
}
