/** What convolution needs where the total is not smooth: its atoms, its kinks, and steps finer than the smoothing. */
@NullMarked
package org.aep4j.internal.method.convolution.atoms;

import org.jspecify.annotations.NullMarked;
