/** The {@code trapeze} command: one class for each subcommand, and what they share. */
@NullMarked
package org.trapeze.cli;

import org.jspecify.annotations.NullMarked;
