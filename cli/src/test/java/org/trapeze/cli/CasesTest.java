package org.trapeze.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trapeze.cli.Invocation.cases;
import static org.trapeze.cli.Invocation.example;
import static org.trapeze.cli.Invocation.trapeze;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.trapeze.io.SolutionFiles;
import org.trapeze.io.StoredSolution;
import org.trapeze.testing.SharedData;

/** Every small case, every example and Netlib's compressed form, through the command. */
class CasesTest {
  @TempDir Path folder;

  static Stream<Arguments> expected() throws IOException {
    return Files.readAllLines(cases().resolve("expected.tsv")).stream()
        .skip(1)
        .map(line -> Arguments.of((Object[]) line.split("\t", -1)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("expected")
  void caseHolds(String name, String status, String objective, String note) throws IOException {
    Path file = cases().resolve(name);
    Path json = folder.resolve("out.json");
    Invocation run = trapeze("solve", file, "--solution", json);
    if (status.equals("refused")) {
      String place = file + ":" + note.substring("line ".length(), note.indexOf(':')) + ": ";
      run.expectRefusal(place);
      assertTrue(run.err().startsWith(place), run.err());
      assertFalse(Files.exists(json));
      return;
    }
    assertEquals(status, run.expect(0).line("Status"));
    StoredSolution stored = SolutionFiles.read(json);
    assertEquals(status, stored.status().label());
    if (status.equals("optimal")) {
      double value = Double.parseDouble(objective);
      assertEquals(value, stored.objective(), 1e-8 * Math.max(1, Math.abs(value)));
    }
    if (note.contains("warn")) {
      assertTrue(run.err().startsWith("warning: " + file + ":"), run.err());
    }
  }

  @Test
  void examplesMatchTheirReference() {
    Invocation run = trapeze("batch", example(""), "--reference", example("reference.tsv"));
    assertTrue(run.expect(0).line("auto:").startsWith("4 of 4 passed"), run.out());
    assertFalse(run.out().contains("unchecked"), run.out());
  }

  @Test
  void netlibsCompressedFormSolves() {
    Path emps = SharedData.folder("emps");
    List<SharedData.Reference> references = SharedData.references("emps");
    for (SharedData.Reference known : references) {
      String objective = trapeze("solve", emps.resolve(known.name())).expect(0).line("Objective");
      assertEquals(
          known.objective(), Double.parseDouble(objective), 1e-8 * Math.abs(known.objective()));
    }
    Invocation batch = trapeze("batch", emps, "--reference", emps.resolve("reference.tsv"));
    assertTrue(batch.expect(0).line("auto:").startsWith(references.size() + " of "), batch.out());
  }
}
