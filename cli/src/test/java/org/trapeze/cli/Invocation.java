package org.trapeze.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the command inside this JVM, with what it printed. */
record Invocation(int exit, String out, String err) {
  static Invocation trapeze(Object... arguments) {
    return with(new byte[0], false, arguments);
  }

  static Invocation with(byte[] input, boolean terminal, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(
            new ByteArrayInputStream(input),
            new PrintWriter(out),
            new PrintWriter(err),
            terminal,
            new Interrupts());
    int exit =
        Main.run(console, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Invocation(exit, out.toString(), err.toString());
  }

  static Path example(String name) {
    return inProject("examples").resolve(name);
  }

  static Path cases() {
    return inProject("solver-core/src/test/resources/cases");
  }

  private static Path inProject(String folder) {
    return Files.isDirectory(Path.of(folder)) ? Path.of(folder) : Path.of("..", folder);
  }

  Invocation expect(int status) {
    assertEquals(status, exit, out + err);
    return this;
  }

  /** Returns the rest of the first line that starts with a label, with single spaces. */
  String line(String label) {
    return out.lines()
        .filter(line -> line.startsWith(label + " "))
        .map(line -> line.substring(label.length()).strip().replaceAll(" +", " "))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no line '" + label + "' in\n" + out + err));
  }

  /** Checks that the run did nothing but print one line of error, which holds a text. */
  void expectRefusal(String text) {
    expect(Exit.REFUSED);
    assertEquals("", out);
    assertEquals(1, err.lines().count(), err);
    assertTrue(err.contains(text), err);
  }
}
