/** Measures the kernels of convolution: against the processor's peak, and the FFT against JTransforms. */
@NullMarked
package org.aep4j.bench.kernels;

import org.jspecify.annotations.NullMarked;
