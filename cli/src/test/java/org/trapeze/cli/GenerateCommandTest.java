package org.trapeze.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.trapeze.cli.Invocation.trapeze;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trapeze.Model;
import org.trapeze.io.ModelFiles;

class GenerateCommandTest {
  @Test
  void theCubeIsTheOneInTheCases(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("cube.lp.gz");
    trapeze("generate", "klee-minty", 20, file).expect(Exit.PROVED);
    Model made = ModelFiles.read(file);
    Model known = ModelFiles.read(Invocation.cases().resolve("num-klee-minty-20.mps"));
    assertArrayEquals(known.matrix().values(), made.matrix().values());
    assertArrayEquals(known.matrix().rowIndices(), made.matrix().rowIndices());
    for (int k = 0; k < 20; k++) {
      assertEquals(known.cost(k), made.cost(k));
      assertEquals(known.rowUpper(k), made.rowUpper(k));
    }
  }

  @Test
  void anAssignmentDependsOnItsSeedAloneAndCanBePiped() {
    String text = trapeze("generate", "assignment", 5, "--seed", 3).expect(Exit.PROVED).out();
    assertEquals(text, trapeze("generate", "assignment", 5, "-", "--seed", 3).out());
    assertNotEquals(text, trapeze("generate", "assignment", 5).out());
    Invocation.with(text.getBytes(UTF_8), false, "solve", "-").expect(Exit.PROVED);
  }

  @Test
  void aBadFamilyOrSizeIsRefusedAndWritesNothing(@TempDir Path folder) {
    Path file = folder.resolve("model.mps");
    trapeze("generate", "cube", 3, file).expectRefusal("not one of assignment, klee-minty");
    trapeze("generate", "assignment", 0, file).expectRefusal("from 1 to 32000, not 0");
    trapeze("generate", "klee-minty", 29, file).expectRefusal("from 1 to 28, not 29");
    assertFalse(Files.exists(file));
  }
}
