package org.aep4j.internal.execution;

import java.util.List;

/** Other machines that may take a pass of one run. */
public interface RemoteRunner {
    RemoteRunner NONE = (firstLevel, lastLevel, evaluations, mostSlices, monitor) -> List.of();

    /** The packed sums of each {@link SubtreeSlice} of the pass, or none if it is to be done here or time ran out. */
    List<long[]> sums(int firstLevel, int lastLevel, double evaluations, long mostSlices, CallMonitor monitor);
}
