package org.trapeze;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.trapeze.analysis.Extremes;
import org.trapeze.analysis.Survey;
import org.trapeze.core.AnalysedForm;
import org.trapeze.core.Analyser;
import org.trapeze.core.BoundedForm;
import org.trapeze.core.Monitor;
import org.trapeze.core.Stopped;
import org.trapeze.structure.Structure;

/**
 * What can be said of a model without solving it: its sizes, the ranges of its numbers, warnings
 * about its scaling, and the factor that it needs. Instances are immutable, and {@link #toString()}
 * is the whole report.
 */
public final class Inspection {
  /**
   * The least and greatest absolute values among some finite nonzeros; both 0 if there are none.
   *
   * @param smallest the least
   * @param largest the greatest
   */
  public record Magnitudes(double smallest, double largest) {
    /** Returns text such as {@code 1.0e-02 to 5.0e+03}, or {@code none}. */
    @Override
    public String toString() {
      return largest == 0 ? "none" : Survey.figure(smallest) + " to " + Survey.figure(largest);
    }
  }

  /**
   * The rows or the columns, counted by their bounds.
   *
   * @param fixed those whose two bounds are equal
   * @param oneSided those with one finite bound
   * @param twoSided those with two different finite bounds
   * @param free those with no finite bound
   * @param longest the most matrix entries in any one
   */
  public record Counts(int fixed, int oneSided, int twoSided, int free, int longest) {}

  private final Model model;
  private final Survey survey;
  private final Structure factor;
  private final int denseColumns;

  private Inspection(Model model, Options options) {
    this.model = model;
    BoundedForm form = BoundedForm.of(model);
    survey = new Survey(model, form);
    AnalysedForm analysed = Analyser.withBorder(form, new Monitor(options));
    factor = analysed.structure;
    denseColumns = analysed.border.length;
  }

  /** Inspects a model under the default ordering. */
  public static Inspection of(Model model) {
    return of(model, Options.defaults());
  }

  /**
   * Inspects a model under the ordering of some options.
   *
   * @throws IllegalStateException if their time limit runs out or the thread is interrupted
   */
  public static Inspection of(Model model, Options options) {
    try {
      return new Inspection(model, options);
    } catch (Stopped stopped) {
      throw new IllegalStateException("no inspection: " + stopped.getMessage(), stopped);
    }
  }

  /** Returns the rows by kind; the fixed ones are the equalities. */
  public Counts rows() {
    return counts(true);
  }

  /** Returns the columns by kind. */
  public Counts columns() {
    return counts(false);
  }

  private Counts counts(boolean rows) {
    return new Counts(
        survey.fixed(rows),
        survey.withBounds(rows, 1),
        survey.withBounds(rows, 2),
        survey.withBounds(rows, 0),
        survey.longest(rows));
  }

  /** Returns the sizes of the entries of A. */
  public Magnitudes matrix() {
    return magnitudes(survey.entries);
  }

  /** Returns the sizes of the entries of A as the solver scales them. */
  public Magnitudes scaledMatrix() {
    return magnitudes(survey.scaledEntries);
  }

  /** Returns the sizes of the costs. */
  public Magnitudes costs() {
    return magnitudes(survey.costs);
  }

  /** Returns the sizes of the entries of Q. */
  public Magnitudes quadratic() {
    return magnitudes(survey.quadratic);
  }

  /** Returns the sizes of the columns' bounds. */
  public Magnitudes bounds() {
    return magnitudes(survey.bounds);
  }

  /** Returns the sizes of the rows' sides. */
  public Magnitudes rightHandSides() {
    return magnitudes(survey.sides);
  }

  private static Magnitudes magnitudes(Extremes extremes) {
    return new Magnitudes(extremes.smallest, extremes.largest);
  }

  /** Returns a line for each sign of bad scaling or of a slip, naming a row or column with it. */
  public List<String> warnings() {
    return List.copyOf(survey.warnings());
  }

  /**
   * Returns the structure of the factor of AA', with its entries, flops and bytes. It is that of
   * the model as written: presolve usually makes it smaller, and a quadratic term larger.
   */
  public Structure factor() {
    return factor;
  }

  /** Returns how many dense columns are kept out of {@link #factor()}. */
  public int denseColumns() {
    return denseColumns;
  }

  /** Returns the report, in lines for a person to read. */
  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    lines.add(line("Model", model));
    lines.add(line("Rows", describe(rows(), "equality", "ranged")));
    lines.add(line("Columns", describe(columns(), "fixed", "boxed")));
    lines.add(line("Matrix", matrix() + "; scaled, " + scaledMatrix()));
    lines.add(line("Costs", costs()));
    model
        .quadratic()
        .ifPresent(q -> lines.add(line("Q", quadratic() + "; " + q.entries() + " nonzeros")));
    lines.add(line("Bounds", bounds()));
    lines.add(line("Sides", rightHandSides()));
    lines.add(line("Factor", describeFactor()));
    warnings().forEach(warning -> lines.add(line("Warning", warning)));
    return String.join("\n", lines);
  }

  private String describeFactor() {
    return String.format(
            Locale.ROOT,
            "%d entries (%.1f%% of the triangle), %.1e flops, %.1f MB, before presolve",
            factor.entries(),
            100 * factor.density(),
            factor.flops(),
            (double) factor.bytes() / 1e6)
        + (denseColumns == 0 ? "" : "; dense columns kept apart: " + denseColumns);
  }

  private static String describe(Counts counts, String fixed, String twoSided) {
    return String.format(
        Locale.ROOT,
        "%d %s, %d one-sided, %d %s, %d free; most entries: %d",
        counts.fixed,
        fixed,
        counts.oneSided,
        counts.twoSided,
        twoSided,
        counts.free,
        counts.longest);
  }

  private static String line(String label, Object text) {
    return String.format(Locale.ROOT, "%-9s%s", label, text);
  }
}
