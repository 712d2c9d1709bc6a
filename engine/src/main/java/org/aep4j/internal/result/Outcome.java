package org.aep4j.internal.result;

import java.util.List;

/** The end of a run. */
public record Outcome(Probability value, boolean converged, long evaluations, List<Step> trace) {}
