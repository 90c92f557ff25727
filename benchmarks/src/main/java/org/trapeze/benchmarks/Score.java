package org.trapeze.benchmarks;

import java.io.IOException;
import org.trapeze.Status;
import org.trapeze.benchmarks.solvers.Attempt;
import org.trapeze.benchmarks.solvers.Engine;
import org.trapeze.benchmarks.solvers.Entrant;
import org.trapeze.benchmarks.solvers.LinearProgram;
import org.trapeze.benchmarks.solvers.Workers;
import org.trapeze.harness.Reference;
import org.trapeze.harness.Run;

/**
 * An attempt, judged against the reference and the cap.
 *
 * @param verdict "solved", "time-limit", "wrong" for a false claim, or the status of a failure
 * @param seconds the time that counts, which is the cap unless the model was solved
 */
record Score(Attempt attempt, String verdict, double seconds) {
  static final String REPEATS_HELP =
      "Keep the least of up to N runs, as far as they fit in half a second.";

  /** A solve is repeated only while all its runs together have taken less than this. */
  private static final double REPEAT_SECONDS = 0.5;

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

  /** Returns the fastest run, or the first that failed. */
  static Score best(
      Workers workers, Entrant entrant, LinearProgram program, Reference.Answer answer, int repeats)
      throws IOException, InterruptedException {
    Score best = of(entrant, workers.solve(entrant, program), answer);
    double spent = best.seconds();
    for (int run = 1; run < repeats && best.solved() && spent < REPEAT_SECONDS; run++) {
      Score next = of(entrant, workers.solve(entrant, program), answer);
      spent += next.seconds();
      best = !next.solved() || next.seconds() < best.seconds() ? next : best;
    }
    return best;
  }
}
