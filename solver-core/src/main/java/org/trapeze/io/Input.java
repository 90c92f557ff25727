package org.trapeze.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file or stream to read, with the settings that all readers share. It is immutable: each {@code
 * with} method returns a changed copy.
 *
 * <pre>{@code
 * Model model = ModelFiles.read(Input.of(path).withWarnings(System.err::println));
 * }</pre>
 */
public final class Input {
  private final @Nullable Path path;
  private final @Nullable InputStream stream;
  private final String name;
  final Consumer<String> warnings;
  final @Nullable Decompressor bzip2;
  final @Nullable Decompressor xz;
  final long sizeLimit;

  private Input(@Nullable Path path, @Nullable InputStream stream, String name) {
    this.path = path;
    this.stream = stream;
    this.name = name;
    warnings = warning -> {};
    bzip2 = null;
    xz = null;
    sizeLimit = Limits.BYTES;
  }

  private Input(
      Input origin,
      Consumer<String> warnings,
      @Nullable Decompressor bzip2,
      @Nullable Decompressor xz,
      long sizeLimit) {
    path = origin.path;
    stream = origin.stream;
    name = origin.name;
    this.warnings = warnings;
    this.bzip2 = bzip2;
    this.xz = xz;
    this.sizeLimit = sizeLimit;
  }

  /** Reads a file. */
  public static Input of(Path file) {
    return new Input(file, null, file.toString());
  }

  /** Reads a stream to its end and leaves it open. Messages call it by the given name. */
  public static Input of(InputStream stream, String name) {
    return new Input(null, Objects.requireNonNull(stream), Objects.requireNonNull(name));
  }

  /** Sends each warning, as {@code FILE:LINE: what}, to a callback. By default they are dropped. */
  public Input withWarnings(Consumer<String> callback) {
    return new Input(this, Objects.requireNonNull(callback), bzip2, xz, sizeLimit);
  }

  /** Supplies bzip2, which is refused without this. Gzip needs nothing. */
  public Input withBzip2(Decompressor decompressor) {
    return new Input(this, warnings, Objects.requireNonNull(decompressor), xz, sizeLimit);
  }

  /** Supplies xz, which is refused without this. */
  public Input withXz(Decompressor decompressor) {
    return new Input(this, warnings, bzip2, Objects.requireNonNull(decompressor), sizeLimit);
  }

  /** Refuses input of more than so many bytes after decompression. The default is 16 GiB. */
  public Input withSizeLimit(long bytes) {
    if (bytes <= 0) {
      throw new IllegalArgumentException("the size limit must be positive, but is " + bytes);
    }
    return new Input(this, warnings, bzip2, xz, bytes);
  }

  /** Returns the name used in messages. */
  public String name() {
    return name;
  }

  /** Returns the raw bytes, in a stream that the caller must close. */
  InputStream open() throws IOException {
    if (path == null) {
      return new FilterInputStream(stream) {
        @Override
        public void close() {
          // The stream belongs to whoever gave it to us.
        }
      };
    }
    if (Files.isDirectory(path)) {
      throw new FileSystemException(name, null, "is a folder, not a file");
    }
    try {
      return Files.newInputStream(path);
    } catch (NoSuchFileException e) {
      throw new NoSuchFileException(name, null, "no such file");
    } catch (AccessDeniedException e) {
      throw new AccessDeniedException(name, null, "permission denied");
    }
  }
}
