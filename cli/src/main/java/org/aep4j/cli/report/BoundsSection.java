package org.aep4j.cli.report;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.aep4j.Bounds;
import org.aep4j.Curve;
import org.aep4j.Estimate;
import org.aep4j.formats.document.Numbers;

/** The table of guaranteed bounds. */
final class BoundsSection {
    private static final int DIGITS = 7;

    private BoundsSection() {}

    /** Without bounds, the refusal says why there are none. */
    static void add(Page page, List<Bounds> bounds, Curve curve, String refusal) {
        page.heading("Guaranteed bounds");
        if (bounds.isEmpty()) {
            page.paragraph("There are none here (" + refusal + ").");
            return;
        }
        page.paragraph("The probability of at most the threshold lies between the bounds, however far apart they are.");
        List<List<String>> rows = new ArrayList<>();
        for (Bounds each : bounds) {
            Estimate fitted = curve.at(each.threshold());
            rows.add(List.of(
                    Numbers.format(each.threshold()),
                    Digits.rounded(each.lower(), DIGITS, RoundingMode.FLOOR),
                    Digits.withError(fitted.cdf(), fitted.error()),
                    Digits.rounded(each.upper(), DIGITS, RoundingMode.CEILING),
                    each.method().id()));
        }
        page.table(List.of("Threshold", "Lower", "The curve", "Upper", "Method"), rows);
    }
}
