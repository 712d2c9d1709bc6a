package org.aep4j.internal.marginal;

/** One component of a mixture, with its weight. */
record MixtureComponent(double weight, TileMarginal marginal) {}
