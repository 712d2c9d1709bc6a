package org.aep4j.bench.race;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.aep4j.cli.compare.PowerLaw;
import org.aep4j.formats.document.Numbers;

/**
 * How long a method or a baseline takes to reach a tolerance.
 *
 * @param seconds infinite if it is out of reach
 * @param measured false if it was stopped before, and the time is extrapolated
 */
record TimeToTolerance(double seconds, boolean measured) {
    /** How many of the last steps the rate is fitted to. */
    private static final int FITTED_STEPS = 5;

    /** Thirty years, in seconds. */
    private static final double OUT_OF_REACH = 1e9;

    /** Where a run stood after some work. */
    record Step(double work, double seconds, double error) {}

    /**
     * From the last step on at the fitted rate, and no less than the time that was spent in vain.
     *
     * @param assumedRate is taken where the fitted one is worse or missing; 0 assumes nothing
     */
    static TimeToTolerance extrapolated(List<Step> steps, double assumedRate, double tolerance, double spent) {
        List<Step> last = steps.subList(Math.max(steps.size() - FITTED_STEPS, 0), steps.size());
        double rate = Math.min(PowerLaw.exponent(last, Step::work, Step::error).orElse(0), assumedRate);
        if (rate >= 0 || last.isEmpty()) {
            return new TimeToTolerance(Double.POSITIVE_INFINITY, false);
        }
        Step end = last.get(last.size() - 1);
        double seconds = Math.max(end.seconds() * Math.pow(tolerance / end.error(), 1 / rate), spent);
        return new TimeToTolerance(seconds > OUT_OF_REACH ? Double.POSITIVE_INFINITY : seconds, false);
    }

    /** With ~ before an extrapolated time. */
    String text() {
        return Double.isInfinite(seconds) ? "-" : marked(seconds, measured);
    }

    static String marked(double value, boolean measured) {
        return (measured ? "" : "~")
                + Numbers.format(new BigDecimal(value)
                        .round(new MathContext(value < 1e4 ? 3 : 2))
                        .doubleValue());
    }
}
