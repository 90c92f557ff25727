package org.trapeze.cli;

import org.trapeze.Options;
import org.trapeze.structure.Orderings;
import picocli.CommandLine.Option;

/** The options that bear on every solve, crossover included. */
final class CommonOptions {
  static final String ORDERING_HELP =
      "Order of the rows in the factor: auto (default), amd, dissection, saunpm, natural, or one from native-presets.";

  private static final Options DEFAULTS = Options.defaults();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Limit on the wall time of each solve.")
  double timeLimit = DEFAULTS.timeLimit();

  @Option(
      names = "--iteration-limit",
      paramLabel = "N",
      description = "Limit on iterations, pushes and clean-up steps together.")
  long iterationLimit = DEFAULTS.iterationLimit();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for each solve (default 1). The answer does not depend on it.")
  int threads = DEFAULTS.threads();

  @Option(names = "--ordering", paramLabel = "NAME", description = ORDERING_HELP)
  String ordering = DEFAULTS.ordering().name();

  Options options() {
    return DEFAULTS
        .withTimeLimit(timeLimit)
        .withIterationLimit(iterationLimit)
        .withThreads(threads)
        .withOrdering(Orderings.named(ordering));
  }
}
