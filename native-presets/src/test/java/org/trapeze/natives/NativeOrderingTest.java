package org.trapeze.natives;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trapeze.Options;
import org.trapeze.Solver;
import org.trapeze.structure.Ordering;
import org.trapeze.structure.Orderings;
import org.trapeze.structure.SparseMatrix;
import org.trapeze.structure.Structure;
import org.trapeze.testing.Answers;
import org.trapeze.testing.SharedData;

class NativeOrderingTest {
  private static final SparseMatrix FULL = SparseMatrix.fromDense(new double[][] {{1}, {1}, {1}});

  @Property(tries = 200, seed = "1")
  void anyPatternGetsThePermutationItGotBefore(@ForAll long seed) {
    Random random = new Random(seed);
    SparseMatrix a = Samples.random(random, random.nextBoolean() ? 3 : 300);
    for (String name : List.of("csparse", "metis")) {
      int[] order = Orderings.named(name).order(a, () -> {});
      assertArrayEquals(
          IntStream.range(0, a.rows()).toArray(), IntStream.of(order).sorted().toArray());
      assertArrayEquals(order, Orderings.named(name).order(a, () -> {}));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"csparse", "metis"})
  void aSolveRunsOnIt(String name) {
    Options options = Options.defaults().withOrdering(Orderings.named(name));
    Answers.assertNetlib("bandm", Solver.solve(Answers.netlib("bandm"), options));
  }

  @Test
  void ourFillIsCloseToTheirs() {
    List<SparseMatrix> matrices =
        SharedData.THIRTY.stream().map(name -> Answers.netlib(name).matrix()).toList();
    assertEquals(1, fill(matrices, "amd") / fill(matrices, "csparse"), 0.1);
    assertEquals(1, fill(matrices, "auto") / fill(matrices, "csparse"), 0.1);
    assertEquals(1, fill(matrices, "dissection") / fill(matrices, "metis"), 0.2);
    List<SparseMatrix> costly = List.of(Answers.netlib("dfl001").matrix());
    assertEquals(1, fill(costly, "auto") / fill(costly, "metis"), 0.2);
  }

  private static double fill(List<SparseMatrix> matrices, String ordering) {
    return Math.exp(
        matrices.stream()
            .mapToDouble(
                a -> Math.log((double) Structure.analyse(a, Orderings.named(ordering)).entries()))
            .average()
            .orElseThrow());
  }

  @Test
  void badInputNeverReachesC() {
    for (int[] order : new int[][] {{0, 1}, {0, 1, 1}, {0, 1, 3}, {-1, 0, 1}}) {
      assertThrows(IllegalArgumentException.class, () -> CSparse.analyse(FULL, order));
      assertThrows(IllegalArgumentException.class, () -> CSparse.r(FULL, order));
    }
    SparseMatrix tall = SparseMatrix.fromColumns(50_000, 0, new int[1], new int[0], new double[0]);
    assertThrows(
        IllegalArgumentException.class,
        () -> CSparse.r(tall, IntStream.range(0, 50_000).toArray()));
    assertThrows(IllegalArgumentException.class, () -> new RowProduct(FULL, 5, () -> {}));
    assertArrayEquals(new int[] {1, 2, 0, 2, 0, 1}, new RowProduct(FULL, 6, () -> {}).adjacent);
  }

  @Test
  void aCheckpointAbandonsACallThatIsStillRunning() {
    CompletableFuture<Boolean> started = new CompletableFuture<>();
    CompletableFuture<int[]> result = new CompletableFuture<>();
    Ordering stuck =
        new NativeOrdering() {
          @Override
          public String name() {
            return "stuck";
          }

          @Override
          Class<?> binding() {
            return Object.class;
          }

          @Override
          int[] order(RowProduct graph) {
            started.complete(true);
            return result.join();
          }
        };
    Runnable checkpoint =
        () -> {
          if (started.isDone()) {
            throw new CancellationException();
          }
        };
    assertThrows(CancellationException.class, () -> stuck.order(FULL, checkpoint));
    assertTrue(result.complete(new int[0]));
  }

  @Test
  void withoutTheLibrariesOrJavaCppOnlyOurOrderingsAreOffered() throws Exception {
    String ours = "[auto, amd, dissection, saunpm, natural]";
    assertEquals(ours, offered(List.of(Orderings.class, CSparse.class, Loader.class)));
    assertEquals(ours, offered(List.of(Orderings.class, CSparse.class)));
    assertEquals(ours.replace("]", ", csparse, metis]"), Orderings.available().toString());
  }

  /** Lists the orderings in a class loader that has the jars of some classes, but no library. */
  private static String offered(List<Class<?>> classes) throws Exception {
    URL[] jars =
        classes.stream()
            .map(each -> each.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(jars, ClassLoader.getPlatformClassLoader()) {
          @Override
          public URL findResource(String name) {
            return name.contains(".so") ? null : super.findResource(name);
          }

          @Override
          public Enumeration<URL> findResources(String name) throws IOException {
            return name.contains(".so")
                ? Collections.emptyEnumeration()
                : super.findResources(name);
          }
        }) {
      Thread.currentThread().setContextClassLoader(loader);
      return loader
          .loadClass(Orderings.class.getName())
          .getMethod("available")
          .invoke(null)
          .toString();
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }
}
