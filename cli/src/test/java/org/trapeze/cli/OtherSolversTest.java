package org.trapeze.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.trapeze.cli.Invocation.trapeze;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.trapeze.io.SolutionFiles;
import org.trapeze.io.StoredSolution;
import org.trapeze.testing.SharedData;

/** Crossover from the output of the real clp and glpsol, and our basis back into Clp. */
class OtherSolversTest {
  @TempDir Path folder;

  @BeforeAll
  static void requirePrograms() {
    boolean installed = isInstalled("clp") && isInstalled("glpsol");
    String advice = "clp or glpsol is missing; install coinor-clp and glpk-utils";
    assertFalse(!installed && "true".equalsIgnoreCase(System.getenv("CI")), advice);
    assumeTrue(installed, advice);
  }

  private static boolean isInstalled(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
  }

  @ParameterizedTest
  @FieldSource("org.trapeze.testing.SharedData#THIRTY")
  void theirPointsGiveABasisThatClpFindsOptimal(String name) throws Exception {
    Path model = folder.resolve("model.mps");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(SharedData.netlib(name)))) {
      Files.copy(in, model);
    }
    run(
        "clp model.mps -presolve off -crossover off -barrier -printingOptions all"
            + " -solution clp.sol -saveSolution clp.bin");
    run("glpsol --mps model.mps --interior -w glpk.sol");

    double known = SharedData.reference("netlib", name).objective();
    Path json = folder.resolve("out.json");
    for (String point : new String[] {"clp.sol", "clp.bin", "glpk.sol"}) {
      trapeze(
              "crossover",
              model,
              "--interior",
              folder.resolve(point),
              "--solution",
              json,
              "--write-basis",
              folder.resolve("our.bas"))
          .expect(0);
      StoredSolution stored = SolutionFiles.read(json);
      assertEquals(known, stored.objective(), 1e-8 * Math.abs(known), point);
      assertTrue(stored.basis().isPresent(), point);
      String log = run("clp model.mps -presolve off -basisIn our.bas -primalsimplex");
      assertTrue(log.matches("(?s).*Optimal objective \\S+ - 0 iterations.*"), point + "\n" + log);
    }
  }

  private String run(String command) throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command.split(" ", -1))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES), command);
    } finally {
      process.destroyForcibly();
    }
    String printed = Files.readString(log, ISO_8859_1);
    assertEquals(0, process.exitValue(), printed);
    return printed;
  }
}
