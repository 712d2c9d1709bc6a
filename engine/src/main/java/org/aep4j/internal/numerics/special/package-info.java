/** Special functions and root finding over whole arrays. Depends on the kernels. */
@NullMarked
package org.aep4j.internal.numerics.special;

import org.jspecify.annotations.NullMarked;
