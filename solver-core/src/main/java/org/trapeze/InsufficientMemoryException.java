package org.trapeze;

import java.util.Locale;

/**
 * Refuses a model whose factor cannot fit in the heap. It is thrown after the analysis and before
 * any of the factor is allocated, so the program can go on.
 */
public final class InsufficientMemoryException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final long MEBIBYTE = 1 << 20;

  /** The heap that the solve needs. */
  private final long neededBytes;

  /** The limit of the heap. */
  private final long availableBytes;

  /** Reports a factor with so many entries, the heap that it needs and the heap that there is. */
  public InsufficientMemoryException(long factorEntries, long neededBytes, long availableBytes) {
    super(
        String.format(
            Locale.ROOT,
            "the factor has %,d entries and needs about %,d MiB, but the heap is limited to %,d"
                + " MiB; raise the limit with the JVM's -Xmx option",
            factorEntries,
            (neededBytes + MEBIBYTE - 1) / MEBIBYTE,
            availableBytes / MEBIBYTE));
    this.neededBytes = neededBytes;
    this.availableBytes = availableBytes;
  }

  /** Returns an estimate of the heap that the solve needs. */
  public long neededBytes() {
    return neededBytes;
  }

  /** Returns the limit of the heap. */
  public long availableBytes() {
    return availableBytes;
  }
}
