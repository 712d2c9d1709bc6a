package org.aep4j.bench.nestings;

import org.aep4j.bench.checking.Reference;

/**
 * The value-at-risk and expected shortfall of a {@link PlainSum}. The search for the first starts from a guess, which
 * affects only its cost and its uncertainty.
 */
record PlainFigures(Reference valueAtRisk, Reference shortfall) {
    /** The growth of the search's steps. */
    private static final double GROWTH = 16;

    /** The most steps that narrow a bracket, once it is found. */
    private static final int MOST_STEPS = 60;

    /** A share of the tail that surely counts as a tie with the level: a fifth of what the engine's manual allows. */
    private static final double TIE = 2e-14;

    /** A threshold, with how far its cdf is short of the level. */
    private record Probe(double at, double deficit, double uncertainty) {
        boolean isSurelyBelow() {
            return deficit > uncertainty;
        }
    }

    /** A cdf that is within this share of the tail just before a tie only nears the level, and may never equal it. */
    private static final double FADING = 1e-7;

    /** The tail in question, and its probability. */
    private record Target(PlainSum sum, double tail, boolean upper, boolean allowsTie) {
        Probe probe(double s) {
            Reference found = sum.tailAt(s, upper);
            return new Probe(
                    s, upper ? found.value() - tail : tail - found.value(), found.uncertainty() + Math.ulp(1.0));
        }

        /** Among atoms alone, a level that equals a sum of masses gives the lower value. */
        boolean isSurelyAbove(Probe probe) {
            return allowsTie ? probe.deficit <= TIE * tail + Math.ulp(0.5) : probe.deficit < -probe.uncertainty;
        }

        /** The nearest probe on one side of the guess that is surely on that side of the value-at-risk. */
        Probe bound(double guess, double firstStep, boolean above) {
            for (double step = firstStep; ; step *= GROWTH) {
                Probe probe = probe(above ? guess + step : guess - step);
                if ((above ? isSurelyAbove(probe) : probe.isSurelyBelow()) || !Double.isFinite(step * GROWTH)) {
                    return probe;
                }
            }
        }
    }

    static PlainFigures of(PlainSum sum, double level, boolean upper, double guess) {
        return of(new Target(sum, 1 - level, upper, sum.isDiscrete()), guess);
    }

    private static PlainFigures of(Target target, double guess) {
        PlainSum sum = target.sum;
        boolean upper = target.upper;
        double radius = Math.max(2 * sum.radius(guess), 1e-30);
        Probe below = target.bound(guess, radius, false);
        Probe above = target.bound(guess, radius, true);
        // Bisects until the bracket is small beside its distance from the guess, or the probabilities cannot tell.
        for (int step = 0; step < MOST_STEPS && !isNarrow(below.at, above.at, guess, radius); step++) {
            Probe middle = target.probe((below.at + above.at) / 2);
            if (middle.isSurelyBelow()) {
                below = middle;
            } else if (target.isSurelyAbove(middle)) {
                above = middle;
            } else {
                break;
            }
        }
        if (target.allowsTie && below.deficit < FADING * target.tail) {
            return of(new Target(sum, target.tail, upper, false), guess);
        }
        double value = (below.at + above.at) / 2;
        double uncertainty = (above.at - below.at) / 2 + radius;
        if (!sum.hasMean(upper)) {
            Reference infinite = new Reference(upper ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY, 0);
            return new PlainFigures(new Reference(value, uncertainty), infinite);
        }
        // The shortfall's slope in the value-at-risk is the deficit over the tail. Beside a heavy atom it is steep only
        // on the inner side.
        double outer = upper ? above.at + radius : below.at - radius;
        Reference excess = sum.stopLoss(outer, upper);
        double drift = 2 * uncertainty * Math.abs(upper ? above.deficit : below.deficit) / target.tail;
        return new PlainFigures(
                new Reference(value, uncertainty),
                new Reference(
                        outer + (upper ? 1 : -1) * excess.value() / target.tail,
                        excess.uncertainty() / target.tail + drift + radius));
    }

    private static boolean isNarrow(double below, double above, double guess, double radius) {
        return above - below <= 3 * radius + Math.max(below - guess, guess - above) / GROWTH;
    }
}
