/** Seeded random portfolios, and references for them that share no code with {@code convolution}. */
@NullMarked
package org.aep4j.bench.portfolios;

import org.jspecify.annotations.NullMarked;
