/** The distribution layer: curves, sweeps and risk figures, built on what a method delivers. It knows no method by name. */
@NullMarked
package org.aep4j.internal.distribution;

import org.jspecify.annotations.NullMarked;
