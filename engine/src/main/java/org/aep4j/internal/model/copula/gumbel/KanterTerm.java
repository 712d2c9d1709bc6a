package org.aep4j.internal.model.copula.gumbel;

import org.aep4j.internal.numerics.interpolation.Interpolant;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The law of the angle's term in Kanter's form of log V, less its least value and over θ − 1. With φ uniform on (0, π),
 * α = 1/θ and L(x) = −log(sin(x)/x), it rises with φ from 0:
 *
 * <pre>B = (L(φ) − L(αφ))/(θ − 1) + L(φ) − L((1 − α)φ).</pre>
 */
final class KanterTerm {
    /** Up to this φ/π, B is a power series in (φ/π)², whose terms fall by 16. The closed form would cancel. */
    private static final double SERIES_UP_TO = 0.25;

    private static final int SERIES_TERMS = 15;
    /** A cap on the size of the log-odds of φ/π, which keeps the angles normal doubles. */
    private static final double LARGEST_LOG_ODDS = 690;
    /** The absolute error of a solved log-odds, for the interpolant's tolerance. Chosen. */
    private static final double ROOT_ERROR = 4e-15;

    private static final BrentSolver SOLVER = new BrentSolver(2e-16, 2e-16, 0);

    private final double theta;
    private final double alpha;
    /** 1 − α, with all its digits. */
    private final double complement;

    private final double[] series = new double[SERIES_TERMS + 1];
    /** B is about series[1]·(φ/π)², so this scale gives its root a slope of 1. */
    private final double scale;
    /** The log-odds of B ≤ b less log r, as a function of 1 + r, where r = √(b/scale). */
    private final Interpolant excessLogOdds = new Interpolant(this::solve);

    KanterTerm(double theta) {
        this.theta = theta;
        this.alpha = 1 / theta;
        this.complement = (theta - 1) / theta;
        // L(x) = Σ ζ(2k)/k·(x/π)^2k, and (k + ½)·ζ(2k) = Σ ζ(2j)·ζ(2k − 2j).
        double[] zeta = new double[SERIES_TERMS + 1];
        zeta[1] = Math.PI * Math.PI / 6;
        for (int k = 1; k <= SERIES_TERMS; k++) {
            for (int j = 1; j < k; j++) {
                zeta[k] += zeta[j] * zeta[k - j] / (k + 0.5);
            }
            double first = StrictMath.expm1(-2 * k * StrictMath.log(theta)) / (theta - 1);
            series[k] = -zeta[k] / k * (first + StrictMath.expm1(2 * k * logComplement()));
        }
        this.scale = series[1];
    }

    private double logComplement() {
        return alpha < 0.5 ? StrictMath.log1p(-alpha) : StrictMath.log(complement);
    }

    /** The least value of the angle's term in log V. */
    double leastLog() {
        return (theta - 1) * logComplement() - StrictMath.log(theta);
    }

    /** B at these log-odds of φ/π. */
    double quantile(double logOdds) {
        double share = 1 / (1 + StrictMath.exp(-logOdds));
        if (share <= SERIES_UP_TO) {
            double sum = 0;
            for (int k = SERIES_TERMS; k >= 1; k--) {
                sum = (sum + series[k]) * share * share;
            }
            return sum;
        }
        double angle = Math.PI * share;
        double supplement = Math.PI / (1 + StrictMath.exp(logOdds));
        double sine = StrictMath.sin(Math.min(angle, supplement));
        double cosine = StrictMath.cos(angle);
        return difference(alpha, complement, angle, sine, cosine) / (theta - 1)
                + difference(complement, alpha, angle, sine, cosine);
    }

    /** L(φ) − L(kept·φ), where kept + lost = 1. */
    private static double difference(double kept, double lost, double angle, double sine, double cosine) {
        if (kept <= 0.5) {
            return StrictMath.log(StrictMath.sin(kept * angle) / (kept * sine));
        }
        double half = StrictMath.sin(lost * angle / 2);
        return StrictMath.log1p((lost - 2 * half * half - cosine / sine * StrictMath.sin(lost * angle)) / kept);
    }

    /** Replaces each b ≥ 0 with the {@link FoldedProbability folded} P[B ≤ b]. */
    void cdf(TileMath math, double[] b, int count) {
        double[] logRoot = math.borrow();
        for (int i = 0; i < count; i++) {
            logRoot[i] = Math.sqrt(b[i] / scale);
            b[i] = 1 + logRoot[i];
        }
        excessLogOdds.apply(math, b, count);
        math.log(1, logRoot, count);
        math.add(logRoot, b, count);
        math.release(logRoot);
        math.foldedLogistic(b, count);
    }

    private void solve(TileMath math, double[] x, double[] errors, int count) {
        for (int i = 0; i < count; i++) {
            double root = x[i] - 1;
            x[i] = root > 0 ? logOdds(root) - StrictMath.log(root) : 0;
            errors[i] = ROOT_ERROR;
        }
    }

    /** Those of B ≤ scale·root². They are near log(root) for a small root, and are bracketed from there. */
    private double logOdds(double root) {
        double logB = StrictMath.log(scale * root * root);
        double low = Math.min(StrictMath.log(root), 0) - 1;
        double high = low + 2;
        while (StrictMath.log(quantile(high)) < logB) {
            if (high == LARGEST_LOG_ODDS) {
                return high;
            }
            double width = high - low;
            low = high;
            high = Math.min(high + 2 * width, LARGEST_LOG_ODDS);
        }
        return SOLVER.findRoot(logOdds -> StrictMath.log(quantile(logOdds)) - logB, low, high);
    }
}
