/**
 * Arithmetic on whole arrays: the vector kernels, their scalar twin, and the choice between them. Depends on nothing
 * else in the engine.
 */
@NullMarked
package org.aep4j.internal.numerics.kernel;

import org.jspecify.annotations.NullMarked;
