/** The method {@code convolution}: sums of risks that are independent given a latent variable. */
@NullMarked
package org.aep4j.internal.method.convolution;

import org.jspecify.annotations.NullMarked;
