/** Turns a convex quadratic objective into a separable one, which fits the structure of AA'. */
@NullMarked
package org.trapeze.quadratic;

import org.jspecify.annotations.NullMarked;
