package org.trapeze.cli;

import java.util.ArrayList;
import java.util.List;
import org.trapeze.harness.Formats;

/** A table for people, with a name on the left and every other cell set to the right. */
final class Grid {
  private static final int DIGITS = 10;

  private final List<String[]> lines = new ArrayList<>();
  private final int[] widths;

  Grid(String... headings) {
    widths = new int[headings.length];
    add(headings);
  }

  static String number(double value) {
    return Formats.significant(value, DIGITS);
  }

  void add(String... cells) {
    lines.add(cells);
    for (int column = 0; column < cells.length; column++) {
      widths[column] = Math.max(widths[column], cells[column].length());
    }
  }

  /** Prints a blank line and the table, unless it has only its headings. */
  void print(Console console) {
    if (lines.size() == 1) {
      return;
    }
    console.print("");
    for (String[] cells : lines) {
      StringBuilder line = new StringBuilder(cells[0]);
      line.append(" ".repeat(widths[0] - cells[0].length()));
      for (int column = 1; column < cells.length; column++) {
        line.append(" ".repeat(2 + widths[column] - cells[column].length())).append(cells[column]);
      }
      console.print(line.toString().stripTrailing());
    }
  }
}
