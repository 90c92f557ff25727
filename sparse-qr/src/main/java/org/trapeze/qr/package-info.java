/** Updatable Q-less QR and Cholesky factors in one static structure. */
@NullMarked
package org.trapeze.qr;

import org.jspecify.annotations.NullMarked;
