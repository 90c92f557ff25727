package org.trapeze.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trapeze.cli.Invocation.example;
import static org.trapeze.cli.Invocation.trapeze;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.trapeze.Direction;
import org.trapeze.FactorKind;
import org.trapeze.Method;
import org.trapeze.PhaseOne;
import org.trapeze.structure.Orderings;

/** Help, and every way of being refused before any work is done. */
class UsageTest {
  private static final Path BAKERY = example("bakery.mps");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "solve | MODEL",
        "slove MODEL | Unknown command: 'slove'",
        "solve MODEL MODEL | Unexpected argument",
        "solve MODEL --metod dual | did you mean '--method'",
        "solve MODEL --method simplex | 'simplex' is not one of auto, dual",
        "solve MODEL --time-limit | --time-limit",
        "solve MODEL --time-limit 1,5 | '1,5'",
        "solve MODEL --time-limit -1 | time limit must be 0 or more",
        "solve MODEL --time-limit NaN | time limit must be 0 or more",
        "solve MODEL --threads 0 | threads must be 1 or more",
        "solve MODEL --ordering best | choose from",
        "solve MODEL --no-crossover --write-basis b | --no-crossover",
        "solve - --read-basis - | only one file",
        "solve missing.mps | missing.mps: no such file",
        "solve . | is a folder",
        "crossover MODEL | --interior",
        "batch MODEL --repeat 0 | --repeat must be 1 or more",
        "batch MODEL --jobs 0 | --jobs must be 1 or more",
        "batch MODEL --reference missing.tsv | missing.tsv: no such file",
        "batch - | not standard input"
      })
  void misuseGetsOneLine(String command, String text) {
    trapeze((Object[]) command.replace("MODEL", BAKERY.toString()).split(" ", -1))
        .expectRefusal(text);
  }

  @Test
  void valueMayFollowAnEqualsSign() {
    Invocation run =
        trapeze("solve", Invocation.example("bakery.mps"), "--method=primal").expect(0);
    assertTrue(run.out().matches("(?s).*Method +primal.*"), run.out());
    assertTrue(trapeze("solve", "--help").out().contains("--method NAME"));
  }

  @Test
  void outputsAreCheckedBeforeSolving() throws IOException {
    Path model = Files.copy(BAKERY, folder.resolve("model.mps"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), model);
    Path out = folder.resolve("out");
    trapeze("solve", model, "--solution", out.resolve("x.json")).expectRefusal("does not exist");
    trapeze("solve", model, "--solution", folder).expectRefusal("is a folder");
    trapeze("solve", model, "--solution", link).expectRefusal("would be overwritten");
    trapeze("solve", model, "--solution", out, "--write-basis", out).expectRefusal("two outputs");
    trapeze("solve", model, "--solution", "").expectRefusal("is empty");
    trapeze("convert", model, model).expectRefusal("would be overwritten");
    trapeze("batch", model, "--solutions", model).expectRefusal("is a file");
    trapeze("batch", model, "--report", out.resolve("x.html")).expectRefusal("does not exist");
    assertEquals(-1, Files.mismatch(BAKERY, model));
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(link, model), left.sorted().toList());
    }
  }

  @ParameterizedTest
  @FieldSource("org.trapeze.cli.Main#COMMANDS")
  void commandHasHelpAndItsOptionsAreInTheManual(String command) throws IOException {
    assertTrue(trapeze("--help").expect(0).out().contains("\n  " + command + " "));
    String help = trapeze(command, "--help").expect(0).out();
    assertTrue(help.contains("Examples:"), help);
    assertEquals(help, trapeze("help", command).expect(0).out());
    String manual = Files.readString(example("../docs/command-line.md"));
    Pattern.compile("(?m)(?<=^ {6}|, )--[a-z0-9-]+")
        .matcher(help)
        .results()
        .map(MatchResult::group)
        .forEach(option -> assertTrue(manual.contains(option), option));
  }

  @Test
  void helpNamesEveryChoice() {
    List<String> choices = new ArrayList<>();
    Stream.of(Method.values()).forEach(choice -> choices.add(choice.label()));
    Stream.of(PhaseOne.values()).forEach(choice -> choices.add(choice.label()));
    Stream.of(FactorKind.values()).forEach(choice -> choices.add(choice.label()));
    Stream.of(Direction.values()).forEach(choice -> choices.add(choice.label()));
    Orderings.available().forEach(ordering -> choices.add(ordering.name()));
    String help = trapeze("solve", "--help").out();
    choices.forEach(choice -> assertTrue(help.contains(choice), choice));
  }

  @Test
  void versionAndNoCommand() {
    assertEquals("on", trapeze("--version").expect(0).line("Vector API:"));
    assertTrue(trapeze().expect(2).err().startsWith("Usage: trapeze"));
  }
}
