package org.aep4j.internal.execution;

/** One of several disjoint sets of subtrees, in the pass that weighs these levels. */
public record SubtreeSlice(int firstLevel, int lastLevel, int index, int count) {}
