/** The mass that rounding can move across a threshold, for every method. Depends on the model's packages alone. */
@NullMarked
package org.aep4j.internal.method.rounding;

import org.jspecify.annotations.NullMarked;
