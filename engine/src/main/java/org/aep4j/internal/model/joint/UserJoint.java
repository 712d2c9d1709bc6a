package org.aep4j.internal.model.joint;

import static org.aep4j.internal.numerics.Horizons.FARTHEST;
import static org.aep4j.internal.numerics.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.Optional;
import org.aep4j.InvalidInputException;
import org.aep4j.JointCdf;
import org.aep4j.internal.check.Require;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileMath;

/** A user's joint cdf, called one point at a time, with its answers checked. */
public final class UserJoint implements JointDistribution {
    /** The term of a coordinate below the lower end, where the cdf is 0 and the user's function is not called. */
    private static final double BELOW_SUPPORT = Double.NEGATIVE_INFINITY;

    private final JointCdf cdf;
    private final double[] lowerEnds;
    private final Entries entries;

    public UserJoint(JointCdf cdf, double[] lowerEnds) {
        if (lowerEnds.length == 0) {
            throw new InvalidInputException("lowerEnds", "must hold one value for each risk, but is empty");
        }
        this.cdf = cdf;
        this.entries = Entries.single(lowerEnds.length);
        this.lowerEnds = lowerEnds.clone();
        for (int risk = 0; risk < lowerEnds.length; risk++) {
            Require.finite("lowerEnds." + (risk + 1), this.lowerEnds[risk]);
        }
    }

    @Override
    public int dimension() {
        return lowerEnds.length;
    }

    @Override
    public Entries entries() {
        return entries;
    }

    @Override
    public double lowerEnd(int risk) {
        return lowerEnds[risk];
    }

    @Override
    public double upperEnd(int risk) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public ProbabilityWithRounding atLowerEnds() {
        return new ProbabilityWithRounding(checked(lowerEnds.clone()), Math.ulp(1.0));
    }

    @Override
    public ProbabilityWithRounding marginalAt(int risk, double x) {
        double[] value = {x};
        marginalCdf(TileMath.scalar(1), risk, value, 1);
        return new ProbabilityWithRounding(value[0], Math.ulp(1.0));
    }

    @Override
    public JointKernel kernel(double span) {
        return new UserJointKernel(true);
    }

    @Override
    public JointKernel kernelAtValues() {
        return new UserJointKernel(false);
    }

    @Override
    public void marginalCdf(TileMath math, int risk, double[] x, int count) {
        double[] point = new double[lowerEnds.length];
        Arrays.fill(point, FARTHEST);
        for (int i = 0; i < count; i++) {
            point[risk] = Math.min(x[i], FARTHEST);
            x[i] = x[i] < lowerEnds[risk] ? FoldedProbability.ZERO : checked(point);
        }
    }

    @Override
    public Optional<CopulaJoint> copulaJoint() {
        return Optional.empty();
    }

    @Override
    public boolean isIndependent() {
        return false;
    }

    private double checked(double[] x) {
        double value = Checkpoint.userValue(() -> cdf.cdf(x));
        if (!Require.isProbability(value)) {
            throw Require.notProbability("the joint cdf", value, Arrays.toString(x));
        }
        return Require.clampProbability(value);
    }

    private final class UserJointKernel implements JointKernel {
        private final boolean takesOffsets;

        UserJointKernel(boolean takesOffsets) {
            this.takesOffsets = takesOffsets;
        }

        @Override
        public int dimension() {
            return lowerEnds.length;
        }

        @Override
        public void terms(TileMath math, int axis, double[] x, int count) {
            for (int i = 0; i < count; i++) {
                if (takesOffsets) {
                    x[i] = x[i] > 0 ? lowerEnds[axis] + x[i] : BELOW_SUPPORT;
                } else {
                    x[i] = x[i] >= lowerEnds[axis] ? Math.min(x[i], FARTHEST) : BELOW_SUPPORT;
                }
            }
        }

        @Override
        public void combine(TileMath math, double[] table, int[] rows, int lanes, double[] out) {
            double[] x = new double[lowerEnds.length];
            for (int next = 0, target = 0; next < rows.length; next += x.length, target += LANES) {
                for (int lane = 0; lane < lanes; lane++) {
                    boolean grounded = false;
                    for (int axis = 0; axis < x.length; axis++) {
                        x[axis] = table[rows[next + axis] + lane];
                        grounded |= x[axis] == BELOW_SUPPORT;
                    }
                    out[target + lane] = grounded ? FoldedProbability.ZERO : checked(x);
                }
            }
        }

        @Override
        public int orientation() {
            return 1;
        }

        @Override
        public boolean hasAbsoluteRounding() {
            return true;
        }
    }
}
