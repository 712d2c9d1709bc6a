package org.aep4j.internal.joint;

import java.util.List;
import org.aep4j.Copula;
import org.aep4j.InvalidInputException;
import org.aep4j.Marginal;
import org.aep4j.internal.copula.CopulaKernel;
import org.aep4j.internal.copula.TileCopula;
import org.aep4j.internal.kernel.Folded;
import org.aep4j.internal.kernel.TileMath;
import org.aep4j.internal.marginal.TileMarginal;

/** Marginals joined by a copula. */
public final class CopulaJoint implements Joint {
    /** Probabilities this far below the scale of a result cannot reach its last digit. */
    private static final double NEGLIGIBLE_SHARE = 1e-20;

    private final TileCopula copula;
    private final List<TileMarginal> marginals;

    public CopulaJoint(Copula copula, List<? extends Marginal> marginals) {
        if (marginals.isEmpty()) {
            throw new InvalidInputException("marginals", "must hold at least one marginal");
        }
        this.copula = TileCopula.of(copula);
        this.marginals = marginals.stream().map(TileMarginal::of).toList();
        this.copula.checkDimension(marginals.size());
    }

    @Override
    public int dimension() {
        return marginals.size();
    }

    @Override
    public double lowerEnd(int risk) {
        return marginals.get(risk).lowerEnd();
    }

    @Override
    public double upperEnd(int risk) {
        return marginals.get(risk).upperEnd();
    }

    @Override
    public double foldedAtLowerEnds() {
        double[] atoms = new double[dimension()];
        for (int risk = 0; risk < atoms.length; risk++) {
            atoms[risk] = foldedAt(marginals.get(risk), 0);
            if (Folded.probability(atoms[risk]) == 0) {
                return Folded.ZERO;
            }
        }
        return copula.foldedCdf(atoms);
    }

    private static double foldedAt(TileMarginal marginal, double offset) {
        TileMath math = TileMath.scalar(1);
        double[] x = math.newArray();
        x[0] = offset;
        marginal.cdf(math, marginal.lowerEnd(), x, 1);
        return x[0];
    }

    @Override
    public JointKernel kernel(double span) {
        boolean[] kept = new boolean[dimension()];
        Axis[] axes = new Axis[varying()];
        double lowerScale = 1;
        double upperScale = 0;
        for (int risk = 0, axis = 0; risk < kept.length; risk++) {
            TileMarginal marginal = marginals.get(risk);
            kept[risk] = marginal.lowerEnd() < marginal.upperEnd();
            if (kept[risk]) {
                axes[axis++] = new Axis(marginal, Folded.probability(foldedAt(marginal, 0)) > 0);
                lowerScale = Math.min(lowerScale, Folded.probability(foldedAt(marginal, span / axes.length)));
                upperScale = Math.max(upperScale, Folded.complement(foldedAt(marginal, span)));
            }
        }
        double scale = Math.min(lowerScale > 0 ? lowerScale : 1, upperScale > 0 ? upperScale : 1);
        return new Kernel(axes, copula.kernel(kept, Math.max(scale * NEGLIGIBLE_SHARE, 1e-300)), copula.isTurned());
    }

    private record Axis(TileMarginal marginal, boolean hasAtomAtLowerEnd) {
        void cdf(TileMath math, double[] offsets, int count) {
            if (!hasAtomAtLowerEnd) {
                marginal.cdf(math, marginal.lowerEnd(), offsets, count);
                return;
            }
            double[] folded = math.borrowCopy(offsets, count);
            marginal.cdf(math, marginal.lowerEnd(), folded, count);
            for (int i = 0; i < count; i++) {
                offsets[i] = offsets[i] > 0 ? folded[i] : Folded.ZERO;
            }
            math.release(folded);
        }
    }

    private static final class Kernel implements JointKernel {
        private final Axis[] axes;
        private final CopulaKernel copula;
        private final boolean turned;

        Kernel(Axis[] axes, CopulaKernel copula, boolean turned) {
            this.axes = axes;
            this.copula = copula;
            this.turned = turned;
        }

        @Override
        public int dimension() {
            return axes.length;
        }

        @Override
        public void terms(TileMath math, int axis, double[] offsets, int count) {
            axes[axis].cdf(math, offsets, count);
            if (turned) {
                math.scale(-1, offsets, count);
            }
            copula.terms(math, offsets, count);
        }

        @Override
        public void combine(TileMath math, double[] table, int[] rows, int lanes, double[] out) {
            copula.combine(math, table, rows, axes.length, lanes, out);
        }

        @Override
        public int orientation() {
            return turned && axes.length % 2 == 1 ? -1 : 1;
        }

        @Override
        public boolean hasAbsoluteRounding() {
            boolean absolute = copula.hasAbsoluteRounding();
            for (Axis axis : axes) {
                absolute |= axis.marginal().hasAbsoluteRounding();
            }
            return absolute;
        }
    }
}
