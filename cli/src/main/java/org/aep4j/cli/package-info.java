/** The {@code aep} command. Depends on the formats and on the engine's public API. */
@NullMarked
package org.aep4j.cli;

import org.jspecify.annotations.NullMarked;
