package org.trapeze.activeset;

/** Says when a run of steps should recompute its values, and reports its progress now and then. */
final class Cadence {
  private final Iterate it;
  private final int interval;
  private int sinceRefresh;
  private long steps;
  private long nextReport = 100;

  Cadence(Iterate it) {
    this.it = it;
    // A refresh reads the whole model, where a step on a large one seldom does.
    interval = 100 + it.slotValue.length / 20;
  }

  boolean isRefreshDue() {
    return sinceRefresh >= interval;
  }

  /** Returns whether nothing has happened since the last refresh, so a conclusion may be drawn. */
  boolean isFresh() {
    return sinceRefresh == 0;
  }

  void refreshed() {
    sinceRefresh = 0;
  }

  /** Notes something, other than a step, after which no conclusion may be drawn. */
  void spoil() {
    sinceRefresh++;
  }

  void stepped(String phase) {
    sinceRefresh++;
    if (++steps >= nextReport && it.monitor.isHeard()) {
      nextReport += Math.min(nextReport, 2000);
      it.report(phase, Math.max(it.primalInfeasibility(), it.dualInfeasibility()));
    }
  }
}
