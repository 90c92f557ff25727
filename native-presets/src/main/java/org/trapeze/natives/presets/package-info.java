/** What JavaCPP needs to generate bindings from the system's headers. */
@NullMarked
package org.trapeze.natives.presets;

import org.jspecify.annotations.NullMarked;
