package org.aep4j.bench.checking;

/** An independent value, and what it may itself be wrong by. */
public record Reference(double value, double uncertainty) {}
