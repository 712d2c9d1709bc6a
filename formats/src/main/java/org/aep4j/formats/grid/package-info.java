/** Pricing grids: one result for each row of a file of scenarios. */
@NullMarked
package org.aep4j.formats.grid;

import org.jspecify.annotations.NullMarked;
