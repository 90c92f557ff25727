package org.trapeze;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles the examples and the manual's code against the public API, and runs the examples. */
class ExamplesTest {
  private static final Path ROOT = Path.of("..");

  @TempDir Path classes;

  @Test
  void scenarioSweepFollowsTheMeritOrder() throws Exception {
    assertEquals(
        List.of(
            "load 30: cost 150, price 5",
            "load 60: cost 800, price 30",
            "load 90: cost 1700, price 30",
            "load 120: cost 3100, price 80",
            "load 150: infeasible"),
        run("ScenarioSweep"));
  }

  @Test
  void columnGenerationReachesTheOptimumOverAllPatterns() throws Exception {
    assertEquals(List.of("452.25 rolls"), run("ColumnGeneration"));
  }

  @Test
  void crossoverGivesAWholeAssignment() throws Exception {
    String lines = String.join(";", run("CrossoverToVertex")).replaceAll("worker | does job", "");
    assertTrue(List.of("cost 6;0 0;1 1;2 2", "cost 6;0 1;1 0;2 2").contains(lines), lines);
  }

  @Test
  void unmixingKeepsAmountsNonnegative() throws Exception {
    assertEquals(
        List.of("1.00 2.00 3.00, misfit 0.00", "1.80 0.00 0.80, misfit 1.26"), run("Unmixing"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"api.md", "diagnosis.md"})
  void codeInTheManualCompiles(String page) throws Exception {
    String code =
        Pattern.compile("(?s)(?<=```java\n).*?(?=```)")
            .matcher(Files.readString(ROOT.resolve("docs").resolve(page)))
            .results()
            .map(MatchResult::group)
            .collect(Collectors.joining());
    assertTrue(code.contains("Solver.solve("), page);
    String imports =
        "import java.nio.file.*; import java.util.*; import org.trapeze.*;"
            + " import org.trapeze.io.*; import org.trapeze.structure.*;";
    String source = imports + " class Page { void all() throws Exception {\n" + code + "}}";
    compile(Files.writeString(classes.resolve("Page.java"), source));
  }

  private void compile(Path source) {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    String[] arguments = {"-proc:none", "-encoding", "UTF-8", "-d", "" + classes, "" + source};
    int status = ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments);
    assertEquals(0, status, log.toString(UTF_8));
  }

  /** Returns both standard streams together, so that any noise from the library shows. */
  private List<String> run(String example) throws Exception {
    compile(ROOT.resolve("examples").resolve(example + ".java"));
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    URL[] path = {classes.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, Solver.class.getClassLoader())) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      System.setErr(System.out);
      loader.loadClass(example).getMethod("main", String[].class).invoke(null, (Object) null);
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    return printed.toString(UTF_8).lines().toList();
  }
}
