package org.aep4j.internal.model.copula.rosenblatt;

import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.NormalTails;
import org.aep4j.internal.numerics.special.StudentTails;
import org.jspecify.annotations.Nullable;

/**
 * The Gaussian copula, or a t copula given its chi-square scale, which is then latent. The state is each coordinate's
 * conditional mean, and then the logarithm of that scale.
 */
public final class NormalRosenblatt implements RosenblattTransform {
    /** A loading this small is what rounding leaves of a 0, and moves no score. */
    private static final double NO_LOADING = 1e-15;

    private final Loadings loadings;
    private final boolean factored;
    private final @Nullable StudentMixing student;

    private NormalRosenblatt(Loadings loadings, @Nullable StudentMixing student) {
        this.loadings = loadings;
        this.factored = loadings.hasCommonFactor();
        this.student = student;
    }

    public static RosenblattTransform gaussian(Loadings loadings) {
        return new NormalRosenblatt(loadings, null);
    }

    public static RosenblattTransform scaled(Loadings loadings, double df, StudentTails tails) {
        return new NormalRosenblatt(loadings, new StudentMixing(df, tails));
    }

    @Override
    public int columns() {
        return loadings.size() + (student == null ? 0 : 1);
    }

    @Override
    public int latents() {
        return (factored ? 1 : 0) + (student == null ? 0 : 1);
    }

    @Override
    public void start(TileMath math, double[][] levels, double[][] state, int count) {
        if (factored) {
            NormalTails.quantile(math, levels[0], count);
            for (int k = 0; k < loadings.size(); k++) {
                math.addScaled(loadings.common(k), levels[0], state[k], count);
            }
        }
        if (student != null) {
            double[] logScale = state[loadings.size()];
            System.arraycopy(levels[latents() - 1], 0, logScale, 0, count);
            student.logScale(math, logScale, count);
        }
    }

    private boolean isUniform(int coordinate) {
        return coordinate == 0 && latents() == 0;
    }

    @Override
    public void cdf(TileMath math, int coordinate, double[][] state, double[] u, int count) {
        if (isUniform(coordinate)) {
            return;
        }
        if (student == null) {
            NormalTails.quantile(math, u, count);
        } else {
            student.toScores(math, state[loadings.size()], u, count);
        }
        math.addScaled(-1, state[coordinate], u, count);
        math.scale(1 / loadings.of(coordinate, coordinate), u, count);
        NormalTails.cdf(math, u, count);
    }

    @Override
    public void quantile(TileMath math, int coordinate, double[][] state, double[] levels, int count) {
        if (isRandom(coordinate)) {
            double[] score = math.borrowCopy(levels, count);
            NormalTails.quantile(math, score, count);
            for (int k = coordinate; k < loadings.size(); k++) {
                if (Math.abs(loadings.of(k, coordinate)) > NO_LOADING) {
                    math.addScaled(loadings.of(k, coordinate), score, state[k], count);
                }
            }
            math.release(score);
        }
        if (isUniform(coordinate)) {
            return;
        }
        System.arraycopy(state[coordinate], 0, levels, 0, count);
        if (student == null) {
            NormalTails.cdf(math, levels, count);
        } else {
            student.fromScores(math, state[loadings.size()], levels, count);
        }
    }

    @Override
    public boolean isRandom(int coordinate) {
        return loadings.isRandom(coordinate);
    }

    @Override
    public boolean pinsLater(int coordinate) {
        return loadings.pinsLater(coordinate);
    }
}
