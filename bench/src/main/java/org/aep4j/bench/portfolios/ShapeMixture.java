package org.aep4j.bench.portfolios;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Entries of one scale whose shapes are random: base_k + step·N_k, for the counts of a lattice. Given the shapes, the
 * total has their sum as its shape, and each entry's mean share of it is that of its shape. A shape of 0 is an atom at
 * 0.
 */
final class ShapeMixture implements ExactLaw {
    private static final double NEGLIGIBLE = 1e-20;

    private final ShapeFamily family;
    private final double scale;
    private final Lattice lattice;
    private final double[] bases;
    private final double step;
    private final double firstShape;

    ShapeMixture(ShapeFamily family, double scale, Lattice lattice, double[] bases, double step) {
        this.family = family;
        this.scale = scale;
        this.lattice = lattice;
        this.bases = bases;
        this.step = step;
        firstShape = Arrays.stream(bases).sum() + step * lattice.first;
    }

    /** Compounds of gamma claims, where a count of 1 stands for the shape {@code step}. */
    static ShapeMixture ofClaims(Lattice lattice, double step, double scale) {
        return new ShapeMixture(ShapeFamily.GAMMA, scale, lattice, new double[lattice.parts.length], step);
    }

    /**
     * Moschopoulos's series: a gamma is one of any smaller scale, with a negative binomial count added to its shape.
     */
    static ShapeMixture ofScales(ShapeFamily family, double[] shapes, double[] scales, double leastTail) {
        double least = Arrays.stream(scales).min().orElseThrow();
        List<PanjerRecursion.Cell> cells = IntStream.range(0, shapes.length)
                .mapToObj(k -> PanjerRecursion.Cell.negativeBinomial(
                        shapes[k] * (scales[k] - least) / least, shapes[k], new int[] {1}, 1))
                .toList();
        return new ShapeMixture(family, least, PanjerRecursion.of(cells, leastTail), shapes, 1);
    }

    private double shape(int index) {
        return firstShape + step * index;
    }

    /** E[the entry's shape; the total shape is this index's], for each index. */
    private double[] shapeParts(int entry) {
        double[] row = new double[lattice.masses.length];
        Arrays.setAll(row, i -> bases[entry] * lattice.masses[i] + step * lattice.parts[entry][i]);
        return row;
    }

    /** The shapes whose laws lie neither all below x nor all above it, and their tails on the side away from them. */
    private final class Window {
        /** The first index whose law is mostly above x. */
        private final int centre;

        private final double[] below;
        private final double[] above;

        Window(ShapeFamily laws, int addedShape, double x) {
            centre = lattice.clamp(Math.floor((laws.shapeAround(x) - addedShape - firstShape) / step) + 1);
            below = walk(laws, addedShape, x, -1);
            above = walk(laws, addedShape, x, 1);
        }

        private double[] walk(ShapeFamily laws, int addedShape, double x, int direction) {
            DoubleArrayList tails = new DoubleArrayList();
            double sum = 0;
            for (int i = direction > 0 ? centre : centre - 1; i >= 0 && i < lattice.masses.length; i += direction) {
                double shape = shape(i) + addedShape;
                double tail = shape == 0 ? 0 : laws.tail(shape, x, direction < 0);
                tails.add(tail);
                sum += lattice.masses[i] * tail;
                if (tail * lattice.mass(i, direction > 0) <= NEGLIGIBLE * sum) {
                    break;
                }
            }
            return tails.toDoubleArray();
        }

        /** The weighted mass that crosses x upwards from the shapes before the centre, less that which comes down. */
        double crossing(double[] weights) {
            return IntStream.range(centre - below.length, centre + above.length)
                    .mapToDouble(i -> weights[i] * (i < centre ? below[centre - 1 - i] : -above[i - centre]))
                    .sum();
        }
    }

    @Override
    public double tail(double s, boolean upper) {
        Window window = new Window(family, 0, s / scale);
        return lattice.mass(window.centre, upper) + (upper ? 1 : -1) * window.crossing(lattice.masses);
    }

    @Override
    public double quantile(double tail, boolean upper) {
        if (ExactLaw.reaches(tail(0, upper), tail, upper)) {
            return 0;
        }
        double guess = scale * shape(lattice.masses.length / 2) / family.shapeAround(1);
        return guess * Math.exp(ExactLaw.solve(y -> tail(guess * Math.exp(y), upper), tail, upper));
    }

    @Override
    public double[] meansAt(double s) {
        double[] means = new double[bases.length];
        if (s > 0) {
            Window window = new Window(family, 0, s / scale);
            int from = window.centre - window.below.length;
            double[] densities = IntStream.range(from, window.centre + window.above.length)
                    .mapToDouble(i -> shape(i) == 0 ? 0 : family.density(shape(i), s / scale) / shape(i))
                    .toArray();
            for (int k = 0; k < means.length; k++) {
                double[] parts = shapeParts(k);
                means[k] = IntStream.range(0, densities.length)
                        .mapToDouble(i -> parts[from + i] * densities[i])
                        .sum();
            }
            double total = Arrays.stream(means).sum();
            Arrays.setAll(means, k -> s * means[k] / total);
        }
        return means;
    }

    @Override
    public double[] partialMeans(double s, boolean upper) {
        Window window = new Window(family.sizeBiased(), 1, s / scale);
        return IntStream.range(0, bases.length)
                .mapToObj(this::shapeParts)
                .mapToDouble(
                        parts -> Lattice.sum(parts, window.centre, upper) + (upper ? 1 : -1) * window.crossing(parts))
                .map(shape -> scale * family.meanPerShape() * shape)
                .toArray();
    }

    @Override
    public boolean hasMean() {
        return Double.isFinite(family.meanPerShape());
    }

    @Override
    public double accuracy() {
        return lattice.accuracy();
    }

    @Override
    public double omittedMass() {
        return lattice.omittedMass;
    }
}
