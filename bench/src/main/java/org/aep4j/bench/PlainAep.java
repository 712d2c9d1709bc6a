package org.aep4j.bench;

/**
 * The baseline: the paper's algorithm as written, on one thread, for a Clayton copula with Lomax marginals. It calls
 * {@link Math#pow} for every marginal, generator and copula value at every corner. It allocates nothing as it goes.
 */
final class PlainAep {
    private final double[] shapes;
    private final double theta;
    private final int dimension;
    private final double alpha;
    private final double[][] corners;

    PlainAep(double[] shapes, double theta, int levels) {
        this.shapes = shapes.clone();
        this.theta = theta;
        this.dimension = shapes.length;
        this.alpha = 2.0 / (dimension + 1);
        this.corners = new double[levels][dimension];
    }

    double cdf(double threshold) {
        return simplexMass(0, threshold);
    }

    private double simplexMass(int depth, double size) {
        double[] corner = corners[depth];
        double mass = cubeMass(corner, alpha * size);
        for (int vertex = 1; depth + 1 < corners.length && vertex < 1 << dimension; vertex++) {
            int ones = Integer.bitCount(vertex);
            if (2 * ones != dimension + 1) {
                for (int k = 0; k < dimension; k++) {
                    corners[depth + 1][k] = corner[k] + alpha * size * (vertex >> k & 1);
                }
                int power = 2 * ones < dimension + 1 ? 1 + ones : dimension + 1 - ones;
                mass += sign(power) * simplexMass(depth + 1, (1 - ones * alpha) * size);
            }
        }
        return mass;
    }

    private double cubeMass(double[] corner, double side) {
        double mass = 0;
        for (int vertex = 0; vertex < 1 << dimension; vertex++) {
            mass += sign(dimension - Integer.bitCount(vertex)) * jointCdf(corner, side, vertex);
        }
        return side < 0 ? sign(dimension) * mass : mass;
    }

    private double jointCdf(double[] corner, double side, int vertex) {
        double sum = 1 - dimension;
        for (int k = 0; k < dimension; k++) {
            double x = corner[k] + side * (vertex >> k & 1);
            if (x <= 0) {
                return 0;
            }
            sum += Math.pow(1 - Math.pow(1 + x, -shapes[k]), -theta);
        }
        return Math.pow(sum, -1 / theta);
    }

    private static int sign(int power) {
        return power % 2 == 0 ? 1 : -1;
    }
}
