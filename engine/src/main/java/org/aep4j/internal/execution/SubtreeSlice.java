package org.aep4j.internal.execution;

/**
 * Number {@code index} of {@code count} disjoint sets of subtrees, into which the pass over {@code firstLevel} to
 * {@code lastLevel} is divided for other machines.
 */
public record SubtreeSlice(int firstLevel, int lastLevel, int index, int count) {}
