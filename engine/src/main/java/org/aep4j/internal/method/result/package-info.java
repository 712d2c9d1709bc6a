/** What a method hands back, before the public API wraps it. Depends on no other internal package. */
@NullMarked
package org.aep4j.internal.method.result;

import org.jspecify.annotations.NullMarked;
