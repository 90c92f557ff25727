package org.trapeze.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.trapeze.BasisStatus.BASIC;
import static org.trapeze.BasisStatus.LOWER;
import static org.trapeze.BasisStatus.UPPER;
import static org.trapeze.BasisStatus.ZERO;
import static org.trapeze.io.Samples.assertRefused;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trapeze.Basis;
import org.trapeze.Model;
import org.trapeze.Solver;
import org.trapeze.testing.RandomModels;

class BasisFilesTest {
  static final Basis TINY =
      new Basis(
          List.of(BASIC, LOWER, BASIC, UPPER, BASIC, LOWER), List.of(LOWER, UPPER, LOWER, BASIC));

  private static Basis read(String text, Model model) throws IOException {
    return BasisFiles.read(Samples.input(text.replace('|', '\n')), model);
  }

  private static String written(Basis basis, Model model, BasisFormat format) throws IOException {
    StringWriter out = new StringWriter();
    BasisFiles.write(basis, model, out, format);
    return out.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cases/interior/tiny.clp.bas",
        "cases/interior/tiny.highs.bas",
        "version-1/tiny.bas",
        "version-1/tiny.highs.bas"
      })
  void readsEveryFormat(String resource) throws IOException {
    assertEquals(TINY, BasisFiles.read(Samples.resource(resource), Samples.tiny()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name|xl A NEED|xl C CAP|ul D|ll F|xl E LINK|endata",
        "HiGHS v1|Valid|# Columns 6|1 0 1 2 1 4|# Rows 4|0 2 0 1"
      })
  void readsDialects(String text) throws IOException {
    assertEquals(TINY, read(text, Samples.tiny()));
  }

  @Test
  void readsOurSolutionFile() throws IOException {
    assertEquals(
        new Basis(TINY.columns(), List.of(LOWER, UPPER, UPPER, BASIC)),
        BasisFiles.read(Samples.resource("version-1/optimal.json"), Samples.tiny()));
  }

  @Test
  void writesWhatHighsWrites() throws IOException {
    assertEquals(
        Samples.text("cases/interior/tiny.highs.bas"),
        written(TINY, Samples.tiny(), BasisFormat.HIGHS));
  }

  @Property(tries = 60, seed = "1")
  void optimalBasesComeBack(@ForAll long seed) throws IOException {
    Model model = RandomModels.optimal(seed);
    Basis basis = Solver.solve(model).basis().orElseThrow();
    for (BasisFormat format : BasisFormat.values()) {
      assertEquals(basis, read(written(basis, model, format), model));
    }
  }

  @Test
  void namesMayHaveSpaces() throws IOException {
    Model model = ModelFiles.read(Samples.resource("cases/mps-fixed-spaces-in-names.mps"));
    Basis basis = new Basis(List.of(UPPER, BASIC, LOWER), List.of(LOWER, BASIC));
    assertEquals(basis, read("NAME| UL SITE A| XL SITE B    NEED 1|ENDATA", model));
    for (BasisFormat format : BasisFormat.values()) {
      assertEquals(basis, read(written(basis, model, format), model));
    }
  }

  @Test
  void unlistedColumnsRestOnASideThatTheyHave() throws IOException {
    Model model = Samples.model("min|x + y + z|bounds|x free|-inf <= y <= 1|end");
    assertEquals(List.of(ZERO, UPPER, LOWER), read("NAME|ENDATA", model).columns());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          NAME| XL Z NEED|ENDATA; 2; no column 'Z'
          NAME| XL A NEED| XL B NEED|ENDATA; 3; twice
          NAME| XL A|ENDATA; 2; a column and a row
          NAME| XL A NEED; 2; without ENDATA
          HiGHS_basis_file v2|None; 2; no basis
          HiGHS_basis_file v2|Valid|# Columns 5; 3; 5 columns, but the model has 6
          HiGHS_basis_file v2|Valid|# Columns 6|A 7; 4; code
          {"columns": [{"name": "A", "value": 1}]}; 1; no basis
          A 1; 1; expected a basis
          """)
  void refuses(String text, int line, String reason) {
    assertRefused(line, reason, () -> read(text, Samples.tiny()));
  }

  @Test
  void aBasisThatDoesNotFitIsNotWritten() throws IOException {
    Model model = Samples.model("min|x|st|x >= 1|end");
    assertThrows(IllegalArgumentException.class, () -> written(TINY, model, BasisFormat.HIGHS));
    Basis deficient = new Basis(List.of(LOWER), List.of(LOWER));
    assertThrows(IllegalArgumentException.class, () -> written(deficient, model, BasisFormat.MPS));
  }
}
