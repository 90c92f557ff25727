package org.trapeze.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What a user at a shell waits for: start-up, reading and the solve in a cold JVM. */
@Command(
    name = "cold",
    description = "Whole-process times of ./trapeze solve, beside the clp command.")
final class ColdSuite extends Suite {
  private static final double REPEAT_SECONDS = 3;

  @Option(
      names = "--models",
      split = ",",
      paramLabel = "NAME",
      description = "From Netlib or the large set.")
  List<String> models = List.of("afiro", "25fv47", "80bau3b", "pilot87", "ken-13", "osa-30");

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Take the median of up to N runs, as far as they fit in 3 s.")
  int repeats = 9;

  @Override
  void run() throws IOException, InterruptedException {
    require(repeats > 0, "--repeats must be positive");
    List<Instance> instances = Instance.named(data, models);
    String launcher = Processes.inProject("trapeze");
    Processes.run(List.of(launcher, "--version")); // Builds the jars and the class archive.
    Table table = new Table("Model", "./trapeze solve (ms)", "clp -dualsimplex (ms)");
    for (Instance instance : instances) {
      String file = instance.source().file().toAbsolutePath().toString();
      table.add(
          instance.name(),
          median(
              instance,
              List.of(launcher, "solve", file),
              "(?m)^Objective +(\\S+)",
              Instance.TOLERANCE),
          median(
              instance,
              List.of("clp", file, "-dualsimplex"),
              "Optimal objective (\\S+)",
              Instance.PEER_TOLERANCE));
      progress(table.latest());
    }
    print(table);
  }

  private String median(Instance instance, List<String> command, String objective, double tolerance)
      throws InterruptedException {
    List<Double> times = new ArrayList<>();
    double spent = 0;
    try {
      while (times.size() < repeats && spent < REPEAT_SECONDS) {
        Processes.Output output = Processes.run(command);
        if (!(instance.answer().error(output.number(objective)) <= tolerance)) {
          return "wrong";
        }
        times.add(output.seconds());
        spent += output.seconds();
      }
    } catch (IOException e) {
      progress(String.valueOf(e.getMessage()));
      return "failed";
    }
    Collections.sort(times);
    return Figures.milliseconds(times.get(times.size() / 2));
  }
}
