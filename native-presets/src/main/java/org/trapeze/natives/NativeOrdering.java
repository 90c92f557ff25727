package org.trapeze.natives;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import org.trapeze.structure.Ordering;
import org.trapeze.structure.Orderings;
import org.trapeze.structure.SparseMatrix;

/**
 * An ordering computed in C. A C call cannot be stopped, so it runs on a daemon thread while the
 * caller keeps its checkpoints; an abandoned call runs to its end and frees what it holds.
 */
abstract class NativeOrdering implements Ordering {
  private static final long NANOSECONDS_PER_CHECK = 2_000_000;

  /** Returns the generated class that loads the library. */
  abstract Class<?> binding();

  /** Orders a graph with at least one edge. */
  abstract int[] order(RowProduct graph);

  @Override
  public final int[] order(SparseMatrix a, Runnable checkpoint) {
    if (!isAvailable()) {
      throw new IllegalStateException(
          "the library of the ordering " + name() + " cannot be loaded");
    }
    RowProduct graph = new RowProduct(a, checkpoint);
    if (graph.adjacent.length == 0) {
      // Every order is free of fill, and METIS aborts the process on a graph with no vertex.
      return Orderings.natural().order(a, checkpoint);
    }
    CompletableFuture<int[]> order = CompletableFuture.supplyAsync(() -> order(graph), daemon());
    while (!order.isDone()) {
      checkpoint.run();
      LockSupport.parkNanos(NANOSECONDS_PER_CHECK);
    }
    try {
      return order.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Runs a task on a new thread, which wakes the current one when it is done. */
  private Executor daemon() {
    Thread caller = Thread.currentThread();
    return task -> {
      Runnable waking =
          () -> {
            task.run();
            LockSupport.unpark(caller);
          };
      Thread thread = new Thread(waking, "trapeze-" + name());
      thread.setDaemon(true);
      thread.start();
    };
  }

  @Override
  public final boolean isAvailable() {
    try {
      Class.forName(binding().getName(), true, binding().getClassLoader());
      return true;
    } catch (ClassNotFoundException | LinkageError missing) {
      return false;
    }
  }

  @Override
  public final String toString() {
    return name();
  }
}
