/** What a method hands back, before the public API wraps it. Depends on nothing else in the engine. */
@NullMarked
package org.aep4j.internal.result;

import org.jspecify.annotations.NullMarked;
