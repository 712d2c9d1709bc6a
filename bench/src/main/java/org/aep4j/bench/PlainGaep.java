package org.aep4j.bench;

/**
 * The baseline for GAEP: the paper's algorithm on one thread, a quasi-simplex at a time. Like the engine, it finds the
 * children of the last level too, for D_n. It allocates nothing as it goes.
 */
final class PlainGaep {
    /** The largest distance from the threshold at the corners that the last level passes on: D_n. */
    double residual;

    long boxes;

    private final PlainModel model;
    private final boolean gradient;
    private final double threshold;
    private final int dimension;
    private final int levels;
    private final double[][] corners;
    private final double[][] sizes;
    private final double[][] sides;
    private final double[] point;

    PlainGaep(PlainModel model, boolean gradient, double threshold, int levels) {
        this.model = model;
        this.gradient = gradient;
        this.threshold = threshold;
        this.dimension = model.dimension();
        this.levels = levels;
        this.corners = new double[levels + 1][dimension];
        this.sizes = new double[levels + 1][dimension];
        this.sides = new double[levels][dimension];
        this.point = new double[dimension];
    }

    double cdf() {
        sizes[0] = model.reach(threshold);
        return mass(0, 1, threshold - model.aggregate(corners[0]));
    }

    private double[] vertex(double[] corner, double[] side, int vertex) {
        for (int k = 0; k < dimension; k++) {
            point[k] = corner[k] + side[k] * (vertex >> k & 1);
        }
        return point;
    }

    /** The gap is the threshold less the aggregate at the corner, and has the quasi-simplex's sign. */
    private double mass(int depth, int sign, double gap) {
        double[] corner = corners[depth];
        double[] size = sizes[depth];
        double[] side = sides[depth];
        int all = (1 << dimension) - 1;
        boxes++;
        boolean whole = sign * (threshold - model.aggregate(vertex(corner, size, all))) >= 0;
        chooseSide(corner, size, side, whole, gap);
        double mass = cubeMass(corner, side, sign);
        for (int vertex = 1; !whole && vertex <= all; vertex++) {
            double childGap = threshold - model.aggregate(vertex(corner, side, vertex));
            boolean mirror = vertex == all && sign * childGap < 0;
            boolean empty = !mirror && sign * childGap <= 0;
            for (int k = 0; k < dimension; k++) {
                corners[depth + 1][k] = point[k];
                sizes[depth + 1][k] = mirror ? -side[k] : (vertex >> k & 1) == 1 ? size[k] - side[k] : side[k];
                empty |= sizes[depth + 1][k] == 0;
            }
            if (!empty && depth + 1 < levels) {
                mass += mirror ? -mass(depth + 1, -sign, childGap) : mass(depth + 1, sign, childGap);
            } else if (!empty) {
                residual = Math.max(residual, Math.abs(childGap));
            }
        }
        return mass;
    }

    private void chooseSide(double[] corner, double[] size, double[] side, boolean whole, double gap) {
        boolean bisect = !gradient;
        for (int k = 0; !bisect && !whole && k < dimension; k++) {
            double step = 2.0 / (dimension + 1) * gap / model.slope(corner, k);
            bisect = !(Math.abs(step) > 0);
            side[k] = Math.abs(step) < Math.abs(size[k]) ? step : size[k];
        }
        for (int k = 0; (bisect || whole) && k < dimension; k++) {
            side[k] = whole ? size[k] : size[k] / 2;
        }
    }

    private double cubeMass(double[] corner, double[] side, int sign) {
        double mass = 0;
        for (int vertex = 0; vertex < 1 << dimension; vertex++) {
            boolean grounded = false;
            for (double x : vertex(corner, side, vertex)) {
                grounded |= x <= 0;
            }
            mass += grounded ? 0 : (1 - 2 * ((dimension - Integer.bitCount(vertex)) % 2)) * model.jointCdf(point);
        }
        return dimension % 2 == 0 ? mass : sign * mass;
    }
}
