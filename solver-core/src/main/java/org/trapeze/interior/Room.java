package org.trapeze.interior;

/**
 * The ratio test: how far the slacks, or the multipliers, of both sides can follow a direction, and
 * which of them reaches zero first.
 */
final class Room {
  /** No step is longer than 1, so a boundary beyond this is of no interest. */
  private static final double FAR = 2;

  private static final int NONE = -1;

  private final double[] lower;
  private final double[] upper;

  /** The length at which the blocker reaches zero. */
  double length;

  /** An index into the lower side, or its count plus an index into the upper side. */
  private int blocker = NONE;

  private double trialLength;
  private int trialBlocker;

  /** Watches positive values, which the caller goes on changing. */
  Room(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns the length of the longest step. */
  double step() {
    return Math.min(1, length);
  }

  /** Finds the room along a direction. */
  void find(double[] lowerChange, double[] upperChange) {
    trialLength = FAR;
    trialBlocker = NONE;
    scan(lower, lowerChange, 0);
    scan(upper, upperChange, lower.length);
    keepTrial();
  }

  private void scan(double[] values, double[] change, int base) {
    double room = trialLength;
    for (int k = 0; k < values.length; k++) {
      if (values[k] + room * change[k] < 0) {
        room = -values[k] / change[k];
        trialBlocker = base + k;
      }
    }
    trialLength = room;
  }

  /**
   * Returns the longest step along {@code change + weight * extra}, or something less than {@code
   * need} as soon as that is certain.
   */
  double trial(
      double[] lowerChange,
      double[] upperChange,
      double weight,
      double[] lowerExtra,
      double[] upperExtra,
      double need) {
    trialLength = FAR;
    trialBlocker = NONE;
    scan(lower, lowerChange, weight, lowerExtra, 0, need);
    scan(upper, upperChange, weight, upperExtra, lower.length, need);
    return Math.min(1, trialLength);
  }

  private void scan(
      double[] values, double[] change, double weight, double[] extra, int base, double need) {
    if (trialLength < need) {
      return;
    }
    double room = trialLength;
    for (int k = 0; k < values.length; k++) {
      double sum = change[k] + weight * extra[k];
      if (values[k] + room * sum < 0) {
        room = -values[k] / sum;
        trialBlocker = base + k;
        if (room < need) {
          break;
        }
      }
    }
    trialLength = room;
  }

  /** Takes the last trial for the direction. */
  void keepTrial() {
    length = trialLength;
    blocker = trialBlocker;
  }

  /**
   * Returns the blocker's value times that of its partner after a step; infinite with no blocker.
   */
  double blockedProduct(
      Room partners, double partnerLength, double[] lowerChange, double[] upperChange) {
    if (blocker == NONE) {
      return Double.POSITIVE_INFINITY;
    }
    int k = blocker - lower.length;
    return k < 0
        ? lower[blocker] * (partners.lower[blocker] + partnerLength * lowerChange[blocker])
        : upper[k] * (partners.upper[k] + partnerLength * upperChange[k]);
  }
}
