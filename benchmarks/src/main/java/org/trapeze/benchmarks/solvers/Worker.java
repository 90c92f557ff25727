package org.trapeze.benchmarks.solvers;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputStream;

/**
 * The process that one engine runs in. Its parent sends serialized objects: a {@link LinearProgram}
 * replaces the current one, and an {@link Entrant} solves it and is answered with one line.
 */
public final class Worker {
  private Worker() {}

  /** Serves until standard input ends. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new BufferedInputStream(System.in))) {
      LinearProgram program = (LinearProgram) in.readObject();
      while (true) {
        Object request = in.readObject();
        if (request instanceof Entrant entrant) {
          System.out.println("\n" + solve(entrant, program).toLine());
        } else {
          program = (LinearProgram) request;
        }
      }
    } catch (EOFException parentIsDone) {
      System.exit(0);
    }
  }

  private static Attempt solve(Entrant entrant, LinearProgram program) {
    try {
      return entrant.solve(program);
    } catch (OutOfMemoryError e) {
      return Attempt.without("out-of-memory");
    } catch (RuntimeException | LinkageError e) {
      System.err.println(entrant.title() + ": " + e);
      return Attempt.without(Attempt.FAILED);
    }
  }
}
