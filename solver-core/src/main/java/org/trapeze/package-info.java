/** Models, options, solvers and their proved answers. */
@NullMarked
package org.trapeze;

import org.jspecify.annotations.NullMarked;
