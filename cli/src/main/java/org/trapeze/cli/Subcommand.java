package org.trapeze.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A subcommand. It refuses bad usage with an {@link IllegalArgumentException}. */
@Command(
    abbreviateSynopsis = true,
    sortOptions = false,
    parameterListHeading = "%n",
    optionListHeading = "%nOptions:%n",
    footerHeading = "%nExamples:%n")
abstract class Subcommand {
  static final String MODEL_HELP =
      "An MPS, QPS or LP file, plain or compressed (gzip, bzip2, xz, Netlib's own); - for standard input.";

  static final String FORMAT_HELP =
      "mps or lp. The default is lp for a name in .lp or .lp.gz, and otherwise mps.";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Does the job and returns the exit status. */
  abstract int run(Console console) throws IOException;
}
