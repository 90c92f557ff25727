package org.trapeze.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.trapeze.benchmarks.solvers.Attempt;
import org.trapeze.structure.Ordering;
import org.trapeze.structure.Orderings;
import org.trapeze.structure.SparseMatrix;
import org.trapeze.structure.Structure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The size of the factor of AA' under each ordering, for the matrices as they are read. */
@Command(name = "fill", description = "Fill of our orderings against CSparse's and METIS'.")
final class FillSuite extends Suite {
  private static final List<String> YARDSTICKS = List.of("csparse", "metis");

  private record Fill(long entries, double flops, double seconds) {}

  @Mixin Selection selection = new Selection("netlib", "large");

  @Option(
      names = "--orderings",
      split = ",",
      paramLabel = "NAME",
      description = "The orderings to compare with csparse and metis.")
  List<String> names = List.of("auto", "amd", "dissection");

  @Override
  void run() throws IOException {
    List<Ordering> orderings =
        Stream.concat(names.stream(), YARDSTICKS.stream())
            .distinct()
            .map(Orderings::named)
            .toList();
    Map<String, List<Fill>> fills = new LinkedHashMap<>();
    Table models =
        new Table(
            Stream.concat(Stream.of("Model (entries of R)"), orderings.stream().map(Ordering::name))
                .toList());
    for (Instance instance : selection.instances(data)) {
      SparseMatrix a = instance.read().matrix();
      List<String> cells = new ArrayList<>(List.of(instance.name()));
      for (Ordering ordering : orderings) {
        Fill fill = measure(a, ordering);
        fills.computeIfAbsent(ordering.name(), name -> new ArrayList<>()).add(fill);
        cells.add(Figures.count(fill.entries));
      }
      models.add(cells.toArray());
      progress(models.latest());
    }
    summarise(fills);
    print(models);
  }

  private static Fill measure(SparseMatrix a, Ordering ordering) {
    long start = System.nanoTime();
    Structure structure = Structure.analyse(a, ordering);
    return new Fill(structure.entries(), structure.flops(), Attempt.secondsSince(start));
  }

  private void summarise(Map<String, List<Fill>> fills) {
    List<Fill> csparse = Objects.requireNonNull(fills.get(YARDSTICKS.get(0)));
    List<Fill> metis = Objects.requireNonNull(fills.get(YARDSTICKS.get(1)));
    Table table =
        new Table(
            "Ordering",
            "Entries / CSparse",
            "Entries / METIS",
            "Flops / CSparse",
            "Flops / METIS",
            "Total time (ms)");
    fills.forEach(
        (name, own) ->
            table.add(
                name,
                ratio(own, csparse, fill -> (double) fill.entries),
                ratio(own, metis, fill -> (double) fill.entries),
                ratio(own, csparse, Fill::flops),
                ratio(own, metis, Fill::flops),
                Figures.milliseconds(own.stream().mapToDouble(Fill::seconds).sum())));
    print(table);
    paragraph("Ratios are geometric means over %d models.", metis.size());
  }

  private static String ratio(List<Fill> own, List<Fill> other, ToDoubleFunction<Fill> measure) {
    return Figures.ratio(
        Figures.geometricMean(own.stream().mapToDouble(measure))
            / Figures.geometricMean(other.stream().mapToDouble(measure)));
  }
}
