/** The primal-dual interior-point method, for linear and separable quadratic objectives. */
@NullMarked
package org.trapeze.interior;

import org.jspecify.annotations.NullMarked;
