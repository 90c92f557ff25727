package org.trapeze.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trapeze.cli.Invocation.trapeze;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NnlsCommandTest {
  private Path folder = Path.of("");
  private Path a = folder;

  @BeforeEach
  void writeTheMatrix(@TempDir Path temporary) throws IOException {
    folder = temporary;
    a = write("a.mtx", "coordinate pattern general\n3 2 3\n1 1\n2 1\n3 2\n");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), "%%MatrixMarket matrix " + text);
  }

  private static double[] numbers(String field, String json) {
    return Pattern.compile("\"" + field + "\": ([-0-9.E]+)")
        .matcher(json)
        .results()
        .mapToDouble(match -> Double.parseDouble(match.group(1)))
        .toArray();
  }

  @Test
  void aColumnOrARowIsOneRightHandSide() throws IOException {
    for (String shape : new String[] {"3 1", "1 3"}) {
      Path b = write("b.mtx", "array integer general\n" + shape + "\n2\n1\n-1\n");
      Path out = folder.resolve("x.json");
      Invocation run = trapeze("nnls", a, b, "--solution", out, "--values").expect(Exit.PROVED);
      assertEquals("optimal", run.line("Status"));
      assertEquals(1.5, Double.parseDouble(run.line("x1")), 1e-9);
      String json = Files.readString(out);
      assertTrue(json.contains("\"status\": \"optimal\""), json);
      assertArrayEquals(new double[] {Math.sqrt(1.5)}, numbers("objective", json), 1e-15);
      assertArrayEquals(new double[] {1.5, 0}, numbers("value", json), 1e-15);
    }
  }

  @Test
  void severalRightHandSidesGoToStandardOutputAlone() throws IOException {
    Path b = write("b.mtx", "array real general\n3 2\n2\n1\n-1\n0\n0\n4\n");
    String json =
        trapeze("nnls", a, b, "--solution", "-", "--rule", "two-variable", "--block-size", 1)
            .expect(Exit.PROVED)
            .out();
    assertTrue(json.startsWith("{") && json.contains("\"solutions\""), json);
    assertArrayEquals(new double[] {1.5, 0, 0, 4}, numbers("value", json), 1e-15);
  }

  @Test
  void aLimitIsNotProved() throws IOException {
    Path b = write("b.mtx", "array real general\n3 1\n2\n1\n-1\n");
    Invocation run = trapeze("nnls", a, b, "--iteration-limit", 0).expect(Exit.UNPROVED);
    assertEquals("iteration-limit", run.line("Status"));
  }

  @Test
  void badInputIsRefusedAndWritesNothing() throws IOException {
    Path out = folder.resolve("x.json");
    Path b = write("b.mtx", "array real general\n2 1\n2\n1\n");
    trapeze("nnls", a, b, "--solution", out).expectRefusal("b.mtx: has 2 rows, but");
    Path bad = write("bad.mtx", "array real general\n3 1\n2\nnan\n1\n");
    trapeze("nnls", a, bad, "--solution", out).expectRefusal("bad.mtx:4:");
    trapeze("nnls", a, b, "--solution", a).expectRefusal("would be overwritten");
    trapeze("nnls", a, b, "--block-size", 0).expectRefusal("1 or more");
    assertFalse(Files.exists(out));
  }
}
