/**
 * The model layer: marginals, copulas, joint distributions, aggregates and quadratic forms, which a
 * {@link org.aep4j.internal.model.ModelDefinition} brings together. It knows no method, and depends on the numerics and
 * execution layers.
 */
@NullMarked
package org.aep4j.internal.model;

import org.jspecify.annotations.NullMarked;
