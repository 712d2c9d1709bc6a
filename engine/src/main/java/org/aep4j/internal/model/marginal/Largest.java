package org.aep4j.internal.model.marginal;

import java.util.List;
import java.util.stream.DoubleStream;
import org.aep4j.Marginal;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.model.marginal.pgf.CountGeneratingFunction;
import org.aep4j.internal.numerics.ValueWithError;
import org.aep4j.internal.numerics.kernel.FoldedProbability;
import org.aep4j.internal.numerics.kernel.TileFunction;
import org.aep4j.internal.numerics.kernel.TileMath;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/**
 * The largest of a random number of independent claims, given that there is one. With the count's generating function
 * G and the claims' cdf F, its tails are in proportion to G(F) − G(0) and 1 − G(F), and neither is formed as a
 * difference.
 */
public final class Largest extends TileMarginal {
    /**
     * A lower tail p has at most about 1.5·(1 − log p) times the claims' relative error. This covers that down to the
     * next constant, and to underflow for a formula, whose stated error is 16 times its rounding. Derived.
     */
    private static final double ERROR_GROWTH = 64;

    private static final double LEAST_COVERED_TAIL = 1e-17;

    /** Discrete claims with up to this many values are tabulated. Chosen; it affects cost and the moments' errors. */
    private static final int MOST_TABULATED = 1 << 22;

    private final TileMarginal frequency;
    private final TileMarginal severity;
    private final CountGeneratingFunction generatingFunction;

    /** P[N > 0]. */
    private final double someClaim;

    private final @Nullable AtomSet atoms;
    private volatile @Nullable TileFunction quantiles;

    private Largest(TileMarginal frequency, TileMarginal severity, CountGeneratingFunction generatingFunction) {
        super(severity.lowerEnd(), severity.upperEnd());
        this.frequency = frequency;
        this.severity = severity;
        this.generatingFunction = generatingFunction;
        this.someClaim = someClaim(generatingFunction);
        AtomSet ofClaims = severity.knownAtoms();
        this.atoms = ofClaims == null ? null : new LargestAtoms(ofClaims);
    }

    /** The largest claim, and 0 without any. */
    public static TileMarginal of(Marginal frequency, Marginal severity) {
        TileMarginal count = TileMarginal.of(frequency);
        TileMarginal claim = TileMarginal.of(severity);
        CountGeneratingFunction function = Frequencies.generatingFunction(count);
        double none = StrictMath.exp(function.cumulant(Double.NEGATIVE_INFINITY));
        if (count.upperEnd() == 0 || someClaim(function) == 0) {
            return new Constant(0);
        }
        TileMarginal given = claim.lowerEnd() == claim.upperEnd() && !count.hasEstimatedError()
                ? new Constant(claim.lowerEnd())
                : new Largest(count, claim, function);
        if (none == 0) {
            return given;
        }
        double weightError = count.cdfError().relativeBeyondRounding();
        return Mixture.inProportion(List.of(
                new MixtureComponent(none, new Constant(0), weightError),
                new MixtureComponent(someClaim(function), given, weightError)));
    }

    private static double someClaim(CountGeneratingFunction function) {
        return -StrictMath.expm1(function.cumulant(Double.NEGATIVE_INFINITY));
    }

    @Override
    public void cdf(TileMath math, double origin, double[] x, int count) {
        severity.cdf(math, origin, x, count);
        fromClaims(math, x, count);
    }

    @Override
    public void cdfAt(TileMath math, double[] x, int count) {
        severity.cdfAt(math, x, count);
        fromClaims(math, x, count);
    }

    @Override
    public void quickCdfAt(TileMath math, double[] x, int count) {
        severity.quickCdfAt(math, x, count);
        fromClaims(math, x, count);
    }

    /** Replaces each folded cdf of a claim with that of the largest. */
    private void fromClaims(TileMath math, double[] x, int count) {
        math.logProbability(x, count);
        for (int i = 0; i < count; i++) {
            double t = x[i];
            double logAllBelow = generatingFunction.cumulant(t);
            double above = -StrictMath.expm1(logAllBelow) / someClaim;
            // Under the tilt t, the count is that of the claims given that all are at most x.
            x[i] = t == Double.NEGATIVE_INFINITY
                    ? FoldedProbability.ZERO
                    : above < 0.5
                            ? -Math.abs(above)
                            : StrictMath.exp(logAllBelow) * Math.abs(someClaim(generatingFunction.tilt(t))) / someClaim;
        }
    }

    @Override
    public CdfError cdfError() {
        CdfError claims = severity.cdfError();
        CdfError counts = frequency.cdfError();
        // The cdf rises at most this many times as fast as the claims'.
        double slope = generatingFunction.mean() / someClaim;
        return new CdfError(
                slope * claims.absolute() + counts.absolute() / someClaim,
                ERROR_GROWTH * claims.relative() + 2 * counts.relativeBeyondRounding(),
                (slope * claims.underflow() + counts.underflow() / someClaim)
                        + ERROR_GROWTH * LEAST_COVERED_TAIL * (severity.hasEstimatedError() ? claims.relative() : 0));
    }

    @Override
    public boolean hasEstimatedError() {
        return severity.hasEstimatedError() || frequency.hasEstimatedError();
    }

