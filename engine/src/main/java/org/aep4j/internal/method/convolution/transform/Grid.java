package org.aep4j.internal.method.convolution.transform;

/**
 * The uniform grid that a pass puts the masses on.
 *
 * @param step in the unit of the sum. It is a power of two unless the grid is exact
 * @param exact whether every amount lies on it. Otherwise masses are spread by a {@link BSpline}, and the sum's cdf is
 *     smoothed by a kernel
 */
public record Grid(double step, boolean exact) {
    /** The kernel's σ, in steps. Derived: its transform is then below 3e-15 from a quarter of the grid's frequency. */
    public static final double KERNEL_WIDTH = 7.5;

    /** The greatest tilt that a grid which is not exact resolves. Chosen: there the rounding grows 100-fold. */
    public static final double MOST_TILT = 0.4;

    /** The points that one mass is spread on. */
    int width() {
        return exact ? 1 : BSpline.ORDER;
    }

    /** log E[exp(θ·Y)], where Y is how far spreading moves a mass. */
    double spreadCumulant(double tilt) {
        return exact ? 0 : BSpline.cumulant(tilt);
    }

    /** The kernel's σ, in steps. It is 0 on an exact grid. */
    public double kernelWidth() {
        return exact ? 0 : KERNEL_WIDTH;
    }
}
