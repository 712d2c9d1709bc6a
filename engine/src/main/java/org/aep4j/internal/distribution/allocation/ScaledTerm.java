package org.aep4j.internal.distribution.allocation;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.aep4j.internal.model.aggregate.Summand;
import org.aep4j.internal.model.marginal.TileMarginal;

/**
 * A term of a sum, with its rough place and size where the sum is at its value-at-risk.
 *
 * @param centre its median, or the nearest value that the other terms allow
 * @param scale about the farthest that it lies from the centre there, and above 0
 */
record ScaledTerm(Summand summand, double centre, double scale) {
    /** The scale reaches out to this share of the tail. Chosen; with the next, it enters the stated error. */
    private static final double TAIL_SHARE = 1.0 / 8;

    /** Mass that rounding misplaces is taken to lie at least this share of the scale from the centre. */
    private static final double LEAST_DISTANCE = 0.25;

    static ScaledTerm of(Summand term, List<Summand> all, double valueAtRisk, double tail) {
        TileMarginal own = term.marginal();
        double least = Math.max(own.lowerEnd(), valueAtRisk - ofOthers(term, all, TileMarginal::upperEnd));
        double greatest = Math.min(own.upperEnd(), valueAtRisk - ofOthers(term, all, TileMarginal::lowerEnd));
        double median = own.quantileAt(0.5);
        double centre = Math.min(Math.max(median, least), greatest);
        double ownReach =
                Math.max(own.quantileAt(-TAIL_SHARE * tail) - centre, centre - own.quantileAt(TAIL_SHARE * tail));
        double sumReach = Math.abs(valueAtRisk - median - ofOthers(term, all, other -> other.quantileAt(0.5)));
        double scale = Math.min(Math.max(greatest - centre, centre - least), ownReach > 0 ? ownReach : sumReach);
        return new ScaledTerm(term, centre, Math.max(scale, Math.max(Math.ulp(centre), Double.MIN_NORMAL)));
    }

    private static double ofOthers(Summand term, List<Summand> all, ToDoubleFunction<TileMarginal> value) {
        return all.stream()
                .filter(other -> other.risk() != term.risk())
                .mapToDouble(other -> value.applyAsDouble(other.marginal()))
                .reduce(0, Double::sum);
    }

    /** What each unit of error in a probability near the value-at-risk adds to a partial mean, at this distance. */
    double valueOfMass(double distance) {
        return Math.max(Math.abs(distance), LEAST_DISTANCE * scale);
    }
}
