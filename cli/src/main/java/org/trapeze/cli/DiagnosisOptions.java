package org.trapeze.cli;

import static org.trapeze.cli.Grid.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.trapeze.InfeasibleSubset;
import org.trapeze.Model;
import org.trapeze.Options;
import org.trapeze.Ranging;
import org.trapeze.Solution;
import org.trapeze.Status;
import org.trapeze.harness.Formats;
import org.trapeze.io.ModelFiles;
import picocli.CommandLine.Option;

/** What may be asked after a solve: the ranges of an optimum, or the cause of infeasibility. */
final class DiagnosisOptions {
  @Option(
      names = "--ranging",
      description = "Print how far each cost and right-hand side may move with the same basis.")
  boolean ranging;

  @Option(names = "--iis", description = "Print an irreducible infeasible subset, by name.")
  boolean subset;

  @Option(
      names = "--write-iis",
      paramLabel = "FILE",
      description = "Also write that subset as a model: LP if named .lp, and otherwise MPS.")
  @Nullable Path subsetFile;

  void claim(Outputs outputs) throws IOException {
    outputs.claim(subsetFile);
  }

  /** Answers what applies to the outcome, and returns the exit status of the whole command. */
  int diagnose(Solution solution, Options options, Outputs outputs) {
    int status = Exit.of(solution.status());
    if (ranging) {
      status = Math.max(status, printRanges(solution, outputs.report()));
    }
    if (subset || subsetFile != null) {
      status = Math.max(status, findSubset(solution, options, outputs));
    }
    return outputs.exit(status);
  }

  private static int printRanges(Solution solution, Console report) {
    Model model = solution.model();
    try {
      Ranging ranges = Ranging.of(solution);
      Grid costs = new Grid("Column", "Cost", "From", "To", "Value");
      fill(costs, model.columns(), model::columnName, ranges::cost).print(report);
      Grid sides = new Grid("Row", "Right-hand side", "From", "To", "Dual");
      fill(sides, model.rows(), model::rowName, ranges::rightHandSide).print(report);
      return Exit.PROVED;
    } catch (IllegalArgumentException notApplicable) {
      report.warn(String.valueOf(notApplicable.getMessage()));
      return Exit.PROVED;
    } catch (IllegalStateException stopped) {
      report.error("trapeze: " + stopped.getMessage());
      return Exit.UNPROVED;
    }
  }

  private static Grid fill(
      Grid grid, int count, IntFunction<String> names, IntFunction<Ranging.Range> ranges) {
    for (int index = 0; index < count; index++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new IllegalStateException("no ranging: interrupted");
      }
      Ranging.Range range = ranges.apply(index);
      grid.add(
          names.apply(index),
          number(range.value()),
          number(range.lower()),
          number(range.upper()),
          number(range.slope()));
    }
    return grid;
  }

  private int findSubset(Solution solution, Options options, Outputs outputs) {
    Console report = outputs.report();
    if (solution.status() != Status.INFEASIBLE) {
      report.warn("no infeasible subset, since the status is " + solution.status().label());
      return Exit.PROVED;
    }
    InfeasibleSubset found = InfeasibleSubset.of(solution, options);
    Path file = subsetFile;
    if (file != null) {
      outputs.write(file, out -> ModelFiles.write(found.toModel(), out, Outputs.formatOf(file)));
    }
    String size = Formats.count(found.members().size(), "member");
    report.print("");
    report.print(
        found.isIrreducible()
            ? "Irreducible infeasible subset, " + size + ":"
            : "Infeasible subset, "
                + size
                + ", perhaps reducible ("
                + found.status().label()
                + "):");
    found.members().forEach(member -> report.print("  " + member));
    return found.isIrreducible() ? Exit.PROVED : Exit.UNPROVED;
  }
}
