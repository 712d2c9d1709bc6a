/** Nodes and weights for numerical integration. Depends on no other package. */
@NullMarked
package org.aep4j.internal.numerics.integration;

import org.jspecify.annotations.NullMarked;
