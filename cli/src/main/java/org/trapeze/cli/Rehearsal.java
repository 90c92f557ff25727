package org.trapeze.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Goes through the usual commands once, so that the launcher can archive the classes they load. */
public final class Rehearsal {
  private Rehearsal() {}

  /** Takes the folder of the examples. */
  public static void main(String[] arguments) throws IOException {
    Console console = Console.system();
    console.interrupts().install();
    String bakery = Path.of(arguments[0], "bakery.mps").toString();
    String shipping = Path.of(arguments[0], "shipping.lp").toString();
    Path scratch = Files.createTempFile("trapeze", ".gz");
    try {
      Main.run(console, "convert", bakery, scratch.toString());
      Main.run(console, "solve", scratch.toString(), "--time-limit", "10", "--values");
      for (String method : new String[] {"dual", "primal", "interior"}) {
        Main.run(console, "solve", shipping, "--method", method, "--solution", scratch.toString());
      }
    } finally {
      Files.delete(scratch);
    }
  }
}
