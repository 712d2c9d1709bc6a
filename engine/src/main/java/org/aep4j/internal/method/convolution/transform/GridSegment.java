package org.aep4j.internal.method.convolution.transform;

import org.aep4j.internal.method.convolution.latent.LatentNodes;
import org.jspecify.annotations.Nullable;

/** The masses that a short range of an amount puts on consecutive points of a grid. Immutable. */
sealed interface GridSegment {
    /** The most points of one segment. Chosen, with the next: its blocks then stay near the first-level cache. */
    int MOST_POINTS = 160;

    /** The most differences of a cdf in one segment. */
    int MOST_COLUMNS = 127;

    /** An exponent is kept below this, so that no sum overflows. */
    double MOST_EXPONENT = 600;

    long firstPoint();

    int points();

    /** The block of masses, by point, which is only read. It is null if every lane's are negligible. */
    double @Nullable [] masses(TransformWorkspace workspace, LatentNodes nodes);

    /** Masses that do not depend on the latent variable, for one lane. */
    @SuppressWarnings("ArrayRecordComponent")
    record Fixed(long firstPoint, int points, double[] masses) implements GridSegment {
        @Override
        public double[] masses(TransformWorkspace workspace, LatentNodes nodes) {
            return masses;
        }
    }

    /**
     * Masses that are a linear map of differences of the conditional cdf.
     *
     * @param negligible a lane with no more mass than this has none, whatever the other lanes have
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Conditional(long firstPoint, Dependence dependence, double[] scores, SpreadMatrix spread, double negligible)
            implements GridSegment {
        @Override
        public int points() {
            return spread.weights().rows();
        }

        @Override
        public double @Nullable [] masses(TransformWorkspace workspace, LatentNodes nodes) {
            int lanes = nodes.count();
            int[] from = spread.from();
            double[] totals = workspace.totalMasses(dependence, scores[0], scores[from.length], nodes);
            int empty = 0;
            for (int lane = 0; lane < lanes; lane++) {
                empty += Math.abs(totals[lane]) <= negligible ? 1 : 0;
            }
            if (empty == lanes) {
                return null;
            }
            double[] differences =
                    workspace.conditionalMasses(dependence.law(), dependence.risk(), scores, from, nodes);
            for (int lane = 0; lane < lanes && empty > 0; lane++) {
                for (int column = 0; column < from.length && Math.abs(totals[lane]) <= negligible; column++) {
                    differences[column * lanes + lane] = 0;
                }
            }
            double[] masses = workspace.buffer(TransformWorkspace.Buffer.GRID, points() * nodes.count());
            workspace.kernels().multiply(spread.weights(), differences, masses, nodes.count());
            return masses;
        }
    }
}
