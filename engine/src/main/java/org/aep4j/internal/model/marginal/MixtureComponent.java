package org.aep4j.internal.model.marginal;

/** One component of a mixture, with its weight. */
record MixtureComponent(double weight, TileMarginal marginal) {}
