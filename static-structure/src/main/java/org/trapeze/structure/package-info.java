/** Sparse matrices, fill-reducing orderings and the pattern of the Cholesky factor of AA'. */
@NullMarked
package org.trapeze.structure;

import org.jspecify.annotations.NullMarked;
