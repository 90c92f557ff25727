package org.trapeze.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trapeze.Generator;
import org.trapeze.Model;
import org.trapeze.io.ModelFiles;
import org.trapeze.io.ModelFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description = "Write an assignment problem or a Klee-Minty cube.",
    footer = {
      "  trapeze generate assignment 300 assignment.mps.gz --seed 7",
      "  trapeze generate klee-minty 20 | trapeze solve - --method projection"
    })
final class GenerateCommand extends Subcommand {
  enum Family {
    ASSIGNMENT,
    KLEE_MINTY
  }

  @Parameters(index = "0", paramLabel = "FAMILY", description = "assignment or klee-minty.")
  Family family = Family.ASSIGNMENT;

  @Parameters(
      index = "1",
      paramLabel = "SIZE",
      description = "The number of agents and of tasks, or the dimension of the cube.")
  int size;

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "OUT",
      description = "The file to write, gzipped if it ends in .gz. Default: standard output.")
  Path outputFile = Console.STANDARD;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of an assignment's costs (0).")
  long seed;

  @Option(names = "--format", paramLabel = "FORMAT", description = FORMAT_HELP)
  @Nullable ModelFormat format;

  @Override
  int run(Console console) throws IOException {
    Outputs outputs = new Outputs(console, List.of());
    outputs.claim(outputFile);
    Model model =
        switch (family) {
          case ASSIGNMENT -> Generator.assignment(size, seed);
          case KLEE_MINTY -> Generator.kleeMinty(size);
        };
    ModelFormat chosen = format != null ? format : Outputs.formatOf(outputFile);
    outputs.write(outputFile, out -> ModelFiles.write(model, out, chosen));
    return outputs.exit(Exit.PROVED);
  }
}
