/** Writes results as a table, CSV or JSON. Depends on the engine's public API. */
@NullMarked
package org.aep4j.formats.output;

import org.jspecify.annotations.NullMarked;
