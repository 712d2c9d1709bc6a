package org.aep4j;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Other machines, over which {@link Options#withCluster} spreads the deep levels of an AEP or GAEP run. Their sums are
 * exact, so the result has the bits of a single machine's however the work is split. All must run the same version.
 */
public interface Cluster {
    /** Into how many shares to split a pass of about this many evaluations. With 0 it stays on this machine. */
    int shares(double evaluations);

    /** Gives what {@link Engine#compute} returns for each share, once each and in any order. A share may be retried. */
    List<long[]> run(List<Share> shares);

    /**
     * As {@link #run(List)}, but gives up the shares and returns nothing once the call is out of time or cancelled.
     * This default cannot, so the call then stops after the pass.
     *
     * @param stop turns true at that moment, and is quick to ask
     */
    default Optional<List<long[]>> run(List<Share> shares, BooleanSupplier stop) {
        return Optional.of(run(shares));
    }
}
