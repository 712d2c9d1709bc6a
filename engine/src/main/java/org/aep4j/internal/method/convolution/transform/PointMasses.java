package org.aep4j.internal.method.convolution.transform;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.aep4j.internal.method.convolution.loss.Clamp;
import org.aep4j.internal.method.convolution.transform.TransformWorkspace.Buffer;
import org.aep4j.internal.model.marginal.TileMarginal;
import org.aep4j.internal.numerics.kernel.BlockKernels;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.jspecify.annotations.Nullable;

/** A clamped discrete variable: its values in rising order, and their conditional masses. Immutable. */
final class PointMasses {
    /** The most counts of a frequency that the copula drives. Chosen: a latent node then takes about 10 ms. */
    private static final int MOST_COUNTS = 1 << 17;

    /** The values whose cdfs are read at once. */
    private static final int BATCH = 256;

    private final double[] positions;
    private final @Nullable Dependence dependence;

    /** The folded cdf, or its score, below the first value and then at each. */
    private final double[] levels;

    private final int[] from;

    /** The index of the value whose mass is left out, or −1. */
    private final int dropped;

    private PointMasses(
            TileMath math,
            TileMarginal marginal,
            double[] values,
            double[] positions,
            int dropped,
            @Nullable Dependence dependence) {
        this.dropped = dropped;
        this.positions = positions;
        this.dependence = dependence;
        this.levels = new double[values.length + 1];
        this.from = IntStream.range(0, values.length).toArray();
        double[] tile = math.borrow();
        for (int first = 0; first < levels.length; first += BATCH) {
            int count = Math.min(BATCH, levels.length - first);
            for (int i = 0; i < count; i++) {
                int index = first + i;
                tile[i] = index == 0
                        ? Double.NEGATIVE_INFINITY
                        : index == values.length ? Double.POSITIVE_INFINITY : values[index - 1];
            }
            marginal.cdfAt(math, tile, count);
            if (dependence != null) {
                dependence.toScores(math, tile, count);
            }
            System.arraycopy(tile, 0, levels, first, count);
        }
        math.release(tile);
    }

    /** An amount, with its positions in steps. */
    static PointMasses ofAtoms(TransformWorkspace workspace, Clamp clamp, Grid grid, @Nullable Dependence dependence) {
        TileMarginal marginal = clamp.loss().amount().marginal();
        double[] values =
                clampedAtoms(marginal, clamp.limit(false), clamp.limit(true)).toArray();
        int dropped = clamp.isDropped(true)
                ? values.length - 1
                : clamp.isDropped(false) && values[0] == clamp.limit(false) ? 0 : -1;
        double[] positions = Arrays.stream(values)
                .map(x -> grid.exact() ? Math.rint(x / grid.step()) : x / grid.step())
                .toArray();
        return new PointMasses(workspace.math(), marginal, values, positions, dropped, dependence);
    }

    /**
     * Three masses: below the lower limit if that is a cut, above the upper one likewise, and between them the rest.
     */
    static PointMasses ofCuts(TransformWorkspace workspace, Clamp clamp, @Nullable Dependence dependence) {
        double[] values = {
            clamp.isCut(false) ? Math.nextDown(clamp.limit(false)) : Double.NEGATIVE_INFINITY,
            clamp.isCut(true) ? clamp.limit(true) : Double.POSITIVE_INFINITY,
            Double.POSITIVE_INFINITY
        };
        return new PointMasses(
                workspace.math(), clamp.loss().amount().marginal(), values, new double[3], -1, dependence);
    }

    /** The values that a discrete marginal takes once it is clamped, lazily. */
    static DoubleStream clampedAtoms(TileMarginal marginal, double low, double high) {
        return DoubleStream.concat(
                DoubleStream.concat(
                        marginal.cdf(low) > 0 ? DoubleStream.of(low) : DoubleStream.empty(),
                        marginal.atomSet().between(low, Math.nextDown(high))),
                high > low ? DoubleStream.of(high) : DoubleStream.empty());
    }

    /** A count, with every whole number of its range as a position. */
    static PointMasses ofCounts(
            TransformWorkspace workspace, TileMarginal marginal, double least, double most, Dependence dependence) {
        if (!(most - least < MOST_COUNTS && most <= Integer.MAX_VALUE)) {
            throw new TooLargeException();
        }
        double[] counts =
                IntStream.rangeClosed((int) least, (int) most).asDoubleStream().toArray();
        return new PointMasses(workspace.math(), marginal, counts, counts, -1, dependence);
    }

