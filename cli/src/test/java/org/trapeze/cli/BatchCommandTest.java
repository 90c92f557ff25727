package org.trapeze.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trapeze.cli.Invocation.cases;
import static org.trapeze.cli.Invocation.example;
import static org.trapeze.cli.Invocation.trapeze;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trapeze.io.SolutionFiles;

class BatchCommandTest {
  private static final Path BAKERY = example("bakery.mps");
  private static final Path SHIPPING = example("shipping.lp");

  @TempDir Path folder;

  private Path reference(String lines) throws IOException {
    return Files.writeString(folder.resolve("known.tsv"), "name\tstatus\tobjective\n" + lines);
  }

  @Test
  void missedReferenceEndsWithStatusOne() throws IOException {
    Path known = reference("shipping\toptimal\t585.0001\n");
    Invocation run = trapeze("batch", SHIPPING, BAKERY, "--reference", known).expect(1);
    assertTrue(run.line("shipping").contains("optimal 585 1.7e-07 MISS"), run.out());
    assertEquals("shipping", run.line("  not passed:"));
    assertTrue(run.out().contains("unchecked: 1"), run.out());
    trapeze("batch", SHIPPING, "--reference", known, "--tolerance", "1e-6").expect(0);
    trapeze("batch", SHIPPING, "--reference", known, "--feasibility-only").expect(0);
    trapeze("batch", SHIPPING, "--reference", reference("shipping\tinfeasible\n")).expect(1);
    trapeze("batch", SHIPPING, "--time-limit", 0).expect(1);
  }

  @Test
  void badModelDoesNotStopTheOthers() throws IOException {
    Path bad = cases().resolve("bad-truncated.mps");
    Path out = folder.resolve("new/solutions");
    Invocation run = trapeze("batch", bad, "missing.lp", SHIPPING, "--solutions", out).expect(2);
    assertEquals("refused", run.line("bad-truncated"));
    assertTrue(run.err().startsWith(bad + ":14: "), run.err());
    assertEquals(2, run.err().lines().count());
    assertEquals(585, SolutionFiles.read(out.resolve("shipping.json")).objective(), 1e-7);
  }

  @Test
  void unwritableSolutionIsReported() throws IOException {
    Files.createDirectory(folder.resolve("bakery.json"));
    Invocation run = trapeze("batch", BAKERY, SHIPPING, "--solutions", folder).expect(2);
    assertTrue(run.err().contains("bakery.json: is a folder"), run.err());
    assertTrue(Files.isRegularFile(folder.resolve("shipping.json")));
  }

  @Test
  void severalMethodsWriteEveryOutput() throws IOException {
    Path csv = folder.resolve("runs.csv");
    Path page = folder.resolve("report.html");
    trapeze(
            "batch",
            BAKERY,
            SHIPPING,
            "--method",
            "dual,interior",
            "--repeat",
            2,
            "--jobs",
            2,
            "--solutions",
            folder,
            "--csv",
            csv,
            "--report",
            page)
        .expect(0);
    assertEquals(
        List.of(
            "name,method", "bakery,dual", "bakery,interior", "shipping,dual", "shipping,interior"),
        Files.readAllLines(csv).stream()
            .map(line -> line.replaceAll("^(.*?,.*?),.*", "$1"))
            .toList());
    assertEquals("interior", SolutionFiles.read(folder.resolve("interior/bakery.json")).method());
    assertEquals("dual", SolutionFiles.read(folder.resolve("dual/bakery.json")).method());
    assertTrue(Files.readString(page).contains("least time of 2 solves"));
  }

  @Test
  void solutionsMayNotOverwriteEachOther() throws IOException {
    Path twin = Files.copy(SHIPPING, folder.resolve("bakery.lp"));
    trapeze("batch", BAKERY, twin, "--solutions", folder).expectRefusal("both write bakery.json");
  }

  @Test
  void progressBarNeedsATerminalAndIsWipedAway() {
    assertEquals("", trapeze("batch", BAKERY).expect(0).err());
    Invocation run = Invocation.with(new byte[0], true, "batch", BAKERY, SHIPPING).expect(0);
    assertTrue(run.err().contains("2/2"), run.err());
    assertTrue(run.err().endsWith(" \r"), run.err());
    assertFalse(run.out().contains("Solving"));
  }
}
