/** Miller's sequential projection method, plain and randomized, for LP and convex QP. */
@NullMarked
package org.trapeze.projection;

import org.jspecify.annotations.NullMarked;
