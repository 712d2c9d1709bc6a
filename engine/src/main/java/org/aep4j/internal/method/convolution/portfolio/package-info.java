/** A linear aggregate as convolution sees it: groups of like terms. */
@NullMarked
package org.aep4j.internal.method.convolution.portfolio;

import org.jspecify.annotations.NullMarked;
