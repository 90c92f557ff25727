package org.trapeze.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trapeze.io.Samples.assertRefused;
import static org.trapeze.io.Samples.assertSameModel;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trapeze.Model;
import org.trapeze.testing.DenseSimplex;
import org.trapeze.testing.SharedData;

/** The dialect cases, judged by an exact solver, and the published sets. */
class CasesTest {
  /** Leaves out the numerical cases, which say nothing about reading and are slow when exact. */
  static Stream<String> cases() throws IOException {
    return Samples.text("cases/expected.tsv")
        .lines()
        .filter(line -> line.matches("(bad|lp|mps|paper|num-crossed)-.*"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void caseMeansWhatItsTableSays(String line) throws IOException {
    String[] fields = line.split("\t", -1);
    Input input = Samples.resource("cases/" + fields[0]);
    if (fields[1].equals("refused")) {
      assertRefused(
          Long.parseLong(fields[3].replaceAll("line (\\d+):.*", "$1")),
          "",
          () -> ModelFiles.read(input));
      return;
    }
    Model model = ModelFiles.read(input);
    assertEquals(fields[1], DenseSimplex.solve(model).status.label());
    if (fields[1].equals("optimal")) {
      double objective = Double.parseDouble(fields[2]);
      assertEquals(objective, DenseSimplex.objective(model), 1e-11 * Math.abs(objective));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"netlib", "infeasible", "qp", "emps"})
  void publishedModelsHaveTheirSizes(String set) throws IOException {
    for (SharedData.Reference reference : SharedData.references(set)) {
      Model model = ModelFiles.read(SharedData.file(set, reference.name()));
      assertEquals(
          List.of(reference.rows(), reference.columns(), reference.nonzeros(), set.equals("qp")),
          List.of(
              model.rows(),
              model.columns(),
              model.matrix().entries(),
              model.quadratic().isPresent()),
          reference.name());
    }
  }

  @Test
  void compressedModelsEqualTheirTwins() throws IOException {
    for (SharedData.Reference reference : SharedData.references("emps")) {
      assertSameModel(
          ModelFiles.read(SharedData.netlib(reference.name())),
          ModelFiles.read(SharedData.file("emps", reference.name())));
    }
  }

  @Test
  void damageToACompressedModelIsFoundByItsCheckSum() throws IOException {
    String text = Files.readString(SharedData.file("emps", "afiro"));
    assertSameModel(
        ModelFiles.read(Samples.input(text)),
        ModelFiles.read(Samples.input(text.replace("\n", " \r\n"))));
    assertRefused(
        6, "check sum", () -> ModelFiles.read(Samples.input(text.replace("ER09", "ER08"))));
    String cut = text.substring(0, text.indexOf("LX05"));
    assertRefused(7, "cut off", () -> ModelFiles.read(Samples.input(cut)));
  }
}
