package org.aep4j.internal.execution;

import java.util.List;

/** Runs a pass of AEP or GAEP on other machines, as disjoint {@link SubtreeSlice}s. */
public interface RemoteRunner {
    /** Leaves every pass to this machine. */
    RemoteRunner NONE = (firstLevel, lastLevel, evaluations, mostSlices, monitor) -> List.of();

    /**
     * The packed exact sums of each slice, or an empty list if the pass is to be done here or time ran out.
     *
     * @param evaluations the expected work of the pass
     * @param mostSlices the most slices that the pass can be divided into
     */
    List<long[]> sums(int firstLevel, int lastLevel, double evaluations, long mostSlices, CallMonitor monitor);
}
