package org.aep4j.internal.model.copula.elliptical;

import java.util.List;
import org.aep4j.internal.model.copula.LatentComponent;
import org.aep4j.internal.model.copula.LatentVariable;
import org.aep4j.internal.model.copula.OuterProduct;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.NormalTails;

/**
 * The map between a copula's folded coordinates and normal scores. For a t copula it depends on the {@link
 * StudentMixing} variable, which the caller keeps in one column of an array by column and then by lane.
 */
interface ScoreMap {
    /** The residual standard deviations in a unit of the smooth coordinate. Derived from the Gauss rule's error. */
    double SMOOTH_UNIT = 4;

    /** The columns that the mixing variable takes, each made from one uniform: 0 or 1. */
    int columns();

    /** Sets the mixing variable in this column, from the uniforms at this index. */
    void draw(TileMath math, double[][] uniforms, int index, double[][] state, int column, int count);

    /** Replaces each coordinate with its normal score. */
    void toScores(TileMath math, double[][] state, int column, double[] u, int count);

    /** The inverse of {@link #toScores}. */
    void fromScores(TileMath math, double[][] state, int column, double[] scores, int count);

    /** The law of the mixing variable, if there is one. */
    List<LatentComponent> components();

    /** Replaces values of the mixing variable, in the first row, with what {@link #standardise} reads. */
    void prepare(double[][] values);

    /** Replaces each coordinate with a score that rises with it, and does not depend on the mixing variable. */
    void toUnmixedScores(TileMath math, double[] u, int count);

    /** {@link LatentVariable#toSmoothCoordinate} of unmixed scores, for a risk with this residual. */
    void toSmoothCoordinate(TileMath math, double residualSd, double[] scores, int count);

    /**
     * Sets out[i·lanes + j] to slope·q + offsets[j], where q is the normal score at unmixed score i and node j. It may
     * overwrite the scores.
     */
    void standardise(
            TileMath math,
            double[] scores,
            int count,
            double[][] nodes,
            double slope,
            double[] offsets,
            int lanes,
            double[] out);

    /** That of the Gaussian copula: the standard normal quantile and cdf. */
    record GaussianScores() implements ScoreMap {
        @Override
        public int columns() {
            return 0;
        }

        @Override
        public void draw(TileMath math, double[][] uniforms, int index, double[][] state, int column, int count) {}

        @Override
        public void toScores(TileMath math, double[][] state, int column, double[] u, int count) {
            NormalTails.quantile(math, u, count);
        }

        @Override
        public void fromScores(TileMath math, double[][] state, int column, double[] scores, int count) {
            NormalTails.cdf(math, scores, count);
        }

        @Override
        public List<LatentComponent> components() {
            return List.of();
        }

        @Override
        public void prepare(double[][] values) {}

        @Override
        public void toUnmixedScores(TileMath math, double[] u, int count) {
            NormalTails.quantile(math, u, count);
        }

        @Override
        public void toSmoothCoordinate(TileMath math, double residualSd, double[] scores, int count) {
            math.scale(1 / (SMOOTH_UNIT * residualSd), scores, count);
        }

        @Override
        public void standardise(
                TileMath math,
                double[] scores,
                int count,
                double[][] nodes,
                double slope,
                double[] offsets,
                int lanes,
                double[] out) {
            math.scale(slope, scores, count);
            OuterProduct.sum(math, scores, count, offsets, lanes, out);
        }
    }
}
