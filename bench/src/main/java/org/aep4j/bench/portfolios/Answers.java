package org.aep4j.bench.portfolios;

import java.util.List;
import org.aep4j.bench.checking.Reference;

/** The right answers for one portfolio. */
interface Answers {
    /** A value-at-risk and an expected shortfall, of the total or of one entry's contribution to it. */
    record Figures(Reference valueAtRisk, Reference shortfall) {}

    /** A threshold of few digits, beyond which lies roughly this probability. */
    double threshold(double tail, boolean upper);

    /** P[S > s] or P[S ≤ s]. */
    Reference tail(double s, boolean upper);

    /** The total's figures, followed by each entry's contributions if they are wanted. */
    List<Figures> figures(double level, boolean upper, boolean allocated);
}
