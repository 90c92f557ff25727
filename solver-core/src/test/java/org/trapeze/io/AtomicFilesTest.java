package org.trapeze.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "old");
    AtomicFiles.Content failing =
        out -> {
          out.write("new".repeat(100_000));
          throw new IOException("the disk is full");
        };
    IOException fault = assertThrows(IOException.class, () -> AtomicFiles.write(file, failing));
    assertEquals(file + ": cannot be written: the disk is full", fault.getMessage());
    assertEquals("old", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void aMissingFolderIsNamed() {
    Path file = folder.resolve("none").resolve("out");
    IOException fault = assertThrows(IOException.class, () -> AtomicFiles.write(file, out -> {}));
    assertEquals(file + ": cannot be written: its folder does not exist", fault.getMessage());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksAndPermissionsSurvive() throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    AtomicFiles.write(link, out -> out.write("new"));
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("new", Files.readString(file));
    assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  void anInterruptedThreadStillWrites() throws IOException {
    Path file = folder.resolve("out");
    Thread.currentThread().interrupt();
    try {
      AtomicFiles.write(file, out -> out.write("new"));
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertEquals("new", Files.readString(file));
  }

  @Test
  void theNameChoosesFormatAndCompression() throws IOException {
    Path packed = folder.resolve("tiny.LP.gz");
    ModelFiles.write(Samples.tiny(), packed);
    assertEquals(0x1f, Files.readAllBytes(packed)[0]);
    Samples.assertSameModel(Samples.tiny(), ModelFiles.read(packed));
    Path plain = folder.resolve("tiny.lp");
    ModelFiles.write(Samples.tiny(), plain);
    assertEquals(Samples.written(Samples.tiny(), ModelFormat.LP), Files.readString(plain));
  }
}
