/**
 * The Rosenblatt transform, along which quadrature and simulation draw their paths, and its two limiting cases. Depends
 * on the kernels.
 */
@NullMarked
package org.aep4j.internal.model.copula.rosenblatt;

import org.jspecify.annotations.NullMarked;
