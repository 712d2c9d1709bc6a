package org.aep4j.internal.method;

/** Lets a caller end a simulation early. It is asked after each round that has missed the accuracy. */
public interface StoppingRule {
    /** Leaves the end to the accuracy and the limits. */
    StoppingRule NONE = (points, excess) -> true;

    /**
     * Whether another round is wanted.
     *
     * @param points how many have been drawn
     * @param excess the stated error divided by the allowed one
     */
    boolean goesOn(long points, double excess);
}
