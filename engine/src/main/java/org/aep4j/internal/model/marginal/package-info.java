/** The marginal families, one to a file, each evaluated over whole arrays. Depends on the kernels, the special functions and the checks. */
@NullMarked
package org.aep4j.internal.model.marginal;

import org.jspecify.annotations.NullMarked;
