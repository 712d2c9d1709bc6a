/**
 * Simulation, with scrambled Sobol points or with random ones. Depends on the cascade and the shared machinery, and on
 * no other method.
 */
@NullMarked
package org.aep4j.internal.method.conditional.simulation;

import org.jspecify.annotations.NullMarked;
