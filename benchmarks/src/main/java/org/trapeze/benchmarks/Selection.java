package org.trapeze.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose models. */
final class Selection {
  @Option(
      names = "--set",
      split = ",",
      paramLabel = "SET",
      description = "Folders under --data, each with a reference.tsv.")
  List<String> sets;

  @Option(names = "--models", split = ",", paramLabel = "NAME", description = "Only these models.")
  List<String> models = List.of();

  @Option(names = "--skip", split = ",", paramLabel = "NAME", description = "Not these models.")
  List<String> skipped = List.of();

  Selection(String... sets) {
    this.sets = List.of(sets);
  }

  List<Instance> instances(Path data) throws IOException {
    List<Instance> chosen =
        Instance.list(data, sets, models).stream()
            .filter(instance -> !skipped.contains(instance.name()))
            .toList();
    Suite.require(!chosen.isEmpty(), "every model is skipped");
    return chosen;
  }
}
