/** Column generation for forms with far more columns than rows. */
@NullMarked
package org.trapeze.sifting;

import org.jspecify.annotations.NullMarked;
