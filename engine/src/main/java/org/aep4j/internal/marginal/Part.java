package org.aep4j.internal.marginal;

/** One component of a mixture, with its weight. */
record Part(double weight, TileMarginal marginal) {}
