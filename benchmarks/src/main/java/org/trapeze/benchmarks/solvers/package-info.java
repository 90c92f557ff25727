/** Trapeze and its peers behind one interface, each in a process of its own. */
@NullMarked
package org.trapeze.benchmarks.solvers;

import org.jspecify.annotations.NullMarked;
