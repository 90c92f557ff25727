package org.trapeze.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.trapeze.harness.Formats;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all suites share: the data folder, the output, and a last line that names the machine. */
abstract class Suite implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Option(names = "--data", paramLabel = "FOLDER", description = "The folder of the test sets.")
  Path data = Path.of(System.getProperty("trapeze.data", "../shared/data"));

  abstract void run() throws Exception;

  @Override
  public final Integer call() throws Exception {
    run();
    paragraph(
        "Measured by `benchmarks/run %s` on %s, Java %s, heap %s.",
        String.join(" ", spec.root().commandLine().getParseResult().originalArgs()),
        field(Path.of("/proc/cpuinfo"), "model name").orElse(System.getProperty("os.arch")),
        System.getProperty("java.version"),
        Formats.bytes((double) Runtime.getRuntime().maxMemory()));
    return 0;
  }

  /** Returns the value on the first line "name: value" of a file that the system may not have. */
  static Optional<String> field(Path file, String name) throws IOException {
    if (!Files.isReadable(file)) {
      return Optional.empty();
    }
    return Files.readAllLines(file).stream()
        .filter(line -> line.startsWith(name))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst();
  }

  @FormatMethod
  final void paragraph(String format, Object... arguments) {
    spec.commandLine().getOut().println(String.format(Locale.ROOT, format, arguments) + "\n");
  }

  final void print(Table table) {
    spec.commandLine().getOut().println(table.markdown());
  }

  final void progress(String line) {
    spec.commandLine().getErr().println(line);
  }

  static void require(boolean condition, String complaint) {
    if (!condition) {
      throw new IllegalArgumentException(complaint);
    }
  }
}
