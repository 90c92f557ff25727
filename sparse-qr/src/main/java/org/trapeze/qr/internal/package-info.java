/** Storage and kernels of the factor, in pivot order and unchecked. Not public API. */
@NullMarked
package org.trapeze.qr.internal;

import org.jspecify.annotations.NullMarked;
