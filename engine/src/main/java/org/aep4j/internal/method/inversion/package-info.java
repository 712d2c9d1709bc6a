/** The distribution of a quadratic form from its transform: along a contour, or as Holton and Novosyolov (2003) do. */
@NullMarked
package org.aep4j.internal.method.inversion;

import org.jspecify.annotations.NullMarked;
