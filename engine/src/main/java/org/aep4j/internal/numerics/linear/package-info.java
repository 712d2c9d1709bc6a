/**
 * Dense linear algebra that gives the same bits on every machine: row operations, norms and a symmetric eigenvalue
 * solver. Depends on no other package.
 */
@NullMarked
package org.aep4j.internal.numerics.linear;

import org.jspecify.annotations.NullMarked;
