/** The bounded least-squares engine, and the Phase I's and LP methods that are built on it. */
@NullMarked
package org.trapeze.leastsquares;

import org.jspecify.annotations.NullMarked;
