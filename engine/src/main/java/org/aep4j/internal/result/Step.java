package org.aep4j.internal.result;

/** The state of a run after one level. The evaluations and the time count from the start of the run. */
public record Step(int level, double rawValue, double error, long cubes, long evaluations, long elapsedNanos) {}
