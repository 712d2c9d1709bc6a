/** Every method against SSJ's randomised Sobol points, and the GAEP paper's figures drawn again. */
@NullMarked
package org.aep4j.bench.race;

import org.jspecify.annotations.NullMarked;
