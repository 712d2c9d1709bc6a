package org.aep4j.internal.model.copula.rosenblatt;

import java.util.List;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.aep4j.internal.numerics.special.Hyperbolic;
import org.aep4j.internal.numerics.special.StudentTails;

/**
 * The t copula. After k scores, the next over the radius R = √(df + Σ score²) has the angle of a t distribution with
 * df + k degrees of freedom. The state is each coordinate's conditional mean over R, and then log(R/√df), so that no df
 * is too small.
 *
 * @param tails by coordinate k, those of df + k
 */
public record StudentRosenblatt(Loadings loadings, List<StudentTails> tails) implements RosenblattTransform {
    @Override
    public int columns() {
        return loadings.size() + 1;
    }

    @Override
    public void cdf(TileMath math, int coordinate, double[][] state, double[] u, int count) {
        if (coordinate > 0) {
            tails.get(0).quantile(math, u, count);
            Hyperbolic.shrunkSinh(math, state[loadings.size()], u, count);
            math.addScaled(-1, state[coordinate], u, count);
            math.scale(1 / loadings.of(coordinate, coordinate), u, count);
            Hyperbolic.asinh(math, u, count);
            tails.get(coordinate).cdf(math, u, count);
        }
    }

    @Override
    public void quantile(TileMath math, int coordinate, double[][] state, double[] levels, int count) {
        if (isRandom(coordinate)) {
            double[] angle = math.borrowCopy(levels, count);
            tails.get(coordinate).quantile(math, angle, count);
            advance(math, coordinate, angle, state, count);
            math.release(angle);
        }
        if (coordinate > 0) {
            System.arraycopy(state[coordinate], 0, levels, 0, count);
            Hyperbolic.stretchedAsinh(math, state[loadings.size()], levels, count);
            tails.get(0).cdf(math, levels, count);
        }
    }

    /** The radius grows by cosh a, and the new score is tanh a of the new radius. */
    private void advance(TileMath math, int coordinate, double[] angle, double[][] state, int count) {
        double[] logRadius = state[loadings.size()];
        double[] sech = math.borrow();
        for (int i = 0; i < count; i++) {
            sech[i] = Math.abs(angle[i]);
            logRadius[i] += sech[i];
        }
        double[] less = math.borrowCopy(sech, count);
        math.exp(-1, sech, count);
        math.expm1(-2, less, count);
        for (int i = 0; i < count; i++) {
            sech[i] /= 1 + 0.5 * less[i];
            angle[i] = Math.copySign(less[i] / (2 + less[i]), angle[i]);
        }
        math.log1p(0.5, less, count);
        math.add(less, logRadius, count);
        for (int k = coordinate; k < loadings.size(); k++) {
            math.multiply(sech, state[k], count);
            math.addScaled(loadings.of(k, coordinate), angle, state[k], count);
        }
        math.release(less);
        math.release(sech);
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
