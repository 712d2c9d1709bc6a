/** How built-in objects are serialised: as the calls of the public API that made them. */
@NullMarked
package org.aep4j.internal.recipe;

import org.jspecify.annotations.NullMarked;
