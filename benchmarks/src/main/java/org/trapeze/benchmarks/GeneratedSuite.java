package org.trapeze.benchmarks;

import java.io.IOException;
import java.util.List;
import org.trapeze.Generator;
import org.trapeze.Method;
import org.trapeze.Model;
import org.trapeze.Status;
import org.trapeze.benchmarks.solvers.Attempt;
import org.trapeze.benchmarks.solvers.Engine;
import org.trapeze.benchmarks.solvers.Entrant;
import org.trapeze.benchmarks.solvers.LinearProgram;
import org.trapeze.benchmarks.solvers.Workers;
import org.trapeze.harness.Reference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The methods on the models that their papers built to be hard, with presolve off. */
@Command(name = "generated", description = "Methods on assignment problems and Klee-Minty cubes.")
final class GeneratedSuite extends Suite {
  private static final long SEED = 1;
  private static final int EXERCISE_ORDER = 40;
  private static final int EXERCISE_DIMENSION = 10;
  private static final String OPTIMAL = Status.OPTIMAL.label();

  @Option(
      names = "--orders",
      split = ",",
      paramLabel = "N",
      description = "The sizes of the assignment problems.")
  List<Integer> orders = List.of(100, 300);

  @Option(
      names = "--dimensions",
      split = ",",
      paramLabel = "N",
      description = "The sizes of the cubes.")
  List<Integer> dimensions = List.of(10, 20);

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "NAME",
      description = "Only these methods.")
  List<Method> methods = List.of(Method.values());

  @Option(names = "--cap", paramLabel = "SECONDS", description = "The limit on each solve.")
  double cap = 10;

  @Option(names = "--repeats", paramLabel = "N", description = Score.REPEATS_HELP)
  int repeats = 3;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "How long the methods first work on small models of both kinds.")
  double warmUp = 5;

  @Override
  void run() throws IOException, InterruptedException {
    require(cap > 0 && Double.isFinite(cap) && repeats > 0, "--cap and --repeats must be positive");
    List<Model> assignments =
        orders.stream().map(order -> Generator.assignment(order, SEED)).toList();
    List<Model> cubes = dimensions.stream().map(Generator::kleeMinty).toList();
    List<LinearProgram> exercises =
        List.of(
            new LinearProgram(Generator.assignment(EXERCISE_ORDER, SEED)),
            new LinearProgram(Generator.kleeMinty(EXERCISE_DIMENSION)));
    Table table = new Table("Model", "Method", "Iterations", "Clean-up steps", "Time (ms)");
    try (Workers workers = new Workers(entrants(), exercises, warmUp)) {
      for (Model assignment : assignments) {
        Entrant judge = new Entrant(Engine.HIGHS.title(), Engine.HIGHS, Method.AUTO, false, cap);
        Attempt judged = workers.solve(judge, new LinearProgram(assignment));
        require(
            judged.status().equals(OPTIMAL),
            "HiGHS found no optimum of " + assignment.name() + " to compare with");
        table.add(
            assignment.name(),
            judge.title(),
            Figures.count(judged.iterations()),
            "",
            Figures.milliseconds(judged.seconds()));
        race(workers, assignment, judged.objective(), table);
      }
      for (Model cube : cubes) {
        race(workers, cube, -Math.pow(5, cube.columns()), table);
      }
    }
    print(table);
  }

  private List<Entrant> entrants() {
    return MethodsSuite.entrants(methods, /* presolve= */ false, cap);
  }

  private void race(Workers workers, Model model, double optimum, Table table)
      throws IOException, InterruptedException {
    LinearProgram program = new LinearProgram(model);
    for (Entrant entrant : entrants()) {
      Score score =
          Score.best(workers, entrant, program, new Reference.Answer(OPTIMAL, optimum), repeats);
      table.add(
          model.name(),
          entrant.title(),
          score.solved() ? Figures.count(score.attempt().iterations()) : "",
          score.solved() ? Figures.count(score.attempt().cleanups()) : "",
          score.cell());
      progress(table.latest());
    }
  }
}
