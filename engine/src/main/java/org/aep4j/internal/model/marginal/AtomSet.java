package org.aep4j.internal.model.marginal;

import java.util.stream.DoubleStream;

/**
 * The atoms of a marginal, with their masses. There may be millions or infinitely many, so they are queried by point or
 * by range, each query in logarithmic time or better. Atoms whose masses underflow may be left out.
 */
public interface AtomSet {
    /** P[X = x]. */
    double massAt(double x);

    /** The mass of the atoms in (low, high], accurate to a rounding of the smaller tail that holds them. */
    double massBetween(double low, double high);

    /** The least atom above x, or ∞. */
    double next(double x);

    /** The greatest atom below x, or −∞. */
    double previous(double x);

    /** The atoms in (low, high], in rising order. The stream is lazy, and may have no end. */
    default DoubleStream between(double low, double high) {
        return DoubleStream.iterate(next(low), x -> x <= high && x < Double.POSITIVE_INFINITY, this::next);
    }
}
