/** What a method hands back, before the public API wraps it. Depends on the model and numerics layers. */
@NullMarked
package org.aep4j.internal.method.result;

import org.jspecify.annotations.NullMarked;
