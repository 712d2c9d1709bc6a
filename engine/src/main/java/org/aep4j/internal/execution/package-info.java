/**
 * What the methods that walk a tree share: tiles, their expansion level by level, the threads, the memory budget, and
 * sums that do not depend on order. Knows no method and no model.
 */
@NullMarked
package org.aep4j.internal.execution;

import org.jspecify.annotations.NullMarked;
