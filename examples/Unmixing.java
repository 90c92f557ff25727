import java.util.Locale;
import org.trapeze.LeastSquares;
import org.trapeze.LeastSquaresSolution;
import org.trapeze.structure.SparseMatrix;

/**
 * Finds how much of three dyes each sample holds, by nonnegative least squares. The matrix is
 * analysed once for all samples.
 */
public class Unmixing {
  public static void main(String[] args) {
    // A row for each wavelength, and a column for each dye.
    double[][] absorbance = {{2, 0, 0}, {1, 1, 0}, {0, 2, 1}, {0, 0, 2}};
    double[][] samples = {{2, 3, 7, 6}, {4, 1, 0, 2}};

    LeastSquares dyes = LeastSquares.of(SparseMatrix.fromDense(absorbance));
    for (double[] sample : samples) {
      LeastSquaresSolution fit = dyes.nonNegative(sample);
      double[] amount = fit.values();
      System.out.printf(
          Locale.ROOT,
          "%.2f %.2f %.2f, misfit %.2f%n",
          amount[0],
          amount[1],
          amount[2],
          fit.objective());
    }
  }
}
