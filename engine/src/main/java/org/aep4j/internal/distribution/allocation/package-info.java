/** Euler contributions to risk figures: the routes that need no whole distribution, and the balancing of any. */
@NullMarked
package org.aep4j.internal.distribution.allocation;

import org.jspecify.annotations.NullMarked;