    int count() {
        return positions.length;
    }

    double position(int index) {
        return positions[index];
    }

    long bytes() {
        return 20L * positions.length + 100;
    }

    /** The block of masses, by value. */
    double[] masses(TransformWorkspace workspace, LatentNodes nodes) {
        double[] masses = allMasses(workspace, nodes);
        if (dropped >= 0) {
            Arrays.fill(masses, dropped * nodes.count(), (dropped + 1) * nodes.count(), 0);
        }
        return masses;
    }

    private double[] allMasses(TransformWorkspace workspace, LatentNodes nodes) {
        if (dependence == null) {
            double[] masses = workspace.buffer(Buffer.MASSES, count());
            workspace.kernels().foldedDifferences(levels, from, count(), masses, 1);
            return masses;
        }
        double[] masses = workspace.conditionalMasses(dependence.law(), dependence.risk(), levels, from, nodes);
        if (dependence.negated()) {
            workspace.math().scale(-1, masses, count() * nodes.count());
        }
        return masses;
    }

    /** The position from which exponents are measured: the first, unless they would then overflow. */
    private double origin(double tilt) {
        return tilt <= 0
                ? positions[0]
                : Math.max(positions[0], positions[count() - 1] - GridSegment.MOST_EXPONENT / tilt);
    }

    /** Sets a transform's masses and means. */
    void setMeans(TransformWorkspace workspace, double[] masses, Transform out, int lanes) {
        BlockKernels kernels = workspace.kernels();
        kernels.multiply(positions, 1, count(), count(), masses, 0, out.means, lanes);
        double[] totals = workspace.buffer(Buffer.SUMS, lanes);
        if (dropped >= 0) {
            kernels.multiply(
                    workspace.filled(Buffer.EXPONENTS, count(), 1), 1, count(), count(), masses, 0, totals, lanes);
        }
        out.normaliseMeans(workspace, totals, dropped >= 0, 0, lanes);
    }

    /** Sets a block to log E[exp(θ·position)], for each of some tilts. An infinite tilt gives ∞. */
    void setCumulants(
            TransformWorkspace workspace,
            double[] masses,
            IntToDoubleFunction tilts,
            int rungs,
            double[] out,
            int lanes) {
        double[] powers = workspace.buffer(Buffer.EXPONENTS, rungs * count());
        for (int rung = 0; rung < rungs; rung++) {
            double tilt = Double.isFinite(tilts.applyAsDouble(rung)) ? tilts.applyAsDouble(rung) : 0;
            double origin = origin(tilt);
            for (int i = 0; i < count(); i++) {
                powers[rung * count() + i] = Math.min(tilt * (positions[i] - origin), GridSegment.MOST_EXPONENT);
            }
        }
        workspace.exp(powers, rungs * count());
        double[] sums = workspace.buffer(Buffer.SUMS, rungs * lanes);
        workspace.kernels().multiply(powers, rungs, count(), count(), masses, 0, sums, lanes);
        workspace.log(sums, out, rungs * lanes);
        for (int rung = 0; rung < rungs; rung++) {
            double tilt = tilts.applyAsDouble(rung);
            double shift = Double.isFinite(tilt) ? tilt * origin(tilt) : Double.POSITIVE_INFINITY;
            for (int lane = 0; lane < lanes; lane++) {
                out[rung * lanes + lane] += shift;
            }
        }
    }

    /** Turns the masses into those of the tilted law, and sets the logarithms of what they were divided by. */
    void tilt(TransformWorkspace workspace, double[] masses, double tilt, double[] logScales, int lanes) {
        setCumulants(workspace, masses, rung -> tilt, 1, logScales, lanes);
        double[] powers = workspace.buffer(Buffer.EXPONENTS, count());
        double[] reciprocals = workspace.reciprocals(workspace.buffer(Buffer.SUMS, lanes), lanes);
        for (int i = 0; i < count(); i++) {
            for (int lane = 0; lane < lanes; lane++) {
                masses[i * lanes + lane] *= powers[i];
                masses[i * lanes + lane] *= reciprocals[lane];
            }
        }
    }

    /** Multiplies each mass by its position. */
    void weightByPosition(double[] masses, int lanes) {
        for (int i = 0; i < count(); i++) {
            for (int lane = 0; lane < lanes; lane++) {
                masses[i * lanes + lane] *= positions[i];
            }
        }
    }
}
