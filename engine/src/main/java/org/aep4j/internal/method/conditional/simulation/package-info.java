/**
 * Simulation of P[f(X) ≤ s]. The method {@code qmc} is conditional Monte Carlo on randomised quasi-Monte Carlo points,
 * stratified towards the faces of the unit cube. The method {@code mc} is crude Monte Carlo, as a cross-check.
 *
 * <ul>
 *   <li>{@code SimulationMethod} checks the model. {@code SimulationRun} adds rounds until the accuracy is met.
 *   <li>An {@code Integrand} is a function on the unit cube whose mean is the probability, and each worker's {@code
 *       Sampler} evaluates it for a tile of points.
 *   <li>An {@code Estimator} chooses the points, and gives the mean with a 99% confidence interval.
 * </ul>
 *
 * <p>A constant marked "chosen" was not fitted to data. {@code bench.jar tolerances} measures how often the stated
 * error holds with them. Depends on the parent package and the layers below, and on no other method.
 */
@NullMarked
package org.aep4j.internal.method.conditional.simulation;

import org.jspecify.annotations.NullMarked;
