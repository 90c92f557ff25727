package org.trapeze.harness;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.StringJoiner;

/** The runs of a batch as RFC 4180 CSV: a header, then a line for each method on each model. */
public final class CsvReport {
  private static final String VERSION = "1";
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private CsvReport() {}

  /** Writes the table. */
  public static void write(List<ModelResult> results, Writer out) throws IOException {
    StringJoiner header = new StringJoiner(",");
    Column.ALL.forEach(column -> header.add(column.key()));
    out.write(header + ",format_version\n");
    for (ModelResult result : results) {
      for (Run run : result.runs()) {
        for (Column column : Column.ALL) {
          out.write(column.number() == null ? text(column.exact(run)) : column.exact(run));
          out.write(',');
        }
        out.write(VERSION + "\n");
      }
    }
  }

  /** A leading apostrophe keeps a spreadsheet from running a name as a formula. */
  private static String text(String cell) {
    boolean formula = !cell.isEmpty() && FORMULA_STARTS.indexOf(cell.charAt(0)) >= 0;
    String safe = formula ? "'" + cell : cell;
    return safe.chars().anyMatch(c -> c == ',' || c == ';' || c == '"' || c < ' ')
        ? '"' + safe.replace("\"", "\"\"") + '"'
        : safe;
  }
}
