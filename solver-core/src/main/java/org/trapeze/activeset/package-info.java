/** The working set on the updatable factor, and the dual and primal methods. Not public API. */
@NullMarked
package org.trapeze.activeset;

import org.jspecify.annotations.NullMarked;
