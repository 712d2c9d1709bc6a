package org.aep4j.internal.method.law;

import java.util.function.IntFunction;
import org.aep4j.internal.model.joint.Entries;
import org.aep4j.internal.numerics.ValueWithError;

/**
 * The Euler contributions of each risk's term w·X, by the risk's index. Those of constant risks are left to the caller.
 *
 * @param valueAtRisk E[w·X | S = VaR]
 * @param shortfall E[w·X] over the shortfall's tail, in which an atom at the value-at-risk has its share
 */
public record Contributions(IntFunction<ValueWithError> valueAtRisk, IntFunction<ValueWithError> shortfall) {
    /** A part that is undefined or out of reach. */
    public static final ValueWithError UNKNOWN_PART = new ValueWithError(0, Double.POSITIVE_INFINITY);

    public static final Contributions UNKNOWN = new Contributions(risk -> UNKNOWN_PART, risk -> UNKNOWN_PART);

    /** For each part, the other's if its error is smaller. */
    public Contributions orBetter(Contributions other) {
        return new Contributions(better(valueAtRisk, other.valueAtRisk), better(shortfall, other.shortfall));
    }

    private static IntFunction<ValueWithError> better(
            IntFunction<ValueWithError> first, IntFunction<ValueWithError> second) {
        return risk -> second.apply(risk).error() < first.apply(risk).error() ? second.apply(risk) : first.apply(risk);
    }

    /** The same by the index of the entry, whose risks are added up. */
    public Contributions byEntry(Entries entries) {
        return new Contributions(added(valueAtRisk, entries), added(shortfall, entries));
    }

    private static IntFunction<ValueWithError> added(IntFunction<ValueWithError> byRisk, Entries entries) {
        return entry -> {
            ValueWithError one = byRisk.apply(entries.first(entry));
            return new ValueWithError(entries.count(entry) * one.value(), entries.count(entry) * one.error());
        };
    }
}
