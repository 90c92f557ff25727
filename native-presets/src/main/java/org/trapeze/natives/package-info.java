/**
 * The orderings {@code csparse} and {@code metis}, which {@code Orderings.named} finds when this
 * jar is on the class path. The classes here are not public API.
 */
@NullMarked
package org.trapeze.natives;

import org.jspecify.annotations.NullMarked;
