/** Measures each method's error against its time and evaluations. */
@NullMarked
package org.aep4j.cli.compare;

import org.jspecify.annotations.NullMarked;
