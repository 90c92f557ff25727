/**
 * Reads and writes models, solutions, bases, interior points and matrices.
 *
 * <p>Every reader takes a path, or an {@link org.trapeze.io.Input} for streams and warnings. It
 * tells formats, compression and text encodings apart by content, and reports a fault as a {@link
 * org.trapeze.io.FileFormatException}. Every writer replaces its file atomically, in UTF-8.
 */
@NullMarked
package org.trapeze.io;

import org.jspecify.annotations.NullMarked;
