package org.aep4j;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.aep4j.internal.execution.CallMonitor;
import org.aep4j.internal.execution.RemoteRunner;
import org.aep4j.internal.execution.SubtreeSlice;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.method.MethodCall;

/** Some subtrees of one run, to be sent to another machine's {@link Engine#compute}. Immutable, and not for storage. */
public final class Share implements Serializable {
    private static final long serialVersionUID = 1;

    final Model model;
    final double threshold;
    final Method method;
    private final int firstLevel;
    private final int lastLevel;
    private final int index;
    private final int count;

    private Share(Model model, double threshold, Method method, SubtreeSlice slice) {
        this.model = model;
        this.threshold = threshold;
        this.method = method;
        this.firstLevel = slice.firstLevel();
        this.lastLevel = slice.lastLevel();
        this.index = slice.index();
        this.count = slice.count();
    }

    SubtreeSlice slice() {
        return new SubtreeSlice(firstLevel, lastLevel, index, count);
    }

    /** The cluster, as the runs of one model see it. */
    static MethodCall.RemoteRunners runners(Cluster cluster, Model model) {
        return (method, threshold) -> runner(cluster, model, threshold, method);
    }

    private static RemoteRunner runner(Cluster cluster, Model model, double threshold, Method method) {
        return (firstLevel, lastLevel, evaluations, mostSlices, monitor) -> {
            int count = (int) Math.min(Checkpoint.withoutDeadline(() -> cluster.shares(evaluations)), mostSlices);
            if (count <= 0) {
                return List.of();
            }
            List<Share> shares = IntStream.range(0, count)
                    .mapToObj(index ->
                            new Share(model, threshold, method, new SubtreeSlice(firstLevel, lastLevel, index, count)))
                    .toList();
            Optional<List<long[]>> sums =
                    Checkpoint.withoutDeadline(() -> cluster.run(shares, () -> mustStop(monitor)));
            monitor.checkCancelled();
            if (sums.isPresent() && sums.get().size() != count) {
                throw new IllegalStateException(
                        "the cluster gave " + sums.get().size() + " results for " + count + " shares");
            }
            return sums.orElse(List.of());
        };
    }

    private static boolean mustStop(CallMonitor monitor) {
        try {
            monitor.checkCancelled();
            return monitor.isOutOfTime();
        } catch (CancellationException e) {
            return true;
        }
    }
}
