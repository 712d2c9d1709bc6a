package org.aep4j.internal.distribution;

import org.aep4j.Accuracy;

/** The two parts of an {@link Accuracy}, which its public methods do not show. Either may be 0. */
public record Tolerance(double absolute, double relative) {}
