/** The bounded form, and the parts that every method shares. Not public API. */
@NullMarked
package org.trapeze.core;

import org.jspecify.annotations.NullMarked;
