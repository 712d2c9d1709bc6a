package org.aep4j;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aep4j.internal.distribution.allocation.AllocatedFigures;

/**
 * The figures of a sum, weighted or not, split among its terms by Euler's rule. The {@link #contributions} and the
 * {@link #constant} add up to the {@link #total}'s value-at-risk, and to its shortfall. Immutable.
 */
public final class Allocation {
    private final TailRisk total;
    private final List<Contribution> contributions;
    private final double constant;
    private final Optional<StopReason> stopReason;

    Allocation(double level, Tail tail, AllocatedFigures figures) {
        this.total = new TailRisk(level, tail, figures.total());
        this.contributions = IntStream.range(0, figures.valueAtRisk().size())
                .mapToObj(entry -> new Contribution(
                        figures.valueAtRisk().get(entry), figures.shortfall().get(entry)))
                .toList();
        this.constant = figures.constant() + 0.0;
        this.stopReason = figures.stopReason();
    }

    /** The sum's own figures, with the bits that {@link Engine#risk} gives them. */
    public TailRisk total() {
        return total;
    }

    /** One for each marginal, in their order. */
    public List<Contribution> contributions() {
        return contributions;
    }

    /** The number that the expression adds, as −5 in {@code x1 + x2 - 5}. It belongs to no risk. */
    public double constant() {
        return constant;
    }

    /** Whether the total and every contribution met the accuracy. A relative one is relative to the total. */
    public boolean converged() {
        return stopReason.isEmpty();
    }

    /** Why they have not {@link #converged}, if they have not. */
    public Optional<StopReason> stopReason() {
        return stopReason;
    }
}
