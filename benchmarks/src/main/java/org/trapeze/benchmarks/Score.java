package org.trapeze.benchmarks;

import org.trapeze.Status;
import org.trapeze.benchmarks.solvers.Attempt;
import org.trapeze.benchmarks.solvers.Engine;
import org.trapeze.benchmarks.solvers.Entrant;
import org.trapeze.harness.Reference;
import org.trapeze.harness.Run;

/**
 * An attempt, judged against the reference and the cap.
 *
 * @param verdict "solved", "time-limit", "wrong" for a false claim, or the status of a failure
 * @param seconds the time that counts, which is the cap unless the model was solved
 */
record Score(Attempt attempt, String verdict, double seconds) {
  private static final String SOLVED = "solved";

  static Score of(Entrant entrant, Attempt attempt, Reference.Answer answer) {
    double tolerance =
        entrant.engine() == Engine.TRAPEZE ? Instance.TOLERANCE : Instance.PEER_TOLERANCE;
    if (attempt.seconds() >= entrant.cap()) {
      return new Score(attempt, Status.TIME_LIMIT.label(), entrant.cap());
    }
    if (answer.matches(attempt.status(), attempt.objective(), tolerance)) {
      return new Score(attempt, SOLVED, attempt.seconds());
    }
    boolean claim = Run.isProved(attempt.status());
    return new Score(attempt, claim ? "wrong" : attempt.status(), entrant.cap());
  }

  boolean solved() {
    return verdict.equals(SOLVED);
  }

  /** Returns the time in milliseconds, or why there is none. */
  String cell() {
    return solved() ? Figures.milliseconds(seconds) : verdict;
  }
}
