package org.trapeze.harness;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a batch learnt of one model.
 *
 * @param runs one for each method, unless the batch was interrupted
 * @param warnings from the reader
 * @param errors one line for each file that could not be read or written, and each failed run
 * @param unwritten whether a solution file could not be written
 */
public record ModelResult(
    String name,
    List<Run> runs,
    List<String> warnings,
    List<String> errors,
    boolean unwritten,
    @Nullable Patterns patterns) {}
