package org.trapeze.io;

import java.io.IOException;

/** A file cannot be read as it stands. The message is one line: {@code FILE:LINE: what}. */
public final class FileFormatException extends IOException {
  private static final long serialVersionUID = 1;

  /** The name of the file or stream. */
  private final String file;

  /** The line of the fault, from 1. */
  private final long line;

  /** What is wrong. */
  private final String reason;

  /** Describes a fault on a line, counted from 1, of a named file. */
  public FileFormatException(String file, long line, String reason) {
    super(file + ":" + line + ": " + reason);
    this.file = file;
    this.line = line;
    this.reason = reason;
  }

  /** Returns the name of the file or stream. */
  public String file() {
    return file;
  }

  /** Returns the line of the fault, from 1. A fault in a binary file is on line 1. */
  public long line() {
    return line;
  }

  /** Returns what is wrong, without the place. */
  public String reason() {
    return reason;
  }
}
