package org.aep4j.internal.model.joint;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.roots.BatchRootFinder;

/**
 * Knots that show where one risk has its mass: quantiles through the body and far into both tails, and each atom with
 * the double below it. Halving an interval at these finds the mass in a few steps, on any scale. Their spacing was
 * chosen, not fitted. Immutable.
 */
public final class MarginalKnots {

    /** The knots of the body divide the probability into this many equal steps. */
    private static final int BODY_STEPS = 32;

    /** Each tail has a knot at the probability 2^−bits: for every number of bits from the first to the dense. */
    private static final int FIRST_TAIL_BITS = 6;

    private static final int DENSE_TAIL_BITS = 24;

    /** Beyond the dense knots, the bits go on in these steps to the deepest. */
    private static final int SPARSE_STEP_BITS = 4;

    private static final int DEEPEST_TAIL_BITS = 64;

    private final double[] knots;
    private final double[] atoms;

    public MarginalKnots(JointDistribution joint, int risk) {
        DoubleArrayList probabilities = new DoubleArrayList();
        for (int step = 1; step < BODY_STEPS; step++) {
            probabilities.add(FoldedProbability.of((double) step / BODY_STEPS, 1 - (double) step / BODY_STEPS));
        }
        for (int bits = FIRST_TAIL_BITS;
                bits <= DEEPEST_TAIL_BITS;
                bits += bits < DENSE_TAIL_BITS ? 1 : SPARSE_STEP_BITS) {
            probabilities.add(Math.scalb(1.0, -bits));
            probabilities.add(-Math.scalb(1.0, -bits));
        }
        atoms = Arrays.stream(joint.atoms(risk))
                .map(atom -> atom + 0.0)
                .sorted()
                .toArray();
        DoubleStream aroundAtoms = Arrays.stream(atoms).flatMap(atom -> DoubleStream.of(Math.nextDown(atom), atom));
        knots = DoubleStream.concat(
                        Arrays.stream(Quantiles.of(joint, risk, probabilities.toDoubleArray())), aroundAtoms)
                .map(knot -> knot + 0.0)
                .filter(knot -> knot >= joint.lowerEnd(risk))
                .sorted()
                .distinct()
                .toArray();
    }

    public int count() {
        return knots.length;
    }

    /** The knots rise with the index. */
    public double get(int index) {
        return knots[index];
    }

    /** Whether (from, to] holds nothing but an atom. */
    public boolean isAtom(double from, double to) {
        return atoms.length > 0 && to == Math.nextUp(from) && Arrays.binarySearch(atoms, to + 0.0) >= 0;
    }

    private int firstAbove(double x) {
        int index = Arrays.binarySearch(knots, x + 0.0);
        return index >= 0 ? index + 1 : -index - 1;
    }

    /**
     * Where to split an interval, whose ends may be infinite: at the middle one of the knots inside it, or else at its
     * middle. An interval that cannot be split gives one of its ends.
     */
    public double between(double from, double to) {
        int first = firstAbove(from);
        if (first < knots.length && knots[first] < to) {
            return knots[(first + firstAbove(Math.nextDown(to)) - 1) / 2];
        }
        double low = Math.max(from, -FARTHEST);
        double high = Math.min(to, FARTHEST);
        if (low >= high) {
            return Double.isFinite(from) ? from : to;
        }
        return BatchRootFinder.midpoint(low, high);
    }
}
