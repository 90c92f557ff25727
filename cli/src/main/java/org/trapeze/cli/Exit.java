package org.trapeze.cli;

import org.trapeze.Status;
import org.trapeze.harness.Run;

/** The exit statuses, in rising order of what takes precedence in a batch. */
final class Exit {
  /** A proved outcome, or a job done. */
  static final int PROVED = 0;

  /** A limit, a numerical failure, or a missed reference. */
  static final int UNPROVED = 1;

  /** Bad usage, unreadable input or unwritable output. */
  static final int REFUSED = 2;

  private Exit() {}

  static int of(Status status) {
    return Run.isProved(status.label()) ? PROVED : UNPROVED;
  }
}
