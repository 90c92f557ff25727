package org.trapeze.benchmarks;

import java.util.List;
import org.trapeze.Method;
import org.trapeze.benchmarks.solvers.Engine;
import org.trapeze.benchmarks.solvers.Entrant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Trapeze beside other solvers. */
@Command(name = "peers", description = "Trapeze beside HiGHS, Clp, GLOP and ojAlgo.")
final class PeersSuite extends Race {
  @Option(
      names = "--solvers",
      split = ",",
      paramLabel = "NAME",
      description =
          "From trapeze, highs, highs-ipm, clp, glop, ojalgo. The first is compared with the others.")
  List<Engine> engines = List.of(Engine.values());

  @Option(names = "--method", paramLabel = "NAME", description = "Trapeze's method.")
  Method method = Method.AUTO;

  PeersSuite() {
    super(/* cap= */ 20, /* repeats= */ 5);
  }

  @Override
  List<Entrant> entrants() {
    return engines.stream()
        .distinct()
        .map(engine -> new Entrant(engine.title(), engine, method, !noPresolve, cap))
        .toList();
  }

  @Override
  void summarise(List<Entrant> entrants, List<Heat> heats) {
    String first = entrants.get(0).title();
    Table table =
        new Table(
            "Solver",
            "Solved",
            "Shifted mean (ms)",
            first + " / solver",
            first + " wins",
            first + " loses");
    table.add(first, solved(heats, 0), Figures.milliseconds(mean(heats, 0)), "", "", "");
    for (int other = 1; other < entrants.size(); other++) {
      table.add(
          entrants.get(other).title(),
          solved(heats, other),
          Figures.milliseconds(mean(heats, other)),
          Figures.ratio(mean(heats, 0) / mean(heats, other)),
          wins(heats, 0, other),
          wins(heats, other, 0));
    }
    print(table);
    printModels(entrants, heats);
  }

  private static long wins(List<Heat> heats, int winner, int loser) {
    return heats.stream()
        .filter(heat -> heat.scores().get(winner).seconds() < heat.scores().get(loser).seconds())
        .count();
  }
}
