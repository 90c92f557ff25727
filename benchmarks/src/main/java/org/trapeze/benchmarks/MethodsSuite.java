package org.trapeze.benchmarks;

import java.util.List;
import org.trapeze.Method;
import org.trapeze.Status;
import org.trapeze.benchmarks.solvers.Engine;
import org.trapeze.benchmarks.solvers.Entrant;
import org.trapeze.harness.Formats;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Trapeze's methods beside each other. */
@Command(name = "methods", description = "Every method: models solved, iterations and time.")
final class MethodsSuite extends Race {
  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "NAME",
      description = "Only these methods.")
  List<Method> methods = List.of(Method.values());

  MethodsSuite() {
    super(/* cap= */ 2, /* repeats= */ 2);
  }

  @Override
  List<Entrant> entrants() {
    return entrants(methods, !noPresolve, cap);
  }

  static List<Entrant> entrants(List<Method> methods, boolean presolve, double cap) {
    return methods.stream()
        .distinct()
        .map(method -> new Entrant(method.label(), Engine.TRAPEZE, method, presolve, cap))
        .toList();
  }

  @Override
  void summarise(List<Entrant> entrants, List<Heat> heats) {
    List<Heat> common =
        heats.stream().filter(heat -> heat.scores().stream().allMatch(Score::solved)).toList();
    Table table =
        new Table(
            "Method", "Solved", "Out of time", "Shifted mean (ms)", "Iterations", "Clean-up steps");
    for (int index = 0; index < entrants.size(); index++) {
      table.add(
          entrants.get(index).title(),
          solved(heats, index),
          scores(heats, index)
              .filter(score -> score.verdict().equals(Status.TIME_LIMIT.label()))
              .count(),
          Figures.milliseconds(mean(heats, index)),
          Figures.count(
              scores(common, index).mapToLong(score -> score.attempt().iterations()).sum()),
          Figures.count(
              scores(common, index).mapToLong(score -> score.attempt().cleanups()).sum()));
    }
    print(table);
    paragraph(
        "Iterations and clean-up steps are totals over the %d models that every method solved within %s s.",
        common.size(), Formats.significant(cap, 3));
    printModels(entrants, heats);
  }
}
