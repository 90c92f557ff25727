package org.trapeze.benchmarks.solvers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The parent's end of a {@link Worker}. A worker that does not answer in time is killed. */
final class WorkerProcess implements AutoCloseable {
  private final Process process;
  private final ObjectOutputStream requests;
  private final BlockingQueue<Attempt> replies = new LinkedBlockingQueue<>();
  private @Nullable LinearProgram loaded;

  WorkerProcess(List<String> command) throws IOException {
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    requests = new ObjectOutputStream(process.getOutputStream());
    Thread listener = new Thread(this::listen);
    listener.setDaemon(true);
    listener.start();
  }

  private void listen() {
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      lines.lines().forEach(line -> Attempt.fromLine(line).ifPresent(replies::add));
    } catch (IOException | UncheckedIOException killed) {
      // The end of the stream and its failure both mean that the worker is gone.
    }
    close();
    replies.add(Attempt.without("crashed"));
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Solves a program, waiting so many seconds for the answer. */
  Attempt solve(Entrant entrant, LinearProgram program, double patience)
      throws InterruptedException {
    try {
      if (!program.equals(loaded)) {
        requests.reset();
        requests.writeObject(program);
        loaded = program;
      }
      requests.writeObject(entrant);
      requests.flush();
    } catch (IOException gone) {
      close();
    }
    Attempt reply = replies.poll((long) (1000 * patience), TimeUnit.MILLISECONDS);
    if (reply == null) {
      close();
      return Attempt.without(Attempt.TIME_LIMIT);
    }
    return reply;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
