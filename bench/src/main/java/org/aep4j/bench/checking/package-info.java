/** What the checks of stated errors on seeded random models share. */
@NullMarked
package org.aep4j.bench.checking;

import org.jspecify.annotations.NullMarked;
