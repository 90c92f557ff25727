/** Megiddo's crossover from a point to an optimal basis. Not public API. */
@NullMarked
package org.trapeze.crossover;

import org.jspecify.annotations.NullMarked;
