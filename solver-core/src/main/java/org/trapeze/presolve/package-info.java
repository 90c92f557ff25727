/** Reductions of a linear program, and the way back for its answers. Not public API. */
@NullMarked
package org.trapeze.presolve;

import org.jspecify.annotations.NullMarked;
