package org.trapeze.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.trapeze.Solution;

/** Writes solutions as JSON and reads them back. */
public final class SolutionFiles {
  private SolutionFiles() {}

  /** Writes a solution, as {@link AtomicFiles#write} does. Every number reads back exactly. */
  public static void write(Solution solution, Path file) throws IOException {
    AtomicFiles.write(file, out -> write(solution, out));
  }

  /** Writes a solution and flushes the writer, which stays open. */
  public static void write(Solution solution, Writer out) throws IOException {
    new SolutionWriter(solution, out).write();
    out.flush();
  }
}
