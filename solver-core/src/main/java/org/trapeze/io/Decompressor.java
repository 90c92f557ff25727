package org.trapeze.io;

import java.io.IOException;
import java.io.InputStream;

/**
 * Expands a compression format that the JDK lacks. With Apache Commons Compress:
 *
 * <pre>{@code
 * Input.of(path)
 *     .withBzip2(in -> new BZip2CompressorInputStream(in, true))
 *     .withXz(in -> new XZCompressorInputStream(in, true));
 * }</pre>
 */
@FunctionalInterface
public interface Decompressor {
  /** Returns the expanded form of a stream that stands at its first byte. */
  InputStream expand(InputStream compressed) throws IOException;
}
