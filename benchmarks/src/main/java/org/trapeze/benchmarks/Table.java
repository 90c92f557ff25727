package org.trapeze.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trapeze.harness.Formats;

/** Rows of text under a header. The first column names a row; the others hold figures. */
final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  Table(String... header) {
    this(List.of(header));
  }

  Table(List<String> header) {
    rows.add(List.copyOf(header));
  }

  void add(Object... cells) {
    if (cells.length != rows.get(0).size()) {
      throw new IllegalArgumentException(cells.length + " cells do not fit " + rows.get(0));
    }
    rows.add(Stream.of(cells).map(String::valueOf).toList());
  }

  /** Returns the latest row as one line, to show progress. */
  String latest() {
    return String.join("  ", rows.get(rows.size() - 1));
  }

  String markdown() {
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      lines.add(
          row.stream()
              .map(cell -> Formats.oneLine(cell).replace("|", "\\|"))
              .collect(Collectors.joining(" | ", "| ", " |")));
    }
    lines.add(1, "| --- |" + " ---: |".repeat(rows.get(0).size() - 1));
    return String.join("\n", lines) + "\n";
  }

  String csv() {
    return rows.stream()
        .map(row -> row.stream().map(Table::quoted).collect(Collectors.joining(",", "", "\n")))
        .collect(Collectors.joining());
  }

  private static String quoted(String cell) {
    return cell.matches("[^\",\r\n]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }
}
