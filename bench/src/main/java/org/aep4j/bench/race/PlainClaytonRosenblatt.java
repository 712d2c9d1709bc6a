package org.aep4j.bench.race;

/** Clayton's conditional distributions, which have closed forms. */
final class PlainClaytonRosenblatt implements PlainRosenblatt {
    private final double theta;
    /** 1 + Σ (u^−θ − 1) over the coordinates so far. */
    private double sum;

    PlainClaytonRosenblatt(double theta) {
        this.theta = theta;
    }

    @Override
    public double cdf(int coordinate, double u) {
        return coordinate == 0 ? u : Math.pow(1 + (Math.pow(u, -theta) - 1) / sum, -1 / theta - coordinate);
    }

    @Override
    public double quantile(int coordinate, double uniform) {
        double growth = Math.pow(uniform, -1 / (1 / theta + coordinate));
        if (coordinate == 0) {
            sum = growth;
            return uniform;
        }
        double generator = sum * (growth - 1);
        sum += generator;
        return Math.pow(1 + generator, -1 / theta);
    }
}
