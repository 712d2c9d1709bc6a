/** What the methods that add up levels of signed cubes share: their series and its error. Knows no method. */
@NullMarked
package org.aep4j.internal.method.cubes.levels;

import org.jspecify.annotations.NullMarked;
