/**
 * The distribution of a quadratic form, by numerical inversion of its moment generating function along a contour
 * through the saddle point, or of its characteristic function as Holton and Novosyolov (2003) do. docs/quadratic.md has
 * the mathematics. Depends on {@code model.quadratic} and the lower layers, and on no other method.
 */
@NullMarked
package org.aep4j.internal.method.inversion;

import org.jspecify.annotations.NullMarked;
