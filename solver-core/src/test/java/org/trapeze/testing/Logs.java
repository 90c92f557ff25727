package org.trapeze.testing;

import java.util.List;
import org.trapeze.ProgressListener;

/** Listeners that keep what a solve says. */
public final class Logs {
  private Logs() {}

  /** Returns a listener that adds each message to a list. */
  public static ProgressListener into(List<String> log) {
    return new ProgressListener() {
      @Override
      public void message(String line) {
        log.add(line);
      }
    };
  }
}
