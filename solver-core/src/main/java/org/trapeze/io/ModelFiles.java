package org.trapeze.io;

import java.io.IOException;
import java.nio.file.Path;
import org.trapeze.Model;

/** Reads and writes models. */
public final class ModelFiles {
  private ModelFiles() {}

  /**
   * Reads a model, gzipped or not, and drops any warnings.
   *
   * @throws FileFormatException if the file is faulty, or has something that we cannot honour
   */
  public static Model read(Path file) throws IOException {
    return read(Input.of(file));
  }

  /** Reads a model as {@link #read(Path)} does, from a file or stream with its settings. */
  public static Model read(Input input) throws IOException {
    return Text.read(input, text -> new MpsReader(text).read());
  }
}
