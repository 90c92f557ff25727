package org.trapeze.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.trapeze.Model;
import org.trapeze.core.BoundedForm;
import org.trapeze.core.Scaling;
import org.trapeze.structure.SparseMatrix;

/** The sizes of a model's numbers, the kinds of its rows and columns, and what is amiss in them. */
public final class Survey {
  /** Numbers this far apart leave a sum fewer digits than the tolerance of 1e-6 needs to spare. */
  private static final double WIDE = 1e9;

  /** Scaling is free to choose units, so what it leaves is judged more strictly. */
  private static final double WIDE_AFTER_SCALING = 1e7;

  private static final double HUGE = 1e10;
  private static final double TINY_ENTRY = 1e-9;

  /** The tolerance of the final check, below which a bound is as good as zero. */
  private static final double TINY_BOUND = 1e-6;

  public final Extremes entries;
  public final Extremes scaledEntries;
  public final Extremes costs;
  public final Extremes bounds;
  public final Extremes sides;
  public final Extremes quadratic;

  private final Model model;
  private final BoundedForm form;

  /** The entries of each column, and then of each row. */
  private final int[] length;

  /** Measures a model, given as its form too. */
  public Survey(Model model, BoundedForm form) {
    this.model = model;
    this.form = form;
    entries = entries(form.matrix, form.columns);
    scaledEntries = entries(new Scaling(form).result().matrix, form.columns);
    costs = new Extremes(form.columns, model::cost, this::name);
    bounds = bounds(0, form.columns);
    sides = bounds(form.columns, form.rows);
    quadratic = form.quadratic == null ? bounds(0, 0) : entries(form.quadratic, 0);
    length = new int[form.variables];
    for (int j = 0; j < form.columns; j++) {
      for (int entry = form.start[j]; entry < form.start[j + 1]; entry++) {
        length[j]++;
        length[form.columns + form.row[entry]]++;
      }
    }
  }

  private Extremes entries(SparseMatrix a, int variableOfFirstRow) {
    IntFunction<String> place =
        entry -> {
          int j = 0;
          while (a.end(j) <= entry) {
            j++;
          }
          return name(variableOfFirstRow + a.row(entry)) + ", " + name(j);
        };
    return new Extremes(a.entries(), a::value, place);
  }

  private Extremes bounds(int first, int count) {
    return new Extremes(
        2 * count,
        k -> (k % 2 == 0 ? form.lower : form.upper)[first + k / 2],
        k -> name(first + k / 2));
  }

  private String name(int variable) {
    return variable < form.columns
        ? "column " + model.columnName(variable)
        : "row " + model.rowName(variable - form.columns);
  }

  private IntStream variables(boolean rows) {
    return rows ? IntStream.range(form.columns, form.variables) : IntStream.range(0, form.columns);
  }

  /** Counts the rows or columns that have 0, 1 or 2 distinct finite bounds. */
  public int withBounds(boolean rows, int finite) {
    return (int)
        variables(rows)
            .filter(v -> form.lower[v] != form.upper[v] && finiteBounds(v) == finite)
            .count();
  }

  private int finiteBounds(int v) {
    return (Double.isFinite(form.lower[v]) ? 1 : 0) + (Double.isFinite(form.upper[v]) ? 1 : 0);
  }

  /** Counts the equalities or the fixed columns. */
  public int fixed(boolean rows) {
    return (int) variables(rows).filter(v -> form.lower[v] == form.upper[v]).count();
  }

  /** Returns the most entries in a row or in a column. */
  public int longest(boolean rows) {
    return variables(rows).map(v -> length[v]).max().orElse(0);
  }

  /** Returns a line for each kind of trouble, with a place where it occurs. */
  public List<String> warnings() {
    List<String> lines = new ArrayList<>();
    if (scaledEntries.spread() > WIDE_AFTER_SCALING) {
      lines.add(
          "matrix entries differ by a factor of "
              + figure(scaledEntries.spread())
              + " even after scaling, the least being in "
              + scaledEntries.smallestPlace
              + "; look for a big-M or for rounding residue");
    }
    judge(lines, "matrix entries", entries, TINY_ENTRY, "if it is rounding residue, make it zero");
    judge(lines, "costs", costs, 0, "");
    judge(lines, "quadratic terms", quadratic, 0, "");
    judge(lines, "bounds", bounds, TINY_BOUND, "that is below the tolerance");
    judge(lines, "right-hand sides", sides, TINY_BOUND, "that is below the tolerance");
    for (boolean rows : new boolean[] {true, false}) {
      list(
          lines,
          rows,
          v -> form.lower[v] > form.upper[v],
          "crossed bounds, so no point is feasible");
      list(lines, rows, v -> length[v] == 0, "no matrix entries");
    }
    return lines;
  }

  private static void judge(
      List<String> lines, String what, Extremes sizes, double tiny, String ifTiny) {
    String least = figure(sizes.smallest) + " (" + sizes.smallestPlace + ")";
    String most = figure(sizes.largest) + " (" + sizes.largestPlace + ")";
    if (sizes.largest >= HUGE) {
      lines.add(what + " reach " + most + "; use larger units, or infinity for a missing bound");
    }
    if (sizes.smallest > 0 && sizes.smallest < tiny) {
      lines.add(what + " go down to " + least + "; " + ifTiny);
    }
    if (sizes.spread() > WIDE) {
      lines.add(
          what + " range from " + least + " to " + most + "; choose units that bring them closer");
    }
  }

  private void list(List<String> lines, boolean rows, IntPredicate test, String trouble) {
    int[] found = variables(rows).filter(test).toArray();
    if (found.length > 0) {
      String subject = found.length == 1 ? " has " : " and " + (found.length - 1) + " more have ";
      lines.add(name(found[0]) + subject + trouble);
    }
  }

  /** Returns a number to two digits, whatever the locale. */
  public static String figure(double number) {
    return String.format(Locale.ROOT, "%.1e", number);
  }
}
