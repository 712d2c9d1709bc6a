package org.aep4j.bench.portfolios;

import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Laws on the positive numbers with a shape that adds up: gammas, or gammas over one shared gamma. */
interface ShapeFamily {
    ShapeFamily GAMMA = new Gammas();

    double tail(double shape, double x, boolean upper);

    double density(double shape, double x);

    /** The mean over the shape, which may be infinite. */
    double meanPerShape();

    /** About the shape whose median is x. */
    double shapeAround(double x);

    /** The family in which shape + 1 has a density proportional to x times that of the shape here. */
    ShapeFamily sizeBiased();

    /** Gamma laws of scale 1. */
    record Gammas() implements ShapeFamily {
        @Override
        public double tail(double shape, double x, boolean upper) {
            return upper ? RegularizedGamma.Q.value(shape, x) : RegularizedGamma.P.value(shape, x);
        }

        @Override
        public double density(double shape, double x) {
            return RegularizedGamma.P.derivative(shape, x);
        }

        @Override
        public double meanPerShape() {
            return 1;
        }

        @Override
        public double shapeAround(double x) {
            return x;
        }

        @Override
        public ShapeFamily sizeBiased() {
            return this;
        }
    }

    /** Beta prime laws: gammas over a gamma whose shape is the tail index. Shape 1 is the Lomax law. */
    record BetaPrimes(double index) implements ShapeFamily {
        @Override
        public double tail(double shape, double x, boolean upper) {
            return x < 1 ? beta(x / (1 + x), shape, index, upper) : beta(1 / (1 + x), index, shape, !upper);
        }

        private static double beta(double y, double a, double b, boolean upper) {
            return upper ? RegularizedBeta.complement(y, a, b) : RegularizedBeta.value(y, a, b);
        }

        @Override
        public double density(double shape, double x) {
            double beta = x < 1
                    ? RegularizedBeta.derivative(x / (1 + x), shape, index)
                    : RegularizedBeta.derivative(1 / (1 + x), index, shape);
            return beta / (1 + x) / (1 + x);
        }

        @Override
        public double meanPerShape() {
            return index > 1 ? 1 / (index - 1) : Double.POSITIVE_INFINITY;
        }

        @Override
        public double shapeAround(double x) {
            return x * index;
        }

        @Override
        public ShapeFamily sizeBiased() {
            return new BetaPrimes(index - 1);
        }
    }
}
