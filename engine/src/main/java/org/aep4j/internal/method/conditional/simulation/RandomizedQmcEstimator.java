package org.aep4j.internal.method.conditional.simulation;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.aep4j.internal.execution.deadline.Checkpoint;
import org.aep4j.internal.numerics.Probability;
import org.jspecify.annotations.Nullable;

/**
 * Randomised quasi-Monte Carlo: independent scrambles (replicates) of one Sobol sequence, all doubled in each round.
 * The estimate is a weighted mean in each stratum of the {@link BoundaryStratification}, combined by the strata's
 * volumes.
 *
 * <p>The error is the half-width of a Student's t interval over the replicates. Replicates that all miss a region
 * agree, so it adds what such a region may hold, and the mass in {@link UnreachedCorners}.
 */
final class RandomizedQmcEstimator implements Estimator {
    /**
     * The number of replicates. Chosen: more make the error estimate steadier, and fewer gain more from each sequence.
     */
    static final int REPLICATES = 32;

    /** Student's t quantile at 0.995 for 31 degrees of freedom, for a two-sided 99% interval. */
    private static final double STUDENT_QUANTILE = 2.745;

    /** There are 2^this interior points for each boundary point. Chosen; it decides the variance and so the cost. */
    private static final int BOUNDARY_BITS = 2;

    /** The smallest round: one boundary point for each replicate. */
    static final int LEAST_POINTS = REPLICATES * ((1 << BOUNDARY_BITS) + 1);

    /**
     * With {@link #TASK_BITS}, how a round is shared among workers. Chosen; it decides the cost and the order of
     * summation.
     */
    private static final int MOST_TASKS_PER_REPLICATE = 8;

    /** A replicate is split only into tasks of at least 2^this interior points. */
    private static final int TASK_BITS = 14;

    /** Derived: −ln 0.005. With 99.5% confidence, a region that n points all miss has a volume below this over n. */
    private static final double MISSED_POINTS = 5.3;

    /** The first round is halved while the tolerance is this many times what its points may miss. Chosen; cost only. */
    private static final double LOOSE_TOLERANCE_FACTOR = 100;

    /**
     * The effective sample size, (Σy)²/Σy², below which the sample variance is not trusted, and a missed region counts
     * with the value 1. Chosen; it affects the stated error.
     */
    private static final double FEWEST_EFFECTIVE_POINTS = 300;

    /**
     * The most that one doubling may divide the sampling error by. Derived: 2^1.5, since a scrambled net's error falls
     * at best as n^−1.5 (Owen, 1997). It affects the stated error.
     */
    private static final double BEST_GAIN = 2.83;

    private final SamplerPool samplers;
    private final Sobol sobol;
    private final BoundaryStratification stratification;
    private final int dimension;
    private final boolean mayJump;
    private final boolean hasRareCombinations;

    /** For the lower and the upper tail, each searched once it has been the smaller. */
    private final @Nullable UnreachedCorners[] corners = new UnreachedCorners[2];

    /** Two for each replicate, one for each stratum. */
    private final long[] seeds;

    private final WeightedSums[] interior = newSums(REPLICATES);
    private final WeightedSums[] boundary = newSums(REPLICATES);

    /** Each replicate has 2^bits interior points, or none while this is −1. */
    private int bits = -1;

    private int plannedBits;
    private double samplingError;

    RandomizedQmcEstimator(Integrand integrand, SamplerPool samplers, Sobol sobol, long seed) {
        this.samplers = samplers;
        this.sobol = sobol;
        this.dimension = integrand.dimension();
        this.stratification = new BoundaryStratification(dimension);
        this.mayJump = integrand.mayJump();
        this.hasRareCombinations = integrand.hasRareCombinations();
        this.seeds = new SplittableRandom(seed).longs(2 * REPLICATES).toArray();
    }

    private static WeightedSums[] newSums(int count) {
        return Stream.generate(WeightedSums::new).limit(count).toArray(WeightedSums[]::new);
    }

    private static long points(int bits) {
        return (long) LEAST_POINTS << (bits - BOUNDARY_BITS);
    }

    @Override
    public long plan(double wantedError, long mostPoints) {
        plannedBits = bits + 1;
        if (bits < 0) {
            plannedBits = Long.numberOfTrailingZeros(stratification.leastInteriorPoints() / REPLICATES);
            while (plannedBits > BOUNDARY_BITS
                    && (points(plannedBits) > mostPoints
                            || wantedError * (double) points(plannedBits) > LOOSE_TOLERANCE_FACTOR * MISSED_POINTS)) {
                plannedBits--;
            }
        }
        return plannedBits > Sobol.BITS ? Long.MAX_VALUE : points(plannedBits);
    }

    @Override
    public void planExactly(long points) {
        plannedBits = BOUNDARY_BITS + Long.numberOfTrailingZeros(points / LEAST_POINTS);
    }

    @Override
    public boolean runRound() {
        int from = bits < 0 ? 0 : 1 << bits;
        int newPoints = (1 << plannedBits) - from;
        int parts = Math.min(Math.max(newPoints >> TASK_BITS, 1), MOST_TASKS_PER_REPLICATE);
        WeightedSums[] interiorParts = newSums(REPLICATES * parts);
        WeightedSums[] boundaryParts = newSums(REPLICATES * parts);
        boolean finished = samplers.run(REPLICATES * parts, (sampler, task) -> {
            int first = from + task % parts * (newPoints / parts);
            return sample(sampler, task / parts, false, first, newPoints / parts, interiorParts[task])
                    && sample(
                            sampler,
                            task / parts,
                            true,
                            first >> BOUNDARY_BITS,
                            (newPoints / parts) >> BOUNDARY_BITS,
                            boundaryParts[task]);
        });
        if (finished) {
            for (int task = 0; task < REPLICATES * parts; task++) {
                interior[task / parts].add(interiorParts[task]);
                boundary[task / parts].add(boundaryParts[task]);
            }
            bits = plannedBits;
            samplingError = Math.max(halfWidth(upperIsSmaller()), samplingError / BEST_GAIN);
        }
        return finished;
    }

