/** Value-at-risk and expected shortfall, from the interface to a whole distribution alone. */
@NullMarked
package org.aep4j.internal.distribution.risk;

import org.jspecify.annotations.NullMarked;
