/** The way of a model from presolve through a method to its check. Not public API. */
@NullMarked
package org.trapeze.pipeline;

import org.jspecify.annotations.NullMarked;
