/** Value-at-risk and expected shortfall, from the probabilities that any method gives. */
@NullMarked
package org.aep4j.internal.distribution.risk;

import org.jspecify.annotations.NullMarked;
