package org.trapeze.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trapeze.Method;
import org.trapeze.benchmarks.solvers.Attempt;
import org.trapeze.benchmarks.solvers.Engine;
import org.trapeze.benchmarks.solvers.Entrant;
import org.trapeze.harness.Reference;

/** The rules behind every published comparison. */
class ScoreTest {
  @ParameterizedTest
  @CsvSource({
    "TRAPEZE, optimal, 100, 1, solved, 1",
    "TRAPEZE, optimal, 100.00001, 1, wrong, 20",
    "HIGHS, optimal, 100.00001, 1, solved, 1",
    "HIGHS, optimal, 100.001, 1, wrong, 20",
    "TRAPEZE, infeasible, NaN, 1, wrong, 20",
    "TRAPEZE, numerical-failure, NaN, 1, numerical-failure, 20",
    "TRAPEZE, optimal, 100, 21, time-limit, 20"
  })
  void anythingButARightAnswerInTimeCountsAsTheCap(
      Engine engine, String status, double objective, double took, String verdict, double counted) {
    Score score =
        Score.of(
            new Entrant("entrant", engine, Method.AUTO, true, 20),
            new Attempt(status, objective, 0, 0, took),
            new Reference.Answer("optimal", 100));
    assertEquals(verdict, score.verdict());
    assertEquals(counted, score.seconds());
  }

  @Test
  void theMeanIsGeometricAndShiftedByTenMilliseconds() {
    assertEquals(0.09, Figures.shiftedMean(DoubleStream.of(0, 0.99)), 1e-15);
  }
}
