package org.aep4j.bench.race;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.aep4j.cli.compare.PowerLaw;
import org.aep4j.formats.document.Numbers;

/**
 * How long a contender takes to a tolerance.
 *
 * @param seconds infinite if its error does not fall
 * @param measured false if it was stopped before, and the time is extrapolated
 */
record Time(double seconds, boolean measured) {
    /** How many of the last steps the rate is fitted to. */
    private static final int FITTED_STEPS = 5;

    /** Where a run stood after some work. */
    record Step(double work, double seconds, double error) {}

    /** From the last step on at the fitted rate, and no less than the time that was spent in vain. */
    static Time extrapolated(List<Step> steps, double tolerance, double spent) {
        List<Step> last = steps.subList(Math.max(steps.size() - FITTED_STEPS, 0), steps.size());
        double rate = PowerLaw.exponent(last, Step::work, Step::error).orElse(0);
        if (rate >= 0) {
            return new Time(Double.POSITIVE_INFINITY, false);
        }
        Step end = last.get(last.size() - 1);
        return new Time(Math.max(end.seconds() * Math.pow(tolerance / end.error(), 1 / rate), spent), false);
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
