package org.trapeze.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trapeze.benchmarks.solvers.Attempt;
import org.trapeze.benchmarks.solvers.Entrant;
import org.trapeze.benchmarks.solvers.LinearProgram;
import org.trapeze.benchmarks.solvers.Workers;
import org.trapeze.io.AtomicFiles;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A suite in which several entrants solve each model in turn. */
abstract class Race extends Suite {
  /** Warm-up takes the models whose files are this small, compressed or not. */
  private static final long EXERCISE_BYTES = 100_000;

  /** The scores of the entrants on one model. */
  record Heat(String model, List<Score> scores) {}

  @Mixin Selection selection = new Selection("netlib");

  @Option(names = "--no-presolve", description = "Turn presolve off in every solver.")
  boolean noPresolve;

  @Option(
      names = "--cap",
      paramLabel = "SECONDS",
      description = "The limit on a solve, and the time that a failure counts as.")
  double cap;

  @Option(names = "--repeats", paramLabel = "N", description = Score.REPEATS_HELP)
  int repeats;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "How long each Java solver first works on small Netlib models.")
  double warmUp = 10;

  @Option(names = "--csv", paramLabel = "FILE", description = "Also write every result here.")
  @Nullable Path csv;

  Race(double cap, int repeats) {
    this.cap = cap;
    this.repeats = repeats;
  }

  abstract List<Entrant> entrants();

  abstract void summarise(List<Entrant> entrants, List<Heat> heats);

  @Override
  final void run() throws IOException, InterruptedException {
    require(cap > 0 && Double.isFinite(cap) && repeats > 0, "--cap and --repeats must be positive");
    List<Entrant> entrants = entrants();
    List<Instance> instances = selection.instances(data);
    List<Heat> heats = new ArrayList<>();
    Table record =
        new Table(
            "model",
            "solver",
            "verdict",
            "status",
            "objective",
            "iterations",
            "cleanups",
            "seconds");
    save(record);
    try (Workers workers = new Workers(entrants, exercises(), warmUp)) {
      for (Instance instance : instances) {
        LinearProgram program = new LinearProgram(instance.read());
        List<Score> scores = new ArrayList<>();
        for (Entrant entrant : entrants) {
          Score score = Score.best(workers, entrant, program, instance.answer(), repeats);
          Attempt attempt = score.attempt();
          scores.add(score);
          record.add(
              instance.name(),
              entrant.title(),
              score.verdict(),
              attempt.status(),
              attempt.objective(),
              attempt.iterations(),
              attempt.cleanups(),
              score.seconds());
        }
        heats.add(new Heat(instance.name(), scores));
        progress(instance.name() + " " + scores.stream().map(Score::cell).toList());
        save(record);
      }
    }
    summarise(entrants, heats);
  }

  private List<LinearProgram> exercises() throws IOException {
    List<LinearProgram> exercises = new ArrayList<>();
    List<Instance> smallestFirst =
        Instance.list(data, List.of("netlib"), List.of()).stream()
            .sorted(Comparator.comparingLong(Race::bytes))
            .toList();
    for (Instance instance : smallestFirst) {
      if (exercises.isEmpty() || (warmUp > 0 && bytes(instance) <= EXERCISE_BYTES)) {
        exercises.add(new LinearProgram(instance.read()));
      }
    }
    return exercises;
  }

  private static long bytes(Instance instance) {
    return instance.source().file().toFile().length();
  }

  /** Rewrites the CSV file whole, so that a run that is cut short keeps what it has. */
  private void save(Table record) throws IOException {
    if (csv != null) {
      AtomicFiles.write(csv, out -> out.write(record.csv()));
    }
  }

  static Stream<Score> scores(List<Heat> heats, int entrant) {
    return heats.stream().map(heat -> heat.scores().get(entrant));
  }

  static double mean(List<Heat> heats, int entrant) {
    return Figures.shiftedMean(scores(heats, entrant).mapToDouble(Score::seconds));
  }

  static String solved(List<Heat> heats, int entrant) {
    return scores(heats, entrant).filter(Score::solved).count() + " of " + heats.size();
  }

  /** Prints each model's times, with the least in bold. */
  final void printModels(List<Entrant> entrants, List<Heat> heats) {
    Table table =
        new Table(
            Stream.concat(Stream.of("Model (ms)"), entrants.stream().map(Entrant::title)).toList());
    for (Heat heat : heats) {
      double least = heat.scores().stream().mapToDouble(Score::seconds).min().orElseThrow();
      Stream<String> cells =
          heat.scores().stream()
              .map(
                  score ->
                      score.solved() && score.seconds() == least
                          ? "**" + score.cell() + "**"
                          : score.cell());
      table.add(Stream.concat(Stream.of(heat.model()), cells).toArray());
    }
    print(table);
  }
}
