package org.aep4j.internal.model.joint;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/**
 * Where one risk has its mass: quantiles through the body and far into both tails, and each atom with the double below
 * it. Halving an interval at these finds the mass in a few steps, on any scale. Immutable.
 */
public final class MarginalKnots {

    private static final int BODY_STEPS = 32;
    private static final int DEEPEST_TAIL_BITS = 64;

    private final double[] points;
    private final double[] atoms;

    public MarginalKnots(JointDistribution joint, int risk) {
        DoubleArrayList levels = new DoubleArrayList();
        for (int step = 1; step < BODY_STEPS; step++) {
            levels.add(FoldedProbability.of((double) step / BODY_STEPS, 1 - (double) step / BODY_STEPS));
        }
        for (int bits = 6; bits <= DEEPEST_TAIL_BITS; bits += bits < 24 ? 1 : 4) {
            levels.add(Math.scalb(1.0, -bits));
            levels.add(-Math.scalb(1.0, -bits));
        }
        atoms = Arrays.stream(joint.atoms(risk))
                .map(atom -> atom + 0.0)
                .sorted()
                .toArray();
        DoubleStream aroundAtoms = Arrays.stream(atoms).flatMap(atom -> DoubleStream.of(Math.nextDown(atom), atom));
        points = DoubleStream.concat(Arrays.stream(Quantiles.of(joint, risk, levels.toDoubleArray())), aroundAtoms)
                .map(point -> point + 0.0)
                .filter(point -> point >= joint.lowerEnd(risk))
                .sorted()
                .distinct()
                .toArray();
    }

    public int count() {
        return points.length;
    }

    /** They rise with the index. */
    public double get(int index) {
        return points[index];
    }

    /** Whether (from, to] holds nothing but an atom. */
    public boolean isAtom(double from, double to) {
        return atoms.length > 0 && to == Math.nextUp(from) && Arrays.binarySearch(atoms, to + 0.0) >= 0;
    }

    private int firstAbove(double x) {
        int index = Arrays.binarySearch(points, x + 0.0);
        return index >= 0 ? index + 1 : -index - 1;
    }

    /** A point strictly between two ends, which may be infinite. If there is none worth having, it is one of them. */
    public double between(double from, double to) {
        int first = firstAbove(from);
        if (first < points.length && points[first] < to) {
            return points[(first + firstAbove(Math.nextDown(to)) - 1) / 2];
        }
        double low = Math.max(from, -FARTHEST);
        double high = Math.min(to, FARTHEST);
        if (low >= high) {
            return Double.isFinite(from) ? from : to;
        }
        return BatchRootFinder.middle(low, high);
    }
}
