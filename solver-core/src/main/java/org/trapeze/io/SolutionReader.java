package org.trapeze.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.trapeze.Status;

/**
 * The content of a solution file. Unknown fields are passed over, so later releases may add some.
 */
final class SolutionReader {
  final JsonTable columns = new JsonTable();
  final JsonTable rows = new JsonTable();
  final List<String> notes = new ArrayList<>();
  final Map<String, Double> statistics = new LinkedHashMap<>();
  @Nullable Status status;
  String model = "";
  String method = "";
  double objective = Double.NaN;

  private final JsonReader json;

  private SolutionReader(Text text) {
    json = new JsonReader(text);
  }

  static SolutionReader read(Text text) throws IOException {
    text.requireContent();
    SolutionReader reader = new SolutionReader(text);
    reader.json.object(reader::readField);
    reader.json.requireEnd();
    return reader;
  }

  private void readField(String field) throws IOException {
    switch (field) {
      case "formatVersion" -> {
        double version = json.number();
        if (version > SolutionWriter.VERSION) {
          throw json.text.error(
              "format version " + Numbers.format(version) + " needs a later release of Trapeze");
        }
      }
      case "model" -> model = json.string();
      case "status" -> status = json.label(Status.values(), Status::label);
      case "method" -> method = json.string();
      case "objective" -> objective = json.number();
      case "iterations", "cleanupIterations", "seconds" -> readStatistic(field);
      case "statistics" -> json.object(this::readStatistic);
      case "notes" -> json.array(() -> notes.add(json.string()));
      case "columns" -> columns.read(json);
      case "rows" -> rows.read(json);
      default -> json.skipValue();
    }
  }

  private void readStatistic(String name) throws IOException {
    if (json.peek() == '-' || Numbers.isDigit(json.peek())) {
      statistics.put(name, json.number());
    } else {
      json.skipValue();
    }
  }
}
