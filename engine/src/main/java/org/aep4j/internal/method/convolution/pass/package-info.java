/** One pass of convolution: the distribution of a sum over one bucket of thresholds, with the parts of its error. */
@NullMarked
package org.aep4j.internal.method.convolution.pass;

import org.jspecify.annotations.NullMarked;
