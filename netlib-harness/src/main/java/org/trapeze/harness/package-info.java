/** Runs many models, checks them against a reference table, and reports as text, CSV or HTML. */
@NullMarked
package org.trapeze.harness;

import org.jspecify.annotations.NullMarked;
