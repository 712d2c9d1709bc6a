/**
 * Conditional quadrature: one adaptive integral inside another, with whole tiles of the inner ones taken together.
 * Depends on the cascade and the shared machinery, and on no other method.
 */
@NullMarked
package org.aep4j.internal.method.conditional.quadrature;

import org.jspecify.annotations.NullMarked;
