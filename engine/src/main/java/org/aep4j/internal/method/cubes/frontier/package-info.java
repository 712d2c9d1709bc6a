/**
 * Traversals of trees that are too large to store: by index where every node has the same number of children, and depth
 * first where that number varies. Depends on execution and numerics, and knows no model and no method.
 */
@NullMarked
package org.aep4j.internal.method.cubes.frontier;

import org.jspecify.annotations.NullMarked;
