package org.trapeze.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trapeze.io.Samples.assertRefused;

import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trapeze.structure.SparseMatrix;
import org.trapeze.testing.SharedData;

class MatrixFilesTest {
  private static Input market(String text) {
    return Samples.input("%%MatrixMarket matrix " + text.replace('|', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          coordinate real general|% note||2 3 3|1 3 1.5|2 1 -2|1 3 1D0; 0 0 2.5|-2 0 0
          COORDINATE Integer Symmetric|2 2 2|1 1 4|2 1 3; 4 3|3 0
          coordinate real symmetric|2 2 1|1 2 3; 0 3|3 0
          coordinate pattern general|2 2 2|1 2|2 2; 0 1|0 1
          coordinate real skew-symmetric|2 2 1|2 1 3; 0 -3|3 0
          array real general|2 3|1|2|3|4|0|6; 1 3 0|2 4 6
          array real symmetric|3 3|1|2|3|4|5|6; 1 2 3|2 4 5|3 5 6
          array integer skew-symmetric|3 3|1|2|3; 0 -1 -2|1 0 -3|2 3 0
          """)
  void reads(String text, String rows) throws IOException {
    double[][] dense =
        Arrays.stream(rows.split("\\|"))
            .map(row -> Arrays.stream(row.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    assertEquals(SparseMatrix.fromDense(dense), MatrixFiles.read(market(text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          coordinate complex general|1 1 1|1 1 1 1; 1; not supported
          coordinate real; 1; SYMMETRY
          array pattern general|1 1; 1; coordinate layout
          coordinate real general|2 2; 2; entries
          coordinate real general|2 2 2|1 1 1; 3; 1 of its 2
          coordinate real general|2 2 1|1 1 1|2 2 1; 4; more entries
          coordinate real general|2 2 1|0 1 1; 3; row 0 is outside
          coordinate real general|2 2 1|1 3 1; 3; column 3 is outside
          coordinate real general|2 2 1|1 1 1,5; 3; decimal point
          coordinate real general|2 2 1|1 1 nan; 3; not a number
          coordinate real general|9999999999 2 1; 2; limit
          array real general|99999999 99999999; 2; limit
          coordinate real symmetric|2 3 0; 2; square
          coordinate real symmetric|2 2 2|2 1 1|1 2 1; 4; one triangle
          coordinate real skew-symmetric|2 2 1|1 1 1; 3; diagonal
          """)
  void refuses(String text, int line, String reason) {
    assertRefused(line, reason, () -> MatrixFiles.read(market(text)));
  }

  @Test
  void aVectorIsAColumnOrARow() throws IOException {
    double[] expected = {0, 7};
    assertArrayEquals(expected, MatrixFiles.readVector(market("array real general|2 1|0|7")));
    assertArrayEquals(
        expected, MatrixFiles.readVector(market("coordinate real general|1 2 1|1 2 7")));
    assertRefused(2, "2 by 2", () -> MatrixFiles.readVector(market("array real general|2 2")));
  }

  @Test
  void publishedMatricesHaveTheirSizes() throws IOException {
    for (SharedData.Reference reference : SharedData.references("least-squares")) {
      String name = reference.name();
      SparseMatrix matrix =
          MatrixFiles.read(SharedData.folder("least-squares").resolve(name + ".mtx"));
      assertEquals(reference.nonzeros(), matrix.entries());
      assertEquals(
          reference.rows(),
          MatrixFiles.readVector(SharedData.folder("least-squares").resolve(name + "_rhs1.mtx"))
              .length);
    }
  }
}
