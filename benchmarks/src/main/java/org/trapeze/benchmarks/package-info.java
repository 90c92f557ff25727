/** The benchmark suites. Each checks its answers and prints Markdown. */
@NullMarked
package org.trapeze.benchmarks;

import org.jspecify.annotations.NullMarked;
