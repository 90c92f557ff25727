package org.trapeze;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trapeze.testing.Answers.netlib;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.trapeze.testing.Answers;

/** Eight threads at once get the serial answers, to the last bit. */
class ConcurrencyTest {
  private static final int THREADS = 8;
  private static final List<String> NAMES =
      List.of("adlittle", "blend", "sc105", "share2b", "scagr7", "stocfor1", "boeing2", "kb2");

  @ParameterizedTest
  @EnumSource(Method.class)
  void differentModels(Method method) throws Exception {
    List<Model> models = NAMES.stream().map(Answers::netlib).toList();
    Options options = Options.defaults().withMethod(method);
    assertSerialAnswers(thread -> everything(Solver.solve(models.get(thread), options)));
  }

  @Test
  void oneModelUnderEveryMethod() throws Exception {
    Model model = netlib("adlittle");
    List<Method> methods = List.of(Method.values());
    assertSerialAnswers(
        thread ->
            everything(
                Solver.solve(model, Options.defaults().withMethod(methods.get(thread + 1)))));
  }

  @Test
  void warmSolversThatStartFromOneModel() throws Exception {
    Model model = netlib("bandm");
    assertSerialAnswers(
        thread -> {
          WarmSolver solver = new WarmSolver(model);
          List<Object> answers = new ArrayList<>();
          for (int round = 0; round < 6; round++) {
            solver.setCost(7 * thread + round, 1 + round);
            if (round == 3) {
              solver.setCoefficient(model.constraint(thread), solver.addVariable("new", 0, 1), 1);
            }
            answers.add(everything(solver.solve()));
          }
          return answers;
        });
  }

  @Test
  void oneRanging() throws Exception {
    Model model = netlib("bandm");
    Ranging ranging = Ranging.of(Solver.solve(model));
    assertSerialAnswers(
        thread -> IntStream.range(0, 40).mapToObj(k -> ranging.cost(40 * thread + k)).toList());
  }

  private static List<Object> everything(Solution solution) {
    assertEquals(Status.OPTIMAL, solution.status(), solution.notes()::toString);
    return List.of(
        solution.toString(),
        Arrays.toString(solution.values()),
        Arrays.toString(solution.duals()),
        solution.basis());
  }

  private static void assertSerialAnswers(IntFunction<Object> work) throws Exception {
    CyclicBarrier start = new CyclicBarrier(THREADS);
    List<Callable<Object>> tasks = new ArrayList<>();
    for (int thread = 0; thread < THREADS; thread++) {
      int mine = thread;
      tasks.add(
          () -> {
            start.await();
            return work.apply(mine);
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      List<Future<Object>> answers = pool.invokeAll(tasks);
      for (int thread = 0; thread < THREADS; thread++) {
        assertEquals(work.apply(thread), answers.get(thread).get(), "thread " + thread);
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
