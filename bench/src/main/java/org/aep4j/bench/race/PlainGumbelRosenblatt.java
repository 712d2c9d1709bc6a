package org.aep4j.bench.race;

/** Gumbel's conditional distributions. With y = s^(1/θ), the k-th derivative of ψ(s) is ±exp(−y)·s^−k·P_k(y). */
final class PlainGumbelRosenblatt implements PlainRosenblatt {
    /** Newton's next step would be below 1e-14. */
    private static final double SETTLED = 1e-7;

    private static final int MOST_STEPS = 50;

    private final double theta;
    /** The coefficients of each P_k, the constant first. */
    private final double[][] polynomials;

    private double logY;
    private double y;
    private double sum;

    PlainGumbelRosenblatt(double theta, int dimension) {
        this.theta = theta;
        polynomials = new double[dimension][];
        polynomials[0] = new double[] {1};
        for (int k = 0; k + 1 < dimension; k++) {
            polynomials[k + 1] = new double[k + 2];
            for (int power = 0; power <= k; power++) {
                polynomials[k + 1][power] += (k - power / theta) * polynomials[k][power];
                polynomials[k + 1][power + 1] += polynomials[k][power] / theta;
            }
        }
    }

    private double polynomial(int k, double at) {
        double value = 0;
        for (int power = k; power >= 0; power--) {
            value = value * at + polynomials[k][power];
        }
        return value;
    }

    /** y·P_k'(y). */
    private double logSlope(int k, double at) {
        double value = 0;
        for (int power = k; power >= 0; power--) {
            value = value * at + power * polynomials[k][power];
        }
        return value;
    }

    @Override
    public double cdf(int coordinate, double u) {
        if (coordinate == 0 || u == 0) {
            return u;
        }
        double nextSum = sum + Math.pow(-Math.log(u), theta);
        double next = Math.pow(nextSum, 1 / theta);
        double ratio = Math.exp(y - next) * polynomial(coordinate, next) / polynomial(coordinate, y);
        for (int k = 0; k < coordinate; k++) {
            ratio *= sum / nextSum;
        }
        return ratio;
    }

    @Override
    public double quantile(int coordinate, double uniform) {
        double target = -Math.log(uniform);
        double before = sum;
        if (coordinate == 0) {
            y = target;
            logY = Math.log(y);
        } else {
            logY += rise(coordinate, target);
            y = Math.exp(logY);
        }
        sum = Math.exp(theta * logY);
        return coordinate == 0 ? uniform : Math.exp(-Math.pow(Math.max(sum - before, 0), 1 / theta));
    }

    /** The rise of log y at which the conditional cdf is exp(−target), by Newton's method. */
    private double rise(int k, double target) {
        double start = polynomial(k, y);
        double rise = Math.min(Math.log(1 + target / y), target / (k * (theta - 1) + y));
        for (int step = 0; step < MOST_STEPS; step++) {
            double next = y * Math.exp(rise);
            double value = polynomial(k, next);
            double change = (next - y + k * theta * rise - Math.log(value / start) - target)
                    / (next + k * theta - logSlope(k, next) / value);
            rise -= change;
            if (Math.abs(change) < SETTLED) {
                break;
            }
        }
        return rise;
    }
}
