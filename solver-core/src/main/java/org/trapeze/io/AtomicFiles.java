package org.trapeze.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;

/** Writes a text file whole or not at all. */
public final class AtomicFiles {
  /** The text of a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes the text; the caller closes the writer. */
    void writeTo(Writer out) throws IOException;
  }

  private static final int BLOCK = 1 << 16;

  private AtomicFiles() {}

  /**
   * Writes UTF-8 text beside a file and then moves it into place, so that a failure leaves the old
   * file as it was. A name that ends in {@code .gz} is gzipped. A link is followed, a replaced file
   * keeps its permissions, and a pipe or device is written directly.
   *
   * @throws FileSystemException with the message {@code FILE: what}, if it cannot be written
   */
  public static void write(Path file, Content content) throws IOException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".bz2") || name.endsWith(".xz")) {
      throw new FileSystemException(file.toString(), null, "only .gz compression can be written");
    }
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a folder, not a file");
    }
    try {
      if (isDevice(file)) {
        emit(Files.newOutputStream(file, APPEND), name.endsWith(".gz"), content);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, name.endsWith(".gz"), content);
      }
    } catch (IOException e) {
      IOException named = new FileSystemException(file.toString(), null, reason(e));
      named.initCause(e);
      throw named;
    }
  }

  /** Standard output is a link under /dev, and may lead to a regular file that is held open. */
  private static boolean isDevice(Path file) {
    return Files.exists(file)
        && (!Files.isRegularFile(file)
            || (Files.isSymbolicLink(file)
                && (file.startsWith("/dev") || file.startsWith("/proc"))));
  }

  private static String reason(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "cannot be written: its folder does not exist";
    }
    if (fault instanceof AccessDeniedException) {
      return "cannot be written: permission denied";
    }
    return "cannot be written: "
        + (fault instanceof FileSystemException system ? system.getReason() : fault.getMessage());
  }

  private static void replace(Path file, boolean gzip, Content content) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = file.resolveSibling(".trapeze-" + unique + ".tmp");
    OutputStream out = Files.newOutputStream(draft, CREATE_NEW);
    try {
      try (out) {
        if (exists && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
        }
        emit(out, gzip, content);
      }
      sync(draft);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void emit(OutputStream out, boolean gzip, Content content) throws IOException {
    try (out;
        Writer writer =
            new BufferedWriter(
                new OutputStreamWriter(gzip ? new GZIPOutputStream(out, BLOCK) : out, UTF_8),
                BLOCK)) {
      content.writeTo(writer);
    }
  }

  /** Avoids a channel, which an interrupt closes: an interrupted solve still writes its answer. */
  private static void sync(Path file) throws IOException {
    if (file.getFileSystem().equals(FileSystems.getDefault())) {
      try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
        open.getFD().sync();
      }
    }
  }
}
