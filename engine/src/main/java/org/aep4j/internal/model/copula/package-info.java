/**
 * The copulas, evaluated over whole arrays: one generic Archimedean copula, and a file for each generator. Depends on
 * the chains, the special functions, the kernels and the checks.
 */
@NullMarked
package org.aep4j.internal.model.copula;

import org.jspecify.annotations.NullMarked;