    @Override
    public double argumentRoundingError(double x) {
        return amplified(severity.argumentRoundingError(x), x);
    }

    @Override
    public double cancelledInAtoms() {
        return severity.cancelledInAtoms();
    }

    @Override
    public boolean mayCancel() {
        return severity.mayCancel();
    }

    @Override
    public double cancellationError(double x) {
        return amplified(severity.cancellationError(x), x);
    }

    /** A bound on the effect of a change in the claims' cdf at x. G is convex, so its slope is taken above. */
    private double amplified(double change, double x) {
        if (change == 0) {
            return 0;
        }
        double folded = severity.foldedCdf(x);
        return change
                * slopeAt(FoldedProbability.of(
                        FoldedProbability.probability(folded) + change,
                        Math.max(FoldedProbability.complement(folded) - change, 0)));
    }

    /** The derivative of the cdf in that of the claims, G′(F)/P[N > 0]. */
    private double slopeAt(double folded) {
        double t = FoldedProbability.base(folded) == 1
                ? StrictMath.log1p(folded)
                : StrictMath.log(Math.max(folded, Restriction.LEAST_PROBABILITY / someClaim));
        return StrictMath.exp(generatingFunction.cumulant(t))
                * (generatingFunction.tiltedMean(t) / StrictMath.exp(t))
                / someClaim;
    }

    @Override
    ClosedForms closedForms() {
        return new ClosedForms() {
            @Override
            public ValueWithError density(double x) {
                double slope = slopeAt(severity.foldedCdf(x));
                double shifted = slopeAt(severity.foldedCdf(x + argumentRounding(x)));
                double error = cdfError().at(slope == 0 ? 0 : Math.min(slope, 1)) * Math.max(slope, 1);
                return RunningError.product(
                        new ValueWithError(slope, error + Math.abs(shifted - slope)), severity.density(x));
            }
        };
    }

    @Override
    void invert(TileMath math, double[] u, int count) {
        if (!isDiscrete()) {
            super.invert(math, u, count);
            return;
        }
        TileFunction known = quantiles;
        if (known == null) {
            known = CdfJumps.ofMany(this, null)::quantile;
            quantiles = known;
        }
        known.apply(math, u, count);
    }

    /** Sums over the atoms if it is discrete, since an integral would have to be split at each. */
    @Override
    Moments newMoments() {
        if (!isDiscrete() || !census().hasAtMost(MOST_TABULATED)) {
            return super.newMoments();
        }
        double[] values = atoms().filter(atom -> massAt(atom) > 0).toArray();
        double[] masses = DoubleStream.of(values).map(this::massAt).toArray();
        return new TabulatedMarginal(this, values, masses, cdfError()).moments();
    }

    /** Its upper tail is in proportion to the claims', and its lower one to their power by the least count above 0. */
    @Override
    Finiteness finitenessInUnboundedTail(double order, boolean upper) {
        double fewest = upper || frequency.mayHaveUnknownAtoms()
                ? 1
                : Math.max(frequency.lowerEnd(), frequency.atomSet().next(0));
        // A count with a large mean leaves out the small values, whose masses underflow but are not 0.
        return severity.momentFiniteness(order / (frequency instanceof CountMarginal ? 1 : fewest), upper);
    }

    @Override
    @Nullable
    AtomSet knownAtoms() {
        return atoms;
    }

    @Override
    public boolean isDiscrete() {
        return severity.isDiscrete();
    }

    @Override
    public boolean mayHaveUnknownAtoms() {
        return severity.mayHaveUnknownAtoms();
    }

    @Override
    public DoubleStream pieceEnds() {
        return severity.pieceEnds();
    }

    @Override
    List<MixtureComponent> nonConstantComponents() {
        return isDiscrete() ? List.of() : super.nonConstantComponents();
    }

    @Override
    public boolean hasSeveralComponents() {
        return severity.hasSeveralComponents();
    }

    @Override
    public double endExponent() {
        return severity.endExponent();
    }

    @Override
    public boolean isUnboundedAtAnUpperEnd() {
        return severity.isUnboundedAtAnUpperEnd();
    }

    /** The claims' atoms, each with the jump of this cdf. Far down that may underflow. */
    private final class LargestAtoms implements AtomSet {
        private final AtomSet ofClaims;

        LargestAtoms(AtomSet ofClaims) {
            this.ofClaims = ofClaims;
        }

        private double rise(double low, double high) {
            return Math.max(FoldedProbability.difference(foldedCdf(low), foldedCdf(high)), 0);
        }

        @Override
        public double massAt(double x) {
            return ofClaims.massAt(x) > 0 ? rise(Math.nextDown(x), x) : 0;
        }

        @Override
        public double massBetween(double low, double high) {
            if (isDiscrete()) {
                return low < high ? rise(low, high) : 0;
            }
            Sum mass = Sum.create();
            between(low, high).forEach(atom -> {
                mass.add(massAt(atom));
                Checkpoint.poll();
            });
            return mass.getAsDouble();
        }

        @Override
        public double next(double x) {
            return ofClaims.next(x);
        }

        @Override
        public double previous(double x) {
            return ofClaims.previous(x);
        }

        @Override
        public DoubleStream between(double low, double high) {
            return ofClaims.between(low, high);
        }
    }
}
