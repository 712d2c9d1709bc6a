package org.aep4j.bench;

import java.util.Arrays;

/** A model as plain scalar code, which calls {@link Math#pow} wherever its formulas have a power. */
interface PlainModel {
    int dimension();

    double aggregate(double[] x);

    /** The aggregate's partial derivative. */
    double slope(double[] x, int axis);

    /** For positive arguments. */
    double jointCdf(double[] x);

    /** Where each axis meets the threshold. */
    double[] reach(double threshold);

    /** The GAEP paper's Table 1. */
    final class TableOne implements PlainModel {
        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public double aggregate(double[] x) {
            return Math.pow(1 + x[0], 2.0 / 3) * Math.pow(1 + x[1], 1.0 / 3) - 1;
        }

        @Override
        public double slope(double[] x, int axis) {
            return (aggregate(x) + 1) * (2 - axis) / 3 / (1 + x[axis]);
        }

        @Override
        public double jointCdf(double[] x) {
            double sum = 0;
            for (int k = 0; k < 2; k++) {
                sum += Math.pow(-Math.log(1 - Math.pow(1 + x[k], -1 - k)), 1.5);
            }
            return Math.exp(-Math.pow(sum, 1 / 1.5));
        }

        @Override
        public double[] reach(double threshold) {
            return new double[] {Math.pow(1 + threshold, 1.5) - 1, Math.pow(1 + threshold, 3) - 1};
        }
    }

    /** The GAEP paper's Table 3. */
    final class TableThree implements PlainModel {
        @Override
        public int dimension() {
            return 4;
        }

        @Override
        public double aggregate(double[] x) {
            return x[0] + x[1] + x[2] + x[3] + 0.1 * Math.sqrt(x[0] * x[1]) + 0.1 * Math.pow(x[2] * x[3], 1.0 / 3);
        }

        @Override
        public double slope(double[] x, int axis) {
            double power = axis < 2 ? 0.5 : 1.0 / 3;
            return 1 + 0.1 * power * x[axis ^ 1] * Math.pow(x[axis] * x[axis ^ 1], power - 1);
        }

        @Override
        public double jointCdf(double[] x) {
            double sum = -3;
            for (int k = 0; k < 4; k++) {
                sum += Math.pow(1 - Math.pow(1 + x[k], -1 - k), -0.5);
            }
            return Math.pow(sum, -1 / 0.5);
        }

        @Override
        public double[] reach(double threshold) {
            double[] reach = new double[4];
            Arrays.fill(reach, threshold);
            return reach;
        }
    }
}
