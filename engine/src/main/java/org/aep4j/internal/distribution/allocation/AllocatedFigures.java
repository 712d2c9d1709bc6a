package org.aep4j.internal.distribution.allocation;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.aep4j.StopReason;
import org.aep4j.internal.distribution.risk.VarAndShortfall;
import org.aep4j.internal.method.law.Contributions;
import org.aep4j.internal.model.StatedSum;
import org.aep4j.internal.numerics.Tolerance;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The figures at one confidence level, and each entry's part of them. With the constant, the parts add up to the total.
 *
 * @param excess the greatest error of a part over its tolerance
 * @param stopReason why the total or a part missed the tolerance; empty if none did
 */
public record AllocatedFigures(
        VarAndShortfall total,
        List<ValueWithError> valueAtRisk,
        List<ValueWithError> shortfall,
        double constant,
        double excess,
        Optional<StopReason> stopReason) {
    /**
     * Balances contributions against the total.
     *
     * @param contributions by entry
     * @param reason why a contribution has missed the tolerance, if one has
     */
    public static AllocatedFigures of(
            StatedSum sum, VarAndShortfall total, Contributions contributions, Tolerance tolerance, StopReason reason) {
        ValueWithError var = total.valueAtRisk();
        ValueWithError es = total.shortfall();
        List<ValueWithError> ofVar = Balance.of(
                sum, var, FeasibleRanges.givenTotal(sum, var).restrict(byEntry(sum, contributions.valueAtRisk())));
        List<ValueWithError> ofEs =
                Balance.of(sum, es, FeasibleRanges.of(sum).restrict(byEntry(sum, contributions.shortfall())));
        double excess = Math.max(excess(ofVar, var, es, tolerance), excess(ofEs, es, var, tolerance));
        return new AllocatedFigures(
                total,
                ofVar,
                ofEs,
                sum.form().constant(),
                excess,
                total.stopReason().or(() -> excess <= 1 ? Optional.empty() : Optional.of(reason)));
    }

    private static List<ValueWithError> byEntry(StatedSum sum, IntFunction<ValueWithError> ofVarying) {
        return IntStream.range(0, sum.size())
                .mapToObj(entry -> {
                    if (!sum.varies(entry)) {
                        return new ValueWithError(sum.end(entry, true), 0);
                    }
                    ValueWithError part = ofVarying.apply(entry);
                    if (Double.isFinite(part.value()) && !Double.isNaN(part.error())) {
                        return part;
                    }
                    boolean diverges = Double.isInfinite(part.value()) && Double.isFinite(part.error());
                    return diverges ? new ValueWithError(part.value(), 0) : Contributions.UNKNOWN_PART;
                })
                .toList();
    }

    /**
     * The parts of a figure that is 0 or infinite are held to the other figure, or to their own sizes if those are
     * larger.
     */
    private static double excess(
            List<ValueWithError> parts, ValueWithError figure, ValueWithError other, Tolerance tolerance) {
        double excess = 0;
        for (ValueWithError part : parts) {
            double size = sizeOf(figure) > 0 ? sizeOf(figure) : Math.max(sizeOf(other), sizeOf(part));
            if (Double.isInfinite(part.error())) {
                return Double.POSITIVE_INFINITY;
            }
            excess = part.error() == 0 ? excess : Math.max(excess, part.error() / tolerance.allowedError(size));
        }
        return excess;
    }

    private static double sizeOf(ValueWithError figure) {
        return Double.isFinite(figure.value()) ? Math.abs(figure.value()) : 0;
    }
}
