/** The machinery of inspection, ranging and infeasible subsets. Not public API. */
@NullMarked
package org.trapeze.analysis;

import org.jspecify.annotations.NullMarked;
