/** Luo's primal-dual active-set method for the regularized linear program. */
@NullMarked
package org.trapeze.regularized;

import org.jspecify.annotations.NullMarked;
