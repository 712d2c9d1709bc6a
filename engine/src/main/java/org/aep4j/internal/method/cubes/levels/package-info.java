/**
 * The error estimate that AEP and GAEP share. Both add up the signed masses of cubes, one level of a tree at a time;
 * this package extrapolates that series and estimates its remainder. Depends on {@code frontier}, the result types and
 * numerics, and knows neither method.
 */
@NullMarked
package org.aep4j.internal.method.cubes.levels;

import org.jspecify.annotations.NullMarked;
