/**
 * The transform E[exp(z·S) | W] of a clamped sum, for many values of z and W. Lengths are in steps of a grid, and z is
 * per step.
 */
@NullMarked
package org.aep4j.internal.method.convolution.transform;

import org.jspecify.annotations.NullMarked;