    /** Adds some of one replicate's points in one stratum to the sums. Returns false if time ran out. */
    private boolean sample(
            Sampler sampler, int replicate, boolean inBoundary, int first, int count, WeightedSums sums) {
        Sobol points = sobol.scrambled(
                dimension + (inBoundary ? 1 : 0),
                plannedBits,
                new SplittableRandom(seeds[2 * replicate + (inBoundary ? 1 : 0)]));
        double[] weights = new double[Sampler.TILE];
        boolean[] nearInterior = new boolean[inBoundary ? Sampler.TILE : 0];
        for (int done = 0; done < count; done += Sampler.TILE) {
            int size = Math.min(Sampler.TILE, count - done);
            if (inBoundary) {
                stratification.loadBoundary(points, first + done, sampler, weights, nearInterior, size);
            } else {
                stratification.loadInterior(points, first + done, sampler, weights, size);
            }
            if (!samplers.sample(sampler, size)) {
                return false;
            }
            sums.add(sampler, weights, size);
            if (inBoundary && mayJump) {
                sums.noteNearInterior(sampler, nearInterior, size);
            }
        }
        return true;
    }

    private static WeightedSums total(WeightedSums[] replicates) {
        WeightedSums total = new WeightedSums();
        for (WeightedSums sums : replicates) {
            total.add(sums);
        }
        return total;
    }

    private double mean(boolean upper) {
        return (1 - stratification.boundaryMass()) * total(interior).mean(upper)
                + stratification.boundaryMass() * total(boundary).mean(upper);
    }

    private boolean upperIsSmaller() {
        return mean(true) < mean(false);
    }

    /** The half-width of the 99% interval. Each stratum's mean is a ratio estimator, linearised by the delta method. */
    private double halfWidth(boolean upper) {
        WeightedSums allInterior = total(interior);
        WeightedSums allBoundary = total(boundary);
        double scale = Math.max(mean(upper), Double.MIN_NORMAL);
        double squares = 0;
        for (int i = 0; i < REPLICATES; i++) {
            double residual = (1 - stratification.boundaryMass()) * residual(interior[i], allInterior, upper)
                    + stratification.boundaryMass() * residual(boundary[i], allBoundary, upper);
            squares += (residual / scale) * (residual / scale);
        }
        return STUDENT_QUANTILE * scale * Math.sqrt(squares * REPLICATES / (REPLICATES - 1));
    }

    /** What one replicate adds to a stratum's ratio Σwy/Σw, to first order. */
    private static double residual(WeightedSums part, WeightedSums all, boolean upper) {
        return all.weight == 0 ? 0 : (part.tail(upper).sum - all.mean(upper) * part.weight) / all.weight;
    }

    @Override
    public Probability result() {
        boolean upper = upperIsSmaller();
        double tail = mean(upper);
        WeightedSums allInterior = total(interior);
        WeightedSums allBoundary = total(boundary);
        double interiorFactor = (1 - stratification.boundaryMass()) / allInterior.weight;
        double boundaryFactor = stratification.boundaryMass() / allBoundary.weight;
        double squares = interiorFactor * interiorFactor * allInterior.tail(upper).sumOfSquares
                + boundaryFactor * boundaryFactor * allBoundary.tail(upper).sumOfSquares;
        long interiorPoints = (long) REPLICATES << bits;
        boolean trusted = interiorPoints >= stratification.leastInteriorPoints()
                && squares > 0
                && tail * tail > FEWEST_EFFECTIVE_POINTS * squares;
        // The most that the integrand may be in a region that every replicate has missed. A rare component can begin
        // just short of the boundary stratum, where only the boundary points show it.
        double missedValue = !trusted
                ? 1
                : mayJump ? Math.max(allInterior.tail(upper).largest, allBoundary.tail(upper).largestNearInterior) : 0;
        double missedInBoundary = mayJump ? boundaryFactor * allBoundary.tail(upper).largest : 0;
        return Probability.ofTail(
                tail,
                upper,
                samplingError
                        + MISSED_POINTS * (missedValue / (double) interiorPoints + missedInBoundary)
                        + massInCorners(upper, interiorPoints));
    }

    private double massInCorners(boolean upper, long interiorPoints) {
        if (!hasRareCombinations) {
            return 0;
        }
        UnreachedCorners known = corners[upper ? 1 : 0];
        if (known == null) {
            known = Checkpoint.<@Nullable UnreachedCorners>attempt(
                    () -> samplers.withIdleSampler(sampler -> new UnreachedCorners(sampler, upper)), () -> null);
            corners[upper ? 1 : 0] = known;
        }
        // Without time for the search, only the number of points limits what the corners hold.
        return known == null
                ? MISSED_POINTS / (double) interiorPoints
                : known.unreachedMass(stratification, interiorPoints, interiorPoints >> BOUNDARY_BITS, MISSED_POINTS);
    }
}
